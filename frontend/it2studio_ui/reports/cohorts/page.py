"""A class's page for its teacher, and the list of their classes."""

from typing import Any

import dash
from dash import Input, Output, State, callback, dcc, html

from it2studio_ui import api
from it2studio_ui.components.buttons import link_button
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.words import counted
from it2studio_ui.reports.cohorts.parts import drawn_for, qr_code, route
from it2studio_ui.reports.cohorts.progress import progress_panel
from it2studio_ui.reports.teaching.parts import cautions, page

ID = "class"


def class_page(code: str) -> html.Div:
    return drawn_for(code, ID)


@callback(
    Output(f"{ID}-body", "children"),
    Input(ID, "request"),
    State(f"{ID}-code", "data"),
    prevent_initial_call=True,
)
async def draw(_: Any, code: str) -> Any:
    cohort = await api.call("GET", route(code))
    code, lessons = cohort["id"], cohort["lessons"]
    actions = [
        None if cohort["is_open"] else html.Span("Closed to new students", className="flag"),
        link_button("Change or delete", f"/class/{code}/edit"),
        link_button("Show the predictions", f"/class/{code}/tally", main=True),
    ]
    warnings = [f'The lesson file "{slug}" is missing or unreadable.' for slug in cohort["missing"]]
    side = [
        panel("Links", Live("cohorts/Links", qr_code(code), code=code)),
        lessons and panel("Embed", Live("learn/EmbedLesson", lessons=lessons, code=code)),
    ]
    columns = [progress_panel(cohort), html.Div([p for p in side if p], className="column")]
    body = [*cautions(warnings), html.Div(columns, className="class-columns")]
    return page(cohort["name"], ("Teaching", "/teach"), actions, *body, kind="class-page")


async def class_list() -> Any:
    """The panel of the visitor's classes, for the teacher's home."""
    cohorts = (await api.call("GET", "/cohorts"))["cohorts"]
    lessons = (await api.call("GET", "/lessons"))["lessons"]
    why = "Give students a link to the lessons, and see who has done what and what they predict."
    embed = [
        html.Summary("Embed a lesson, with no class"),
        Live("learn/EmbedLesson", lessons=lessons),
    ]
    return panel(
        "Classes",
        html.P(why, className="why"),
        html.Ul([_entry(each) for each in cohorts], className="class-list") if cohorts else None,
        html.Details(embed),
        aside=link_button("New class", "/class", main=True),
    )


def _entry(cohort: Json) -> html.Li:
    size = f"{counted(cohort['students'], 'student')}, {counted(len(cohort['lessons']), 'lesson')}"
    link = dcc.Link(cohort["name"], href=dash.get_relative_path(f"/class/{cohort['id']}"))
    # Straight there, so that the names need never be on the projector.
    tally = link_button("Show the predictions", f"/class/{cohort['id']}/tally")
    return html.Li([link, html.Span(size, className="aside grow"), tally])
