"""The list of lessons, and each lesson."""

from typing import Any

import dash
from dash import html

from it2studio_ui.components.live import Live
from it2studio_ui.reports.experiment import experiment


def layout(**_: Any) -> Live:
    return Live("cohorts/InClass", Live("learn/Contents"))


def lesson_layout(slug: str = "", **_: Any) -> Live:
    return Live("cohorts/InClass", Live("learn/Lesson", experiment(), slug=slug), slug=slug)


def embedded_layout(slug: str = "", **_: Any) -> html.Div:
    return html.Div(lesson_layout(slug), className="embed lesson-embed")


dash.register_page(__name__, path="/learn", name="Learn", title="Learn · IT2 Studio", nav=4)
dash.register_page(
    "lesson", path_template="/learn/<slug>", title="Learn · IT2 Studio", layout=lesson_layout
)
dash.register_page(
    "embedded lesson",
    path_template="/embed/learn/<slug>",
    title="Learn · IT2 Studio",
    layout=embedded_layout,
    order=0,  # Before a design's embed, whose template matches this too.
)
