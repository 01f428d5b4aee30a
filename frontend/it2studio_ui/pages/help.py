"""The manual."""

from typing import Any

import dash
from dash import dcc, html

from it2studio_ui import manual
from it2studio_ui.components.live import Live

# The others follow under "Reference", by title, so a new page needs no entry here.
GROUPS = {
    "Designing": ("tour", "shortcuts", "rule-text", "formulas", "analysis"),
    "Learning from data": (
        *("fit-page", "tables", "fitting", "validating"),
        *("intervals", "classifiers", "learning-classifiers"),
    ),
    "Control": ("control", "plants", "tuning"),
    "Files and sharing": ("file-exchange", "matlab", "fcl", "microcontrollers", "sharing"),
    "Courses": ("teaching", "assignments", "writing-lessons", "hosting"),
}
TITLE = "Help · IT2 Studio"


def _contents(current: str) -> html.Nav:
    titles = manual.titles()
    others = sorted(set(titles).difference(*GROUPS.values()), key=lambda page: titles[page])
    entries: list[Any] = []
    for group, pages in {**GROUPS, "Reference": others}.items():
        entries.append(html.Strong(group))
        entries += [
            dcc.Link(
                titles[page],
                href=dash.get_relative_path(f"{manual.PAGES_PATH}/{page}"),
                className="current" if page == current else None,
            )
            for page in pages
        ]
    return html.Nav(entries, className="manual-contents", **{"aria-label": "Manual"})  # type: ignore[arg-type]


def layout(topic: str = "tour", **_: Any) -> html.Div:
    if topic in manual.titles():
        content = Live("help/Article", page=topic, parts=manual.parts_of(topic))
    else:
        content = Live(
            "controls/EmptyState",
            title="The manual has no such page",
            advice="Choose one from the list.",
        )
    return html.Div([_contents(topic), content], className="page help")


dash.register_page(__name__, path=manual.PAGES_PATH, name="Help", title=TITLE, nav=6)
dash.register_page(
    "manual_page", path_template=f"{manual.PAGES_PATH}/<topic>", title=TITLE, layout=layout
)
