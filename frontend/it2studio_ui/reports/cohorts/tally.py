"""A live tally of each prediction, for a projector. No name ever reaches this page."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, dcc, html

from it2studio_ui import api
from it2studio_ui.components.buttons import link_button
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.report import report
from it2studio_ui.reports.cohorts.parts import drawn_for, qr_code, route

ID = "tally"
REFRESH_MS = 1000
# How much is revealed, and what the button then offers.
NOTHING, VOTES, ANSWER = range(3)
REVEAL = ("Show the votes", "Show the answer", "Hide them")


def tally_page(code: str) -> html.Div:
    return drawn_for(code, ID)


@callback(
    Output(f"{ID}-body", "children"),
    Input(ID, "request"),
    State(f"{ID}-code", "data"),
    prevent_initial_call=True,
)
async def draw(_: Any, code: str) -> html.Div:
    cohort = await api.call("GET", route(code))
    code, back = cohort["id"], link_button("Back to the names", f"/class/{cohort['id']}")
    questions = [
        {
            "value": f"{lesson['slug']}/steps/{number}",
            "label": f"{lesson['number']}.{number} {step['title']}",
        }
        for lesson in cohort["lessons"]
        for number, step in enumerate(lesson["steps"], start=1)
        if step["predicts"]
    ]
    if not questions:
        nothing = html.Strong("These lessons ask for no prediction")
        return html.Div([nothing, back], className="empty-state")
    labelled: dict[str, Any] = {"aria-label": "Prediction"}
    controls = [
        _button("previous", "Previous", "ArrowLeft PageUp"),
        dmc.Select(
            id=f"{ID}-question",
            data=questions,
            value=questions[0]["value"],
            allowDeselect=False,
            size="sm",
            w=280,
            **labelled,
        ),
        _button("next", "Next", "ArrowRight PageDown"),
        _button("reveal", REVEAL[NOTHING], "R", variant="filled", w=170),
        html.Span("Keys: ← and → turn, R reveals", className="why grow"),
        back,
    ]
    invitation = [Live("cohorts/Address", code=code), qr_code(code)]
    return html.Div(
        [
            report(f"{ID}-live", html.Div(id=f"{ID}-votes", className="tally-votes"), follows=[]),
            html.Div(invitation, className="tally-invitation") if cohort["is_open"] else None,
            html.Div(controls, className="row wraps tally-controls"),
            dcc.Store(id=f"{ID}-shown", data=[questions[0]["value"], NOTHING, [0, 0, 0]]),
            Live("controls/Keys"),
        ],
        className="tally",
    )


def _button(name: str, label: str, keys: str, variant: str = "default", **look: Any) -> dmc.Button:
    look |= {"aria-keyshortcuts": keys}
    return dmc.Button(label, id=f"{ID}-{name}", variant=variant, size="sm", **look)


@callback(
    Output(f"{ID}-shown", "data"),
    Output(f"{ID}-question", "value"),
    Output(f"{ID}-reveal", "children"),
    Input(f"{ID}-question", "value"),
    *(Input(f"{ID}-{name}", "n_clicks") for name in ("previous", "next", "reveal")),
    State(f"{ID}-question", "data"),
    State(f"{ID}-shown", "data"),
    prevent_initial_call=True,
)
async def turn(question: str, *arguments: Any) -> tuple[list[Any], str, str]:
    """The question and its stage change as one, so no question ever shows its answer unasked.

    Dash drops a call that another follows, so each acts on all the presses not yet counted.
    """
    *clicks, questions, (before, stage, counted) = arguments
    presses = [each or 0 for each in clicks]
    back, on, reveals = (now - then for now, then in zip(presses, counted, strict=True))
    values = [each["value"] for each in questions]
    place = values.index(question) + on - back
    question = values[min(max(place, 0), len(values) - 1)]
    stage = (stage + reveals) % len(REVEAL) if question == before else NOTHING
    return [question, stage, presses], question, REVEAL[stage]


@callback(
    Output(f"{ID}-votes", "children"),
    Output(f"{ID}-live", "refresh_ms"),
    Input(f"{ID}-live", "request"),
    Input(f"{ID}-shown", "data"),
    State(f"{ID}-code", "data"),
    prevent_initial_call=True,
)
async def draw_votes(_: Any, shown: list[Any], code: str) -> tuple[list[Any], int]:
    question, stage, _ = shown
    tally = await api.call("GET", f"{route(code)}/lessons/{question}/tally")
    count = f"{sum(tally['votes']):,} of {tally['students']:,} have answered"
    if stage == ANSWER and len(tally["right"]) != 1:
        count += ". The answer depends on each student's result"
        count += "." if tally["right"] else ", and nobody has one yet."
    return [
        html.H1(tally["title"]),
        html.Div(Live("learn/Prose", text=tally["question"]), className="tally-question"),
        html.Ol([_choice(tally, at, stage) for at in range(len(tally["choices"]))]),
        html.P(count, className="tally-count", role="status"),
    ], REFRESH_MS


def _choice(tally: Json, at: int, stage: int) -> html.Li:
    votes, is_right = tally["votes"][at], stage == ANSWER and at + 1 in tally["right"]
    share = votes / max(sum(tally["votes"]), 1) if stage >= VOTES else 0
    parts = [
        html.Span(tally["choices"][at], className="grow"),
        html.Strong("✓ Right", className="tally-right") if is_right else None,
        html.Strong(f"{votes:,} · {share:.0%}") if stage >= VOTES else None,
    ]
    return html.Li(parts, className="right" if is_right else "", style={"--share": f"{share:.1%}"})
