"""Which controller does best, and which are unstable, as two of the plant's numbers vary."""

from typing import Any

from dash import Input, Output, State, callback, dcc, html, no_update
from dash.exceptions import PreventUpdate

from it2studio_ui import api
from it2studio_ui.components.figures import Json, with_unit
from it2studio_ui.components.forms import choice, number_field, parse_number
from it2studio_ui.components.live import Live
from it2studio_ui.components.report import report
from it2studio_ui.components.tables import table
from it2studio_ui.reports.robustness_map import COLUMNS, RobustnessMap
from it2studio_ui.reports.scenario import FOLLOWS, ScenarioChoice, comparison_of, scenario_of

ID = "robustness"
SIDES = ("across", "up")
ENDS = {"low": "From", "high": "To"}
# The models of angles hold up to a little short of a right angle.
WIDEST_ANGLE = 1.5
SCENARIO = ScenarioChoice(ID)


def robustness() -> Live:
    """Follows the session's ``scenario``, and the controllers that it has as ``compared``."""
    axes = [
        html.Div(
            [
                choice(f"{ID}-{side}-quantity", side.capitalize()),
                *(number_field(f"{ID}-{side}-{end}", label) for end, label in ENDS.items()),
            ],
            className="map-axis",
        )
        for side in SIDES
    ]
    parts = [
        html.Div([SCENARIO.field(), *axes], className="map-form"),
        dcc.Store(id=f"{ID}-settings"),
        dcc.Graph(id=f"{ID}-map"),
        table(f"{ID}-summary", "Each controller over the map", COLUMNS),
    ]
    view = report(ID, parts, FOLLOWS)
    return Live("controls/Panel", view, title="Who wins as the plant changes", className=ID)


def _each_side(kind: Any, prop: str, fields: Any) -> list[Json]:
    return [{field: kind(f"{ID}-{side}-{field}", prop) for field in fields} for side in SIDES]


@callback(
    output={
        "settings": Output(f"{ID}-settings", "data"),
        "quantities": [Output(f"{ID}-{side}-quantity", "data") for side in SIDES],
        "typed": _each_side(Output, "value", ["quantity", *ENDS]),
    },
    inputs={
        "request": Input(ID, "request"),
        "typed": _each_side(Input, "value", ["quantity", *ENDS]),
        "before": State(f"{ID}-settings", "data"),
    },
    prevent_initial_call=True,
)
async def read_form(request: Json, typed: list[Json], before: Json | None) -> Json:
    """Fit the form to the plant, check what was typed, and store the map's settings."""
    control = request["design"]["control"]
    plant = await api.call("POST", "/control/plant", {"plant": control["plant"]})
    quantities = {
        each["name"]: each | {"role": plant["roles"][each["name"]]} for each in plant["quantities"]
    }
    scenario = scenario_of(request)

    subject = [request["opening"], plant["kind"], list(quantities)]
    kept = before["axes"] if before and before["subject"] == subject else None
    names = [each["quantity"] for each in typed] if kept else plant["map_axes"]
    axes, errors, filled = [], [], []
    for side, name in enumerate(names):
        own = _value_of(control["plant"], quantities[name])
        is_new = not kept or kept[side]["quantity"] != name
        fields = _usual_axis(quantities[name], own, control) if is_new else typed[side]
        ends, error = _read_ends(fields)
        title = with_unit(quantities[name]["title"], quantities[name]["unit"])
        own = control["scenarios"][scenario].get("plant", {}).get(name, own)
        axes.append({"quantity": name, "title": title, "own": own, **ends})
        errors.append(error)
        # Writing back what was read could undo what the user has typed since.
        filled.append(fields if is_new else dict.fromkeys(fields, no_update))

    return {
        "settings": {"subject": subject, "axes": axes, "scenario": scenario, "errors": errors},
        "quantities": [
            [
                {"value": name, "label": each["title"], "disabled": name == other}
                for name, each in quantities.items()
            ]
            for other in reversed(names)
        ],
        "typed": filled,
    }


def _value_of(plant: Json, quantity: Json) -> float:
    numbers = plant | plant.get("states", {}) | plant.get("parameters", {})
    return float(numbers.get(quantity["name"], quantity["default"]))


def _usual_axis(quantity: Json, value: float, control: Json) -> Json:
    """A span around the plant's own value; for a value of 0, one that suits the scenario."""
    from_zero = control["scenarios"][0]["duration"] / 25 if quantity["role"] == "delay" else 1
    ends = sorted((value / 4, 3 * value)) if value else [0, from_zero]
    if quantity["unit"] == "rad":
        ends = [max(-WIDEST_ANGLE, min(end, WIDEST_ANGLE)) for end in ends]
    low, high = (f"{float(f'{end:.2g}'):g}" for end in ends)
    return {"quantity": quantity["name"], "low": low, "high": high}


def _read_ends(fields: Json) -> tuple[Json, Json]:
    """The ends that can be read, and for each end what is wrong with it, or None."""
    ends: Json = {}
    errors: Json = dict.fromkeys(ENDS)
    for end in ENDS:
        try:
            ends[end] = parse_number(fields[end])
        except ValueError as error:
            errors[end] = str(error)
    if len(ends) == len(ENDS) and ends["low"] >= ends["high"]:
        errors["high"] = f"Give more than {ends['low']:g}."
    return ends, errors


@callback(
    Output(f"{ID}-map", "figure"),
    Output(f"{ID}-summary", "rowData"),
    Output(ID, "outdated"),
    *(Output(f"{ID}-{side}-{end}", "error") for side in SIDES for end in ENDS),
    Input(ID, "request"),
    Input(f"{ID}-settings", "data"),
    prevent_initial_call=True,
)
async def draw(request: Json, settings: Json | None) -> tuple[Any, ...]:
    """Draw the map, or else say beside each end of an axis what is wrong with it."""
    if not settings:
        raise PreventUpdate
    errors = {
        f"axes[{side}].{end}": own[end]
        for side, own in enumerate(settings["errors"])
        for end in ENDS
    }
    if not any(errors.values()):
        try:
            result = await _map_of(request, settings)
            return result.figure(), result.summary(), False, *errors.values()
        except api.ApiError as error:
            refused = {each["path"]: each["message"] for each in error.problems}
            if not refused or refused.keys() - errors.keys():
                raise
            errors |= refused
    return no_update, no_update, True, *errors.values()


async def _map_of(request: Json, settings: Json) -> RobustnessMap:
    controllers, axes = request["compared"]["controllers"], settings["axes"]
    body = comparison_of(request) | {
        "scenario": settings["scenario"],
        "axes": [{part: axis[part] for part in ("quantity", *ENDS)} for axis in axes],
    }
    return RobustnessMap(await api.call("POST", "/control/robustness", body), axes, controllers)
