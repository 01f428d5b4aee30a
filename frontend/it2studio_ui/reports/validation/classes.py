"""The reply of ``POST /validate`` for a classifier."""

from collections.abc import Iterator
from typing import Any

from it2studio_ui.components.figures import Json
from it2studio_ui.components.outcome import remarks
from it2studio_ui.components.panel import panel
from it2studio_ui.components.tables import number_column, table
from it2studio_ui.components.words import counted
from it2studio_ui.reports.class_scores import MEASURES, class_plots
from it2studio_ui.reports.predictions import worst_rows
from it2studio_ui.reports.validation.errors import remarks_on

COLUMNS = [
    number_column("rows", "Rows compared", ",d"),
    *MEASURES,
    number_column("undecided", "Undecided", ".1%"),
]


def measures(design: Json, reply: Json) -> list[Any]:
    score, classes = reply["classification"], [each["name"] for each in design["outputs"]]
    grid = table("validation-measures", "Scores", COLUMNS, [score | {"rows": reply["compared"]}])
    return [
        panel("Scores", grid, remarks([*_remarks(reply), *remarks_on(reply)])),
        panel("Labels", *class_plots(classes, ("This design", "it2", score))),
    ]


def rows(design: Json, reply: Json) -> list[Any]:
    if not reply["worst"]:
        return []
    return [worst_rows("validation", "Worst mistakes", design, 0, reply["worst"])]


def _remarks(reply: Json) -> Iterator[tuple[str, str, str]]:
    counts = (
        (reply["unlabelled"], "Left out", "with no class."),
        (reply["foreign"], "Left out", "of a class that the design does not have."),
        (reply["classification"]["unanswered"], "Unanswered", "with no label, counted as wrong."),
    )
    for count, label, words in counts:
        if count:
            yield label, "warning", f"{counted(count, 'row')} {words}"
