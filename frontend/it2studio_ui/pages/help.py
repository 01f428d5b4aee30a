"""The manual."""

from typing import Any

import dash
from dash import dcc, html

from it2studio_ui import manual
from it2studio_ui.components.live import Live

# The others follow by title, so a new page needs no entry here.
FIRST = (
    "tour",
    "shortcuts",
    "rule-text",
    "analysis",
    "fit-page",
    "fitting",
    "validating",
    "intervals",
    "classifiers",
    "learning-classifiers",
    "control",
    "plants",
    "tuning",
    "file-exchange",
    "microcontrollers",
    "sharing",
)
TITLE = "Help · IT2 Studio"


def _contents(current: str) -> html.Nav:
    titles = manual.titles()
    pages = [*FIRST, *sorted(titles.keys() - FIRST, key=lambda page: titles[page])]
    links = [
        dcc.Link(
            titles[page],
            href=dash.get_relative_path(f"{manual.PAGES_PATH}/{page}"),
            className="current" if page == current else None,
        )
        for page in pages
    ]
    return html.Nav(links, className="manual-contents", **{"aria-label": "Manual"})  # type: ignore[arg-type]


def layout(topic: str = FIRST[0], **_: Any) -> html.Div:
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
