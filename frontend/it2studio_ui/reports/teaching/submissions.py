"""The table of what has been handed in, which keeps itself up to date."""

import hashlib
import secrets
from collections.abc import Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, dcc, html, no_update, set_props

from it2studio_ui import api
from it2studio_ui.components.buttons import confirmed
from it2studio_ui.components.figures import Json
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.tables import (
    PAGED,
    link_column,
    number_column,
    table,
    text_column,
    time_column,
)
from it2studio_ui.components.words import counted
from it2studio_ui.reports.teaching.parts import CHANGED, PLACE, route, submissions_of

ID = "submissions"
REFRESH_MS = 15_000
NONE_YET = "Nothing has been handed in yet. Work appears here as students submit it."
RETURNING = "Each student then sees their own mark and comment, as you last typed them."


def submissions_panel(assignment: Json) -> Any:
    named: dict[str, Any] = {"aria-label": "Find a name"}
    returning = confirmed(f"{ID}-return", "Return all marks…", RETURNING, "Return them")
    tools = [
        html.P(id=f"{ID}-summary", className="summary"),
        html.Div(returning, id=f"{ID}-drafts", hidden=True),
        dmc.TextInput(
            id=f"{ID}-search", value="", placeholder="Find a name", debounce=250, **named
        ),
        dmc.Checkbox(id=f"{ID}-earlier", label="Earlier attempts", checked=False),
        dmc.Button("Refresh", id=f"{ID}-refresh", variant="default"),
    ]
    grid = table(f"{ID}-table", "Submissions table", _columns(assignment["goals"]), [], **PAGED)
    parts = [
        html.Div(tools, className="row wraps"),
        html.Div(grid, id=f"{ID}-frame", hidden=True),
        dcc.Store(id=f"{ID}-goals", data=assignment["goals"]),
        dcc.Store(id=f"{ID}-shown", data=""),
        dcc.Download(id=f"{ID}-file"),
    ]
    download = dmc.Button("Download CSV", id=f"{ID}-download", variant="default")
    return panel("Submissions", report(ID, parts, follows=[]), aside=download)


def _columns(goals: Sequence[str]) -> list[Json]:
    met = {"met": "params.value && params.value.startsWith('✓')"}
    return [
        link_column("name", "Name", flex=1.5, minWidth=130, pinned="left", width=150),
        text_column("mark", "Mark", flex=0.7, minWidth=90),
        number_column("met", "Goals met", "d", flex=0.7, minWidth=80),
        text_column("notes", "Notes", flex=2, minWidth=170, cellClass="noted"),
        time_column("submitted_at", "Submitted"),
        *(
            text_column(f"goal_{index}", goal, minWidth=120, cellClassRules=met)
            for index, goal in enumerate(goals)
        ),
    ]


@callback(
    Output(f"{ID}-table", "rowData"),
    Output(f"{ID}-shown", "data"),
    Output(f"{ID}-frame", "hidden"),
    Output(f"{ID}-drafts", "hidden"),
    Output(f"{ID}-summary", "children"),
    Output(ID, "refresh_ms"),
    Input(ID, "request"),
    Input(f"{ID}-refresh", "n_clicks"),
    Input(f"{ID}-search", "value"),
    Input(f"{ID}-earlier", "checked"),
    State(PLACE, "data"),
    State(f"{ID}-goals", "data"),
    State(f"{ID}-shown", "data"),
    prevent_initial_call=True,
)
async def draw(
    _request: Any,
    _clicks: Any,
    search: str,
    earlier: bool,
    assignment_id: str,
    goals: list[str],
    shown: str,
) -> tuple[Any, str, bool, bool, str, int]:
    found, words = await submissions_of(assignment_id), search.casefold().split()
    marked = {each["student"]: each for each in found if each["mark"] or each["comment"]}
    rows = [
        _row(each, assignment_id, goals, marked.get(each["student"]))
        for each in found
        if (earlier or not each["superseded"]) and all(w in each["name"].casefold() for w in words)
    ]
    # Sending the same rows again would take the keyboard's focus off a link.
    digest = hashlib.sha256(repr(rows).encode()).hexdigest()
    changed = no_update if digest == shown else rows
    no_drafts = not any(each["unreturned"] for each in found)
    return changed, digest, not found, no_drafts, _summary(found), REFRESH_MS


def _row(submission: Json, assignment_id: str, goals: Sequence[str], marked: Json | None) -> Json:
    """``marked`` is the last of this student's attempts that has feedback."""
    notes = {
        "Late.": submission["late"],
        "Not returned yet.": submission["unreturned"],
        "An earlier attempt.": submission["superseded"],
        "Handed in again since you marked it.": marked and marked["number"] < submission["number"],
        "From before your edit.": submission["outdated"],
    }
    measured = {result["goal"]: _measured(result) for result in submission["results"]}
    return {
        **{name: submission[name] for name in ("name", "submitted_at")},
        "path": f"/teach/{assignment_id}/{submission['number']}",
        "notes": " ".join([*(note for note in notes if notes[note]), *submission["warnings"]]),
        "mark": submission["mark"] or "Comment" * bool(submission["comment"]),
        "met": sum(result["met"] for result in submission["results"]),
        **{f"goal_{index}": measured.get(goal, "–") for index, goal in enumerate(goals)},
    }


def _measured(result: Json) -> str:
    where = f" in {result['worst_scenario']}" if result["worst_scenario"] else ""
    return f"{'✓' if result['met'] else '✗'} {result['found']}{where}"


def _summary(submissions: Sequence[Json]) -> str:
    if not (latest := [each for each in submissions if not each["superseded"]]):
        return NONE_YET
    counts = {
        "marked": sum(bool(each["mark"] or each["comment"]) for each in latest),
        "to return": sum(each["unreturned"] for each in submissions),
        "late": sum(each["late"] for each in latest),
        "with a name in doubt": sum(bool(each["warnings"]) for each in latest),
    }
    parts = [f"{count:,} {words}" for words, count in counts.items() if count]
    return " · ".join([counted(len(latest), "student"), *parts])


@callback(Input(f"{ID}-return", "n_clicks"), State(PLACE, "data"), prevent_initial_call=True)
async def return_all(clicks: int | None, assignment_id: str) -> None:
    if clicks:
        await api.call("POST", f"{route(assignment_id)}/submissions/return", {})
        set_props(f"{ID}-return-question", {"opened": False})
        set_props(CHANGED, {"data": secrets.token_hex(4)})


@callback(
    Output(f"{ID}-file", "data"),
    Input(f"{ID}-download", "n_clicks"),
    State(PLACE, "data"),
    prevent_initial_call=True,
)
async def download(clicks: int | None, assignment_id: str) -> Any:
    if not clicks:
        return no_update
    text = (await api.call("GET", f"{route(assignment_id)}/submissions"))["csv"]
    name = f"{(await api.call('GET', route(assignment_id)))['title']} submissions.csv"
    # Without the mark, Excel takes the names to be in the local code page.
    return {"content": f"\ufeff{text}", "filename": name, "type": "text/csv"}
