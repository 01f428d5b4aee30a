"""The teacher's home: the lists of their assignments and their classes."""

from typing import Any

from dash import html

from it2studio_ui.components.buttons import link_button
from it2studio_ui.components.figures import Json
from it2studio_ui.components.panel import panel
from it2studio_ui.components.tables import (
    PAGED,
    link_column,
    number_column,
    table,
    text_column,
    time_column,
)
from it2studio_ui.reports.cohorts.page import class_list
from it2studio_ui.reports.teaching.parts import page, taught

COLUMNS = [
    link_column("title", "Assignment", flex=3, minWidth=150),
    time_column("due_at", "Due"),
    text_column("state", "State", minWidth=110),
    number_column("copies", "Copies", "d"),
    number_column("submissions", "Submissions", "d", minWidth=110),
    time_column("created_at", "Set"),
]


async def home() -> Any:
    return page("Teaching", ("Learn", "/learn"), [], await _assignments(), await class_list())


async def _assignments() -> Any:
    rows = [_row(each) for each in await taught()]
    why = "Turn the open design into an assignment, with locked parts and goals that are measured."
    return panel(
        "Assignments",
        html.P(why, className="why"),
        table("taught", "Your assignments", COLUMNS, rows, **PAGED) if rows else None,
        aside=link_button("Set an assignment", "/teach/new", main=True),
    )


def _row(entry: Json) -> Json:
    state = ("Closed" if entry["closed"] else "Open") + ("" if entry["mine"] else ", shared")
    return entry | {"path": f"/teach/{entry['id']}", "state": state}
