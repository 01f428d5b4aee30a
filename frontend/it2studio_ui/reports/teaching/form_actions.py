"""What an assignment's form does: follow its design, score it, and save."""

import re
from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Input, Output, State, callback, ctx, html, no_update, set_props

from it2studio_ui import api, session
from it2studio_ui.components.figures import Json
from it2studio_ui.components.runs import pressed
from it2studio_ui.components.words import counted
from it2studio_ui.failures import BUSY
from it2studio_ui.reports.teaching.goal_fields import every_row, goal_fields, goals_of, new_row
from it2studio_ui.reports.teaching.parts import cautions, goal_results, route

ID = "brief"
# Reports, which follow the open design.
SETTINGS, SCORES = f"{ID}-settings", f"{ID}-scores"
# Stores: the assignment that is being edited, if any, and what has been typed.
BASIS, DRAFT = f"{ID}-basis", f"{ID}-draft"
TYPED = ("title", "instructions", "due_at", "source", "locked")
MOST_GOALS = 20


def _design(request: Json, source: str, basis: Json) -> Json:
    design: Json = (request if source == "open" else basis)["design"]
    return design


@callback(
    Output(f"{ID}-design", "children"),
    Output(f"{ID}-goals", "children"),
    Output(f"{ID}-add", "disabled"),
    Output(f"{ID}-boxes", "children"),
    Output(f"{ID}-locked", "value"),
    Output(f"{ID}-table", "names"),
    Output(f"{ID}-table", "takesAny"),
    Input(SETTINGS, "request"),
    Input(f"{ID}-source", "value"),
    Input(f"{ID}-add", "n_clicks"),
    Input({"remove_goal": ALL}, "n_clicks"),
    State(BASIS, "data"),
    State(f"{ID}-locked", "value"),
    *every_row(State),
    prevent_initial_call=True,
)
async def draw_settings(
    request: Json,
    source: str,
    _add: Any,
    _remove: Any,
    basis: Json,
    locked: list[str],
    *fields: Any,
) -> tuple[Any, ...]:
    design, rows = _design(request, source, basis), list(zip(*fields, strict=True))
    if ctx.triggered_id == f"{ID}-add":
        rows.append(new_row("rules"))
    elif isinstance(ctx.triggered_id, dict) and (button := pressed()):
        del rows[button["remove_goal"]]
    locks = (await api.call("POST", "/assignments/locks", {"design": design}))["locks"]
    labels = {lock["key"]: lock["label"] for lock in locks if lock["key"] != "variables"}
    still_locked = [key for key in locked if key in labels]
    return (
        _about(design, request["design"] if source == "kept" else None),
        goal_fields(rows, design),
        len(rows) >= MOST_GOALS,
        [dmc.Checkbox(label=label, value=key) for key, label in labels.items()],
        no_update if still_locked == locked else still_locked,
        [each["name"] for each in (*design["inputs"], design["outputs"][0])],
        ["categories" in each for each in design["inputs"]],
    )


def _about(design: Json, other: Json | None) -> list[Any]:
    advice = " as it is now. To start them from another design, open that one first."
    return [
        "Each student starts from a copy of ",
        html.Strong(design["name"]),
        f" ({counted(len(design['rules']), 'rule')})",
        f". The open design is “{other['name']}”." if other else advice,
    ]


def _measured_parts(design: Json, locked: list[str], table: Json | None, fields: Any) -> Json:
    """The design, locks, goals and any new table, as the API takes them."""
    goals = goals_of(list(zip(*fields, strict=True)))
    parts = {"design": design, "locked": locked, "goals": goals}
    if "table_error" not in fields[0]:
        return parts | {"table": None}
    if table and table["columns"] is None:
        raise ValueError("Choose a column of the table for each variable.")
    return parts | {"table": table} if table else parts


@callback(
    Output(f"{ID}-results", "children"),
    Output(f"{ID}-table-frame", "hidden"),
    Output(f"{ID}-table-note", "children"),
    Input(SCORES, "request"),
    Input(f"{ID}-locked", "value"),
    Input(f"{ID}-table", "table"),
    Input(f"{ID}-source", "value"),
    State(BASIS, "data"),
    *every_row(Input),
    prevent_initial_call=True,
)
async def score(
    request: Json | None,
    locked: list[str],
    table: Json | None,
    source: str,
    basis: Json,
    *fields: Any,
) -> Any:
    if not request:
        return no_update
    try:
        parts = _measured_parts(_design(request, source, basis), locked, table, fields)
        reply = await api.call(
            "POST", "/assignments/preview", parts | {"table_of": basis.get("id")}
        )
        shown = [goal_results(reply["results"]), *cautions(reply["warnings"])]
    except (ValueError, api.ApiError) as error:
        shown = _problems(error)
    kept = f"Its table has {counted(basis.get('table_rows', 0), 'row')}. A file would replace it."
    return shown, "table_error" not in fields[0], kept * bool(basis.get("table_rows"))


@callback(
    output=Output(f"{ID}-problems", "children"),
    inputs={"clicks": Input(f"{ID}-save", "n_clicks")},
    state={
        "request": State(SETTINGS, "request"),
        "basis": State(BASIS, "data"),
        "typed": {name: State(f"{ID}-{name}", "value") for name in TYPED},
        "table": State(f"{ID}-table", "table"),
        "fields": every_row(State),
    },
    running=[(Output(f"{ID}-save", "loading"), True, False)],
    prevent_initial_call=True,
)
async def save(
    clicks: int | None,
    request: Json,
    basis: Json,
    typed: Json,
    table: Json | None,
    fields: Any,
) -> Any:
    if not clicks:
        return no_update
    try:
        if typed["due_at"] == "incomplete":
            raise ValueError("Due date: Give both a day and a time, or neither.")
        design = _design(request, typed["source"], basis)
        body = _measured_parts(design, typed["locked"], table, fields)
        body |= {name: typed[name] for name in ("title", "instructions", "due_at")}
        if assignment_id := basis.get("id"):
            await api.call("PATCH", route(assignment_id), body)
            _leave(f"/teach/{assignment_id}")
        else:
            made = await api.call("POST", "/assignments", body)
            _leave(f"/teach/{made['id']}#key={made['teacher_key']}")
    except (ValueError, api.ApiError) as error:
        return _problems(error)
    return []


@callback(Input(f"{ID}-discard", "n_clicks"), State(BASIS, "data"), prevent_initial_call=True)
async def discard(clicks: int | None, basis: Json) -> None:
    if clicks:
        _leave(f"/teach/{basis['id']}" if "id" in basis else "/teach")


def _leave(path: str) -> None:
    set_props(DRAFT, {"data": {}})
    session.go_to(path)


def _problems(error: Exception) -> list[Any]:
    """Each with its place in the request, as the form names that."""
    if isinstance(error, api.ApiError) and error.status in BUSY:
        raise error
    lines = [
        f"{_place(each['path'])}: {each['message']}" if each["path"] else each["message"]
        for each in getattr(error, "problems", [])
    ]
    return [html.P(line, className="failure") for line in lines or [str(error)]]


def _place(path: str) -> str:
    if goal := re.match(r"goals\[(\d+)\]", path):
        return f"Goal {int(goal[1]) + 1}"
    return "Due date" if path == "due_at" else path.partition(".")[0].capitalize()
