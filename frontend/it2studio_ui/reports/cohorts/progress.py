"""Who has done what: a row for each student, over all the lessons or the steps of one."""

from typing import Any

import dash
from dash import Input, Output, State, callback, dcc, html

from it2studio_ui import api
from it2studio_ui.components.buttons import confirmed
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.tables import number_column, table, text_column
from it2studio_ui.components.words import counted
from it2studio_ui.reports.cohorts.parts import lesson_name, route

ID = "class-progress"
REFRESH_MS = 4000
ALL = "*"
# With more lessons than this, their names are turned on end so that all stay in sight.
MOST_LEVEL_HEADINGS = 7
REMOVAL = "This takes the ticked students out of the class, and deletes their records."
ONE_LINE = {"wrapText": False, "autoHeight": False}


def progress_panel(cohort: Json) -> Any:
    lessons = cohort["lessons"]
    views = [{"value": each["slug"], "label": lesson_name(each)} for each in lessons]
    csv = dash.get_relative_path(f"/api/v1{route(cohort['id'])}/students.csv")
    controls = [
        choice(
            f"{ID}-view",
            "Show",
            data=[{"value": ALL, "label": "All lessons"}, *views],
            value=lessons[0]["slug"] if len(lessons) == 1 else ALL,
            w=240,
        ),
        html.P(id=f"{ID}-count", className="grow why"),
        confirmed(f"{ID}-remove", "Remove", REMOVAL, "Remove for ever", disabled=True),
        html.A("Download CSV", href=csv, download="", className="link-button"),
    ]
    grid = table(
        f"{ID}-table",
        "Students",
        [],
        [],
        domLayout="normal",
        accentedSort=True,
        key="id",
        rowSelection={"mode": "multiRow", "headerCheckbox": False},
        selectionColumnDef={"pinned": "left", "width": 36},
        localeText={"noRowsToShow": "Nobody has joined yet"},
    )
    parts = [html.Div(controls, className="row wraps bottom"), grid]
    held = dcc.Store(id=f"{ID}-class", data=cohort)
    return panel("Who has done what", held, report(ID, parts, follows=[]), kind=ID)


@callback(
    Output(f"{ID}-table", "columnDefs"), Input(f"{ID}-view", "value"), State(f"{ID}-class", "data")
)
async def draw_columns(view: str, cohort: Json) -> list[Json]:
    shown = [each for each in cohort["lessons"] if view in (ALL, each["slug"])]
    name = text_column("name", "Name", pinned="left", width=170, flex=0, sort="asc", **ONE_LINE)
    name |= {"tooltipField": "name", "filter": True, "resizable": True}
    total = _count("total", "Steps done", sum(len(each["steps"]) for each in shown))
    if view != ALL:
        return [name, total, *_step_columns(shown[0])]
    upright = {"headerClass": "upright", "minWidth": 42} if len(shown) > MOST_LEVEL_HEADINGS else {}
    counts = [_count(each["slug"], lesson_name(each), len(each["steps"])) for each in shown]
    return [
        name,
        total,
        *(each | upright | {"field": f"lessons.{each['field']}"} for each in counts),
    ]


def _count(field: str, heading: str, steps: int) -> Json:
    shown = f"params.value >= {steps} ? '✓' : params.value ? params.value + '/{steps}' : ''"
    tones = {"all-done": f"params.value >= {steps}", "begun": "params.value > 0"}
    look: Json = {"valueFormatter": {"function": shown}, "cellClassRules": tones, "minWidth": 64}
    return number_column(field, heading, type=None, cellClass="count", **look)


def _step_columns(lesson: Json) -> list[Json]:
    columns = []
    for at, step in enumerate(lesson["steps"]):
        number = f"{lesson['number']}.{at + 1}"
        columns.append(_count(f"done{at}", f"{number} {step['title']}", 1) | {"minWidth": 96})
        if step["predicts"]:
            field = f"predicted{at}"
            look = {"tooltipField": field, "flex": 2, "minWidth": 130, **ONE_LINE}
            columns.append(text_column(field, f"{number} Predicted", **look))
    return columns


@callback(
    Output(f"{ID}-table", "rowData"),
    Output(f"{ID}-count", "children"),
    Output(ID, "refresh_ms"),
    Input(ID, "request"),
    Input(f"{ID}-view", "value"),
    Input(f"{ID}-class", "data"),
    prevent_initial_call=True,
)
async def draw_rows(_: Any, view: str, cohort: Json) -> tuple[list[Json], str, int]:
    progress = await api.call("GET", f"{route(cohort['id'])}/students")
    slugs, students = [each["slug"] for each in progress["lessons"]], progress["students"]
    if view in slugs:
        steps, place = (await api.call("GET", f"/lessons/{view}"))["steps"], slugs.index(view)
        cells = [_steps(each["done"][place], each["predicted"][place], steps) for each in students]
        finished = sum(all(each["done"][place]) for each in students)
    else:
        cells = [_lessons(slugs, each["done"]) for each in students]
        finished = sum(all(map(all, each["done"])) for each in students)
    rows = [
        {"id": student["id"], "name": student["name"], **own}
        for student, own in zip(students, cells, strict=True)
    ]
    return rows, f"{counted(len(rows), 'student')}, {finished:,} finished", REFRESH_MS


def _lessons(slugs: list[str], done: list[list[bool]]) -> Json:
    counts = [sum(each) for each in done]
    return {"total": sum(counts), "lessons": dict(zip(slugs, counts, strict=True))}


def _steps(done: list[bool], predicted: list[int | None], steps: list[Json]) -> Json:
    cells: Json = {"total": sum(done)}
    for at, (is_done, chosen, step) in enumerate(zip(done, predicted, steps, strict=True)):
        cells[f"done{at}"] = int(is_done)
        cells[f"predicted{at}"] = chosen and step["predict"]["choices"][chosen - 1]
    return cells


@callback(
    Output(f"{ID}-remove-ask", "disabled"),
    Input(f"{ID}-table", "selectedRows"),
    prevent_initial_call=True,
)
async def offer_removal(rows: list[Json] | None) -> bool:
    return not rows


@callback(
    Output(f"{ID}-remove-question", "opened"),
    Output(f"{ID}-table", "selectedRows"),
    Output(f"{ID}-class", "data"),
    Input(f"{ID}-remove", "n_clicks"),
    State(f"{ID}-table", "selectedRows"),
    State(f"{ID}-class", "data"),
    running=[(Output(f"{ID}-remove", "loading"), True, False)],
    prevent_initial_call=True,
)
async def remove(_: int, rows: list[Json], cohort: Json) -> tuple[bool, list[Json], Any]:
    for row in rows:
        await api.call("DELETE", f"{route(cohort['id'])}/students/{row['id']}")
    return False, [], await api.call("GET", route(cohort["id"]))
