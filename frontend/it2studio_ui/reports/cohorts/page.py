"""A class's page for its teacher, and the list of their classes."""

from typing import Any

import dash
from dash import Input, Output, State, callback, dcc, html

from it2studio_ui import api
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.words import counted
from it2studio_ui.reports.cohorts.parts import drawn_for, link_button, qr_code, route
from it2studio_ui.reports.cohorts.progress import progress_panel

ID = "class"


def class_page(code: str) -> html.Div:
    return drawn_for(code, ID)


@callback(
    Output(f"{ID}-body", "children"),
    Input(ID, "request"),
    State(f"{ID}-code", "data"),
    prevent_initial_call=True,
)
async def draw(_: Any, code: str) -> html.Div:
    cohort = await api.call("GET", route(code))
    code, lessons = cohort["id"], cohort["lessons"]
    head = [
        html.H1(cohort["name"], className="grow"),
        not cohort["is_open"] and html.Span("Closed to new students", className="flag"),
        link_button("All your classes", "/teach"),
        link_button("Change or delete", f"/class/{code}/edit"),
        link_button("Show the predictions", f"/class/{code}/tally", main=True),
    ]
    warnings = [
        html.P(f'The file of the lesson "{slug}" is missing or unreadable.', className="caution")
        for slug in cohort["missing"]
    ]
    side = [
        panel("Links", Live("cohorts/Links", qr_code(code), code=code)),
        lessons and panel("Embed", Live("learn/EmbedLesson", lessons=lessons, code=code)),
    ]
    columns = [progress_panel(cohort), html.Div([p for p in side if p], className="column")]
    return html.Div(
        [
            html.Div([part for part in head if part], className="row wraps"),
            *warnings,
            html.Div(columns, className="class-columns"),
        ],
        className="page class-page",
    )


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
    return html.Li([link, html.Span(size, className="aside")])
