"""The goals in an assignment's form. A row is a goal's kind, limit and scenario, as typed."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import dash_mantine_components as dmc
from dash import ALL, MATCH, Input, Output, callback, html

from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice, parse_number
from it2studio_ui.components.live import Live

# No scenario can be called this.
EVERY_SCENARIO = " "


class Kind(NamedTuple):
    words: str
    first_limit: str = ""
    needs_loop: bool = False


KINDS = {
    "no_gaps": Kind("No gaps"),
    "continuous": Kind("No gaps or jumps"),
    "type_2": Kind("The design is type-2"),
    "rules": Kind("Number of rules", "9"),
    "parameters": Kind("Number of parameters", "30"),
    "table_error": Kind("Error on a table (RMSE)", "0.1"),
    "overshoot": Kind("Overshoot (%)", "10", needs_loop=True),
    "rise_time": Kind("Rise time (s)", "2", needs_loop=True),
    "settling_time": Kind("Settling time (s)", "5", needs_loop=True),
    "iae": Kind("IAE", "1", needs_loop=True),
    "itae": Kind("ITAE", "1", needs_loop=True),
}
FIELDS = ("kind", "limit", "scenario")
Row = tuple[str, ...]


def _id(field: str, index: Any) -> Json:
    return {"goal": index, "field": field}


def every_row(dependency: Any) -> list[Any]:
    """Dash's ``Input`` or ``State`` for each field. Zipped, their values are the rows."""
    return [dependency(_id(field, ALL), "value") for field in FIELDS]


def new_row(kind: str) -> Row:
    return kind, KINDS[kind].first_limit, EVERY_SCENARIO


def row_of(goal: Json) -> Row:
    limit = repr(goal.get("at_most", 0)).removesuffix(".0")
    return goal["kind"], limit, goal.get("scenario") or EVERY_SCENARIO


def goals_of(rows: Sequence[Row]) -> list[Json]:
    """As the API takes them. A ValueError's text is fit to show."""
    goals = []
    for number, (kind, limit, scenario) in enumerate(rows, start=1):
        goal: Json = {"kind": kind}
        try:
            goal |= {"at_most": parse_number(limit)} if KINDS[kind].first_limit else {}
        except ValueError as error:
            raise ValueError(f"Goal {number}: {error}") from None
        if KINDS[kind].needs_loop and scenario != EVERY_SCENARIO:
            goal["scenario"] = scenario
        goals.append(goal)
    return goals


def goal_fields(rows: Sequence[Row], design: Json | None) -> list[html.Div]:
    scenarios = [each["name"] for each in (design or {}).get("control", {}).get("scenarios", [])]
    return [_fields(index, row, scenarios, len(rows) > 1) for index, row in enumerate(rows)]


def _fields(index: int, row: Row, scenarios: Sequence[str], can_go: bool) -> html.Div:
    (kind, limit, scenario), number = row, index + 1
    kinds = [
        {"value": name, "label": each.words}
        if scenarios or not each.needs_loop
        else {"value": name, "label": f"{each.words}: needs a control loop", "disabled": True}
        for name, each in KINDS.items()
    ]
    # One that the design lacks stays on show, and the server says that it must be changed.
    labels = {each: each for each in (*scenarios, scenario)} | {EVERY_SCENARIO: "Every scenario"}
    places = [{"value": value, "label": label} for value, label in labels.items()]
    named: dict[str, Any] = {"aria-label": f"Remove goal {number}"}
    icon = Live("controls/Icon", name="trash")
    fields = [
        choice(_id("kind", index), f"Goal {number}", data=kinds, value=kind, className="kind"),
        dmc.TextInput(id=_id("limit", index), label="At most", value=limit, className="limit"),
        choice(_id("scenario", index), "In", data=places, value=scenario, className="scenario"),
        html.Button(
            icon, id={"remove_goal": index}, className="icon-button", disabled=not can_go, **named
        ),
    ]
    group: dict[str, Any] = {"aria-label": f"Goal {number} settings"}
    return html.Div(fields, id=_id("row", index), className=_classes(kind), role="group", **group)


def _classes(kind: str) -> str:
    has = ["has-limit"] * bool(KINDS[kind].first_limit) + ["has-scenario"] * KINDS[kind].needs_loop
    return " ".join(["row bottom wraps goal-row", *has])


@callback(
    Output(_id("row", MATCH), "className"),
    Output(_id("limit", MATCH), "value"),
    Input(_id("kind", MATCH), "value"),
    prevent_initial_call=True,
)
async def follow_kind(kind: str) -> tuple[str, str]:
    return _classes(kind), KINDS[kind].first_limit
