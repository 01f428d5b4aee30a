"""What the Control page's reports share: its chosen scenario, and the controllers compared."""

import dash_mantine_components as dmc
from dash import Input, Output, callback, ctx

from it2studio_ui import session
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice

FOLLOWS = ["design", "opening", "scenario", "compared"]


class ScenarioChoice:
    """A list that shows and sets the session's scenario. Make it when its module is imported."""

    def __init__(self, report_id: str) -> None:
        self._id = field_id = f"{report_id}-scenario"

        @callback(
            Output(field_id, "data"),
            Output(field_id, "value"),
            Input(report_id, "request"),
            Input(field_id, "value"),
            prevent_initial_call=True,
        )
        async def follow(request: Json, picked: str) -> tuple[list[Json], str]:
            scenarios = request["design"]["control"]["scenarios"]
            options = [
                {"value": str(at), "label": each["name"]} for at, each in enumerate(scenarios)
            ]
            if ctx.triggered_id != field_id:
                return options, str(scenario_of(request))
            session.change(scenario=int(picked))
            return options, picked

    def field(self) -> dmc.Select:
        return choice(self._id, "Scenario", className="scenario-choice")


def scenario_of(request: Json) -> int:
    return int(min(request["scenario"], len(request["design"]["control"]["scenarios"]) - 1))


def comparison_of(request: Json) -> Json:
    """The part of a request to the API that names the design and its rivals."""
    compared = request["compared"]
    names = [name for name, _, _ in compared["controllers"]]
    return {"design": request["design"], "t1": compared["t1"], "controllers": names}
