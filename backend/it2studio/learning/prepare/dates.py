"""Reading a column of dates or times as numbers that keep their order."""

import math
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from functools import cache, partial

import numpy as np

from it2studio.errors import InputError
from it2studio.formats.tables import Column
from it2studio.formats.tables.cells import marks_no_value, text_of
from it2studio.formats.text import quoted
from it2studio.learning.parameters import Array

WITNESSES = 200
ADVICE = "Write them as 2024-12-31, or as numbers that rise with time."

_DAYS = (
    *(f"%d{mark}%m{mark}%{year}" for mark in "/.-" for year in "Yy"),
    *(f"%m{mark}%d{mark}%{year}" for mark in "/-" for year in "Yy"),
    *("%Y/%m/%d", "%Y.%m.%d", "%Y-%m-%d", "%d-%b-%Y", "%d-%b-%y", "%d %b %Y", "%d %B %Y"),
    *("%b %d, %Y", "%B %d, %Y"),
)
_TIMES = ("", " %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p")
_FORMATS = (*(day + time for day in _DAYS for time in _TIMES), "%Y-%m", "%Y/%m", "%m/%Y", "%b %Y")

Reader = Callable[[str], datetime]


def date_readers(column: Column) -> list[Reader]:
    """The formats that read nearly all of a sample of the cells."""
    cells = column.cells[:: math.ceil(len(column.cells) / WITNESSES) or 1]
    texts = [text_of(cell) for cell in cells if not marks_no_value(cell)]
    if not texts or not any(map(str.isdigit, middle := texts[len(texts) // 2])):
        return []
    readers: list[Reader] = [datetime.fromisoformat, *(partial(_read, form) for form in _FORMATS)]
    return [
        reader
        for reader in readers
        if not np.isnan(_seconds(reader, [texts[0], middle])).all()
        and np.isnan(_seconds(reader, texts)).mean() <= 0.05
    ]


def times_in(column: Column) -> Array:
    """A number for each row, which rises with its date and is NaN where it has none.

    Where either the day or the month could come first, the reading is the one that has the table
    in order, if they differ in that.
    """
    if column.is_numeric:
        return column.values
    texts, name = [text_of(cell) for cell in column.cells], quoted(column.name)
    readings = [_seconds(reader, texts) for reader in date_readers(column)]
    if not readings:
        raise InputError.at("date", f"{name} does not hold dates. {ADVICE}")
    fewest = min(np.isnan(times).sum() for times in readings)
    readings = [times for times in readings if np.isnan(times).sum() == fewest]
    readings = [times for times in readings if _is_in_order(times)] or readings
    if len({np.argsort(times, kind="stable").tobytes() for times in readings}) > 1:
        raise InputError.at("date", f"In {name}, the day or the month could come first. {ADVICE}")
    return readings[0]


def _is_in_order(times: Array) -> bool:
    steps = np.diff(times)
    return not ((steps < 0).any() and (steps > 0).any())


def _read(form: str, text: str) -> datetime:
    return datetime.strptime(text, form).replace(tzinfo=UTC)


def _seconds(reader: Reader, texts: Sequence[str]) -> Array:
    @cache
    def seconds(text: str) -> float:
        try:
            moment = reader(text)
        except ValueError:
            return math.nan
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()

    return np.fromiter(map(seconds, texts), np.float64, len(texts))
