"""What the form's fields ask the server to predict."""

import re
from typing import Any

from dash import ALL, State

from it2studio_ui.components.figures import Json

RANDOM, SERIES = "random", "series"
COLUMNS = "fit-columns"


class FieldError(ValueError):
    """What is wrong in the field ``name``."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name


def task_fields(kind: Any) -> Json:
    """The fields that ``task_of`` reads, as a callback's ``Input`` or ``State``."""
    names = ("target", "classes", "more-targets", "split", "lags", "horizon", "kind")
    return {name: kind(f"fit-{name}", "value") for name in names} | {
        "mapped": kind({"fit_column": ALL}, "value"),
        "columns": State(COLUMNS, "rowData"),
    }


def task_of(fields: Json) -> Json:
    """The task of ``POST /fits``. Raises ``FieldError``."""
    target = fields["target"]
    more = [name for name in fields["more-targets"] if name != target]
    task: Json = {"target": target, "more_targets": more, "text_columns": True}
    task["classes"] = target in fields["classes"]
    split, _, column = fields["split"].partition(":")
    if split == SERIES:
        task["series"] = _series(fields)
    elif split != RANDOM:
        task[split] = column

    if maps_columns(fields):
        task["inputs"] = fields["mapped"]
    elif is_chosen_by_hand(fields["columns"]):
        taken = [] if split == SERIES else [target, *more, column]
        ticked = (row["name"] for row in fields["columns"] if row["use"])
        task["inputs"] = [name for name in ticked if name not in taken]
    return task


def split_of(task: Json) -> str:
    """The choice of test rows that ``task_of`` would make this task from."""
    if task.get("series"):
        return SERIES
    return next((f"{by}:{task[by]}" for by in ("group", "date") if task.get(by)), RANDOM)


def maps_columns(fields: Json) -> bool:
    """Whether each of the open design's inputs is given a column. A series has lags instead."""
    return bool(fields["kind"] == "design" and fields["split"] != SERIES and fields["mapped"])


def is_chosen_by_hand(rows: list[Json] | None) -> bool:
    return any(row["use"] != row["usual"] for row in rows or ())


def _series(fields: Json) -> Json:
    lags = re.split(r"[\s,;]+", fields["lags"].strip(" ,;"))
    if not all(re.fullmatch("[0-9]{1,5}", lag) for lag in lags):
        raise FieldError("lags", "Type whole numbers of rows, such as 0, 6, 12.")
    horizon = fields["horizon"].strip()
    if not re.fullmatch("[1-9][0-9]{0,4}", horizon):
        raise FieldError("horizon", "Type a whole number of rows, 1 or more.")
    return {"lags": [int(lag) for lag in lags], "horizon": int(horizon)}


def split_options(columns: list[Json]) -> list[Json]:
    """How the test rows can be chosen, given the columns of ``POST /fits/preview``."""

    def by(split: str, words: str, kinds: tuple[str, ...]) -> list[Json]:
        names = (
            each["name"] for each in columns if each["kind"] in kinds and each["role"] != "target"
        )
        return [{"value": f"{split}:{name}", "label": f"{words} {name}"} for name in names]

    groups = {
        "At random": [{"value": RANDOM, "label": "Random rows"}],
        "Forecasting": [{"value": SERIES, "label": "The end of a time series"}],
        "By date": by("date", "The latest by", ("date",))
        + by("date", "The highest", ("number", "id")),
        "By group": by("group", "Whole groups of", ("category", "id", "text", "number", "date")),
    }
    return [{"group": title, "items": items} for title, items in groups.items() if items]
