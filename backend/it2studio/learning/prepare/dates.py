"""Reading a column of dates or times as numbers that keep their order."""

import math
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from functools import cache, partial

import numpy as np

from it2studio.formats.tables import Column
from it2studio.formats.tables.cells import marks_no_value, text_of
from it2studio.learning.parameters import Array

WITNESSES = 200

_DAYS = (
    *(f"%d{mark}%m{mark}%{year}" for mark in "/.-" for year in "Yy"),
    *(f"%m{mark}%d{mark}%{year}" for mark in "/-" for year in "Yy"),
    *("%Y/%m/%d", "%Y.%m.%d", "%Y-%m-%d", "%d-%b-%Y", "%d-%b-%y", "%d %b %Y", "%d %B %Y"),
    *("%b %d, %Y", "%B %d, %Y"),
)
_TIMES = ("", " %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p")
_FORMATS = (*(day + time for day in _DAYS for time in _TIMES), "%Y-%m", "%Y/%m", "%m/%Y", "%b %Y")

Reader = Callable[[str], datetime]


def date_reader(column: Column) -> Reader | None:
    """The format that reads nearly all of a sample of the cells, if there is one.

    Where the day or the month could come first, it is the one that gives the smaller steps from
    row to row.
    """
    cells = column.cells[:: math.ceil(len(column.cells) / WITNESSES) or 1]
    texts = [text_of(cell) for cell in cells if not marks_no_value(cell)]
    if not texts or not any(map(str.isdigit, middle := texts[len(texts) // 2])):
        return None
    readers: list[Reader] = [datetime.fromisoformat, *(partial(_read, form) for form in _FORMATS)]
    found = {
        reader: _seconds(reader, texts)
        for reader in readers
        if not np.isnan(_seconds(reader, [texts[0], middle])).all()
    }

    def faults(reader: Reader) -> tuple[float, float]:
        return np.isnan(found[reader]).mean(), np.nansum(np.abs(np.diff(found[reader])))

    best = min(found, key=faults, default=None)
    return best if best and faults(best)[0] <= 0.05 else None


def times_in(column: Column) -> Array | None:
    """A number for each row, which is NaN where it has no date; None if these are no dates."""
    if column.is_numeric:
        return column.values
    reader = date_reader(column)
    return _seconds(reader, [text_of(cell) for cell in column.cells]) if reader else None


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
