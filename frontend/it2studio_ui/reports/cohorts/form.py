"""Making a class, changing it, and deleting it."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, dcc, html

from it2studio_ui import api, session
from it2studio_ui.components.buttons import confirmed
from it2studio_ui.components.words import counted
from it2studio_ui.reports.cohorts.parts import drawn_for, route
from it2studio_ui.reports.teaching.parts import page

ID = "class-form"
NEW: dict[str, Any] = {"name": "", "is_open": True, "lessons": [], "missing": []}


def class_form(code: str | None) -> html.Div:
    return drawn_for(code, ID)


@callback(
    Output(f"{ID}-body", "children"),
    Input(ID, "request"),
    State(f"{ID}-code", "data"),
    prevent_initial_call=True,
)
async def draw(_: Any, code: str | None) -> Any:
    cohort = await api.call("GET", route(code)) if code else NEW
    lessons = (await api.call("GET", "/lessons"))["lessons"]
    labels = {
        each["slug"]: f"{number}. {each['title']} ({each['minutes']}\u00a0min)"
        for number, each in enumerate(lessons, start=1)
    } | {slug: f"{slug} (its file is missing)" for slug in cohort["missing"]}
    chosen = [*(each["slug"] for each in cohort["lessons"]), *cohort["missing"]]
    boxes = [dmc.Checkbox(label=label, value=slug) for slug, label in labels.items()]
    fields = [
        dmc.TextInput(
            id=f"{ID}-name",
            label="Name of the class",
            description="Students see it when they join.",
            value=cohort["name"],
            inputProps={"maxLength": 200},
        ),
        dmc.CheckboxGroup(
            html.Div(boxes, className="lesson-choices"),
            id=f"{ID}-lessons",
            label="Lessons",
            description="You see the students' work on these, and on no others.",
            value=chosen if code else list(labels),
        ),
        html.Div(dmc.Button("Tick all or none", id=f"{ID}-all", variant="subtle")),
        dmc.Checkbox(id=f"{ID}-open", label="New students may join", checked=cohort["is_open"]),
        html.Div(_buttons(cohort, code), className="row wraps"),
        dcc.Store(id=f"{ID}-slugs", data=list(labels)),
    ]
    title = "Change the class" if code else "A new class"
    back = (cohort["name"], f"/class/{code}") if code else ("Teaching", "/teach")
    return page(title, back, [], html.Div(fields, className="panel"), kind="class-form")


def _buttons(cohort: dict[str, Any], code: str | None) -> list[Any]:
    save = dmc.Button("Save" if code else "Make the class", id=f"{ID}-save")
    if not code:
        return [save]
    students = counted(cohort["students"], "student")
    warning = f"This deletes the class, with the names and records of {students}, for ever."
    delete = confirmed(f"{ID}-delete", "Delete the class", warning, "Delete for ever")
    return [save, html.Span(className="grow"), delete]


@callback(
    Output(f"{ID}-lessons", "value"),
    Input(f"{ID}-all", "n_clicks"),
    State(f"{ID}-lessons", "value"),
    State(f"{ID}-slugs", "data"),
    prevent_initial_call=True,
)
async def tick_all(_: int, chosen: list[str], slugs: list[str]) -> list[str]:
    return [] if len(chosen) == len(slugs) else slugs


@callback(
    Output(f"{ID}-name", "error"),
    Output(f"{ID}-lessons", "error"),
    Input(f"{ID}-save", "n_clicks"),
    State(f"{ID}-code", "data"),
    State(f"{ID}-name", "value"),
    State(f"{ID}-lessons", "value"),
    State(f"{ID}-open", "checked"),
    running=[(Output(f"{ID}-save", "loading"), True, False)],
    prevent_initial_call=True,
)
async def save(
    _: int, code: str | None, name: str, lessons: list[str], is_open: bool
) -> tuple[str | None, str | None]:
    unnamed = None if name.strip() else "Give the class a name."
    empty = None if lessons else "Tick at least one lesson."
    if unnamed or empty:
        return unnamed, empty
    body = {"name": name, "lessons": lessons, "is_open": is_open}
    if code:
        await api.call("PUT", route(code), body)
        path = f"/class/{code}"
    else:
        made = await api.call("POST", "/cohorts", body)
        path = f"/class/{made['id']}#key={made['teacher_key']}"
    session.go_to(path)
    return None, None


@callback(
    Input(f"{ID}-delete", "n_clicks"),
    State(f"{ID}-code", "data"),
    running=[(Output(f"{ID}-delete", "loading"), True, False)],
    prevent_initial_call=True,
)
async def delete(_: int, code: str) -> None:
    await api.unless_gone("DELETE", route(code))
    session.go_to("/teach")
