"""One submission as it was handed in, beside its mark and comment."""

from collections.abc import Sequence
from typing import Any

import dash
import dash_mantine_components as dmc
from dash import Input, Output, State, callback, dcc, html

from it2studio_ui import api, session
from it2studio_ui.components.buttons import link_button
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.words import short
from it2studio_ui.reports.response_exports import response_figure
from it2studio_ui.reports.teaching.parts import (
    PLACE,
    cautions,
    goal_results,
    moment,
    page,
    read_taught,
    route,
    submissions_of,
)

ID = "marking"


async def marking_page(assignment_id: str, number: int) -> Any:
    assignment = await read_taught(assignment_id)
    design = (await api.call("GET", f"{route(assignment_id)}/submissions/{number}"))["design"]
    everyone = await submissions_of(assignment_id)
    this = next(each for each in everyone if each["number"] == number)
    feedback = {name: this[name] for name in ("mark", "comment", "unreturned")}
    copy = dmc.Button("Open a copy", id=f"{ID}-copy", variant="subtle")
    facts = [*_facts(this), *await _since(this, assignment_id, design)]
    side = [
        panel("Handed in", *facts, aside=copy, kind="read-first"),
        panel(
            "Feedback",
            Live("teaching/Feedback", assignment=assignment_id, number=number, stored=feedback),
        ),
        _other_attempts(this, everyone, assignment_id),
    ]
    answer = html.P(this["answer"], className="as-typed")
    work = [
        this["answer"] and panel("Written answer", answer, kind="read-first"),
        Live("teaching/ReadOnlyDesign", _design_panels(design), design=design),
    ]
    columns = [html.Div(parts, className="column") for parts in (side, work)]
    return page(
        this["name"],
        (assignment["title"], f"/teach/{assignment_id}"),
        _steps(this, everyone, assignment_id),
        html.Div(columns, className="marking-columns"),
        kind="marking",
    )


def _steps(this: Json, everyone: Sequence[Json], assignment_id: str) -> list[Any]:
    latest = [each for each in everyone if not each["superseded"]]
    at = [each["student"] for each in latest].index(this["student"])

    def step(label: str, to: int) -> Any:
        if not 0 <= to < len(latest):
            return dmc.Button(label, variant="default", disabled=True)
        return link_button(label, f"/teach/{assignment_id}/{latest[to]['number']}", main=to > at)

    return [
        step("Previous student", at - 1),
        html.Span(f"{at + 1:,} of {len(latest):,}", className="aside"),
        step("Next student", at + 1),
    ]


def _facts(this: Json) -> list[Any]:
    late: list[Any] = [" ", html.Span("Late", className="flag")] * this["late"]
    again = ["This student has handed in a later attempt."] * this["superseded"]
    return [
        html.P([moment(this["submitted_at"]), *late]),
        *cautions([*this["warnings"], *again]),
        goal_results(this["results"]),
        not this["answer"] and html.P("There is no written answer.", className="why"),
    ]


async def _since(this: Json, assignment_id: str, design: Json) -> list[Any]:
    """How work from before an edit of the assignment would stand today."""
    if not this["outdated"]:
        return []
    try:
        reply = await api.call("POST", f"{route(assignment_id)}/check", {"design": design})
        today: Any = goal_results(reply["results"])
    except api.ApiError as refusal:
        today = html.P(str(refusal), className="as-typed")
    why = "You edited the assignment after this was handed in. As the assignment is now:"
    return [html.P(why, className="why"), today]


def _other_attempts(this: Json, everyone: Sequence[Json], assignment_id: str) -> Any:
    def entry(attempt: Json) -> html.Li:
        met = f"{sum(r['met'] for r in attempt['results'])} of {len(attempt['results'])} goals"
        notes = [
            met,
            *["late"] * attempt["late"],
            *[f"mark {attempt['mark']}"] * bool(attempt["mark"]),
        ]
        address = dash.get_relative_path(f"/teach/{assignment_id}/{attempt['number']}")
        return html.Li(
            [dcc.Link(moment(attempt["submitted_at"]), address), f": {', '.join(notes)}"]
        )

    others = [each for each in everyone if each["student"] == this["student"] and each is not this]
    return panel("Other attempts", html.Ul([*map(entry, reversed(others))])) if others else None


def _design_panels(design: Json) -> list[Any]:
    panels = [
        Live("sets/SetsPanel", fixed=True, blur=False),
        Live("rules/RulesPanel", fixed=True),
        Live("output/OutputPanel"),
    ]
    parts = [html.Div(panels, className="marking-design")]
    if "control" not in design:
        return parts
    names = [each["name"] for each in design["control"]["scenarios"]]
    named: dict[str, Any] = {"aria-label": "Scenario"}
    scenario = choice(f"{ID}-scenario", "", data=names, value=names[0], **named)
    plot = report(f"{ID}-response", html.Div(dcc.Graph(id=f"{ID}-figure"), className="graph"))
    loop = design["control"]["loop"]
    gains = [f"{name.replace('_', ' ')} {short(loop[name])}" for name in loop if "_gain" in name]
    about = html.P(", ".join(gains).capitalize(), className="why")
    return [panel("Response", plot, about, aside=scenario, kind="marking-response"), *parts]


@callback(
    Output(f"{ID}-figure", "figure"),
    Input(f"{ID}-response", "request"),
    Input(f"{ID}-scenario", "value"),
    prevent_initial_call=True,
)
async def draw_response(request: Json, name: str) -> Json:
    design = request["design"]
    at = [each["name"] for each in design["control"]["scenarios"]].index(name)
    comparison = {"design": design, "controllers": ["design"]}
    return await response_figure(comparison, at, [["design", "it2", "As handed in"]])


@callback(Input(f"{ID}-copy", "n_clicks"), State(PLACE, "data"), prevent_initial_call=True)
async def open_copy(clicks: int | None, place: str) -> None:
    if clicks:
        assignment_id, number = place.split("/")
        reply = await api.call("GET", f"{route(assignment_id)}/submissions/{int(number)}")
        session.open_new(reply["design"], save=False)
