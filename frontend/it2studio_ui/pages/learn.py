"""The list of lessons, and each lesson."""

from typing import Any

import dash

from it2studio_ui.components.live import Live


def layout(**_: Any) -> Live:
    return Live("learn/Contents")


def lesson_layout(slug: str = "", **_: Any) -> Live:
    return Live("learn/Lesson", slug=slug)


dash.register_page(__name__, path="/learn", name="Learn", title="Learn · IT2 Studio", nav=4)
dash.register_page(
    "lesson", path_template="/learn/<slug>", title="Learn · IT2 Studio", layout=lesson_layout
)
