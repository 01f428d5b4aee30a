"""A column of times as seconds: numbers, clock times, dates, or dates with clock times."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import Literal, NamedTuple

import numpy as np
from dateutil import parser
from numpy.typing import NDArray

from it2studio import budget
from it2studio.errors import InputError, quoted
from it2studio.formats.tables.cells import is_missing
from it2studio.formats.tables.table import Column, Table

TimeUnit = Literal["us", "ms", "s", "min", "h", "d"]

DAY = 86_400.0
SECONDS: dict[TimeUnit, float] = {"us": 1e-6, "ms": 1e-3, "s": 1, "min": 60, "h": 3600, "d": DAY}
_CLOCK_SECONDS, _DATE_SECONDS = 8e-6, 2e-4
_LONGEST_STAMP = 60
_UNIT_WORDS: dict[TimeUnit, str] = {
    "us": r"[uµμ]s(ecs?)?|micros\w*",
    "ms": r"ms(ecs?)?|millis\w*",
    "s": r"s(ecs?|econds?)?",
    "min": r"mins?|minut\w+",
    "h": r"h|hrs?|hours?",
    "d": r"days?",
}
_CLOCK = re.compile(
    r"T?(?P<fields>\d+:\d\d(?::\d\d)?)(?P<fraction>[.,]\d+)?\s*(?:(?P<half>[ap])\.?m\.?)?"
    r"\s*(?:Z|UTC|GMT)?(?:(?P<sign>[-+])(?P<hours>\d\d):?(?P<minutes>\d\d)?$)?",
    re.I,
)


class _Stamp(NamedTuple):
    date: str
    seconds: float
    is_short: bool
    """Its clock has two fields, which could be hours and minutes or minutes and seconds."""


def seconds_in(
    table: Table, column: Column, unit: TimeUnit | None = None
) -> tuple[NDArray[np.float64], list[str]]:
    """Each row's time, NaN where it has none, and notes on what was assumed.

    ``unit`` is that of plain numbers, or of the last field of times such as 12:30.
    """
    name = quoted(column.name)
    if column.is_numeric or column.doubt:
        table.select([column.name])  # Refuses numbers whose decimal mark is unclear.
        unit, notes = (unit, []) if unit else _unit_named(column.name)
        return column.values * SECONDS[unit], notes

    budget.spend(len(table) * _CLOCK_SECONDS)
    rows = [row for row, cell in enumerate(column.cells) if not is_missing(cell)]
    stamps = [_stamp(column.text(row)) for row in rows]
    dates = {stamp.date: row for row, stamp in zip(rows[::-1], stamps[::-1], strict=True)}
    budget.spend(len(dates) * _DATE_SECONDS)
    readings = [{date: _midnight(date, first) for date in dates} for first in (False, True)]
    unread = min(([dates[d] for d in days if np.isnan(days[d])] for days in readings), key=len)
    if unread:
        raise InputError.at(
            f"line {table.lines[min(unread)]}",
            f"{quoted(column.text(min(unread)))} in {name} is not a time. "
            "Use numbers, or times such as 14:05:30 or 2024-03-01 14:05:30.",
        )
    # 01/02 then 02/02 are a day apart or a month, and a log is taken to be the shorter.
    midnights = [np.array([days[stamp.date] for stamp in stamps]) for days in readings]
    days = min(midnights, key=lambda each: np.nan_to_num(np.abs(np.diff(each)).sum(), nan=np.inf))
    clock = np.array([stamp.seconds for stamp in stamps])
    notes = []
    if list(dates) == [""]:
        clock, notes = _without_dates(clock, stamps, unit, name)
    seconds = np.full(len(table), np.nan)
    seconds[rows] = days - days[:1] + clock
    return seconds, notes


def _unit_named(heading: str) -> tuple[TimeUnit, list[str]]:
    """The unit that a heading such as "Time (min)" gives, or else seconds, and a note on it."""
    words = re.findall(r"[^\W_]+", heading)
    named = [
        unit
        for unit, pattern in _UNIT_WORDS.items()
        if any(re.fullmatch(pattern, word, re.I) for word in words)
    ]
    if named in ([], ["s"]):
        return "s", []
    read = f"The numbers in {quoted(heading)} were read as"
    # "min:s" and "ticks of 10 ms" name a unit, but do not count in it.
    if len(named) > 1 or any(word.isdecimal() for word in words):
        return "s", [f"{read} seconds. If they are not, give their unit."]
    return named[0], [f"{read} {named[0]}, and converted to seconds."]


def _stamp(text: str) -> _Stamp:
    found = len(text) <= _LONGEST_STAMP and _CLOCK.search(text)
    if not found:
        return _Stamp(text, 0.0, False)
    fields = [int(field) for field in found["fields"].split(":")]
    if found["half"]:
        fields[0] = fields[0] % 12 + 12 * (found["half"].lower() == "p")
    fraction = float((found["fraction"] or "0").replace(",", "."))
    hours, minutes, seconds = [0, *fields][-3:] if found["fraction"] else [*fields, 0][:3]
    zone = 3600 * int(found["hours"] or 0) + 60 * int(found["minutes"] or 0)
    clock = 3600 * hours + 60 * minutes + seconds + fraction
    date = (text[: found.start()] + text[found.end() :]).strip(" ,_")
    is_short = len(fields) == 2 and not (found["fraction"] or found["half"])
    return _Stamp(date, clock + (zone if found["sign"] == "-" else -zone), is_short)


def _midnight(date: str, day_first: bool) -> float:
    """The seconds to the start of that day, or NaN if it is no date."""
    if not date:
        return 0.0
    if len(date) > _LONGEST_STAMP or not re.search(r"\d", date):
        return np.nan
    try:
        # A year in front is always followed by the month.
        order = day_first and not re.match(r"\d{4}", date)
        day = parser.parse(date, default=datetime(2000, 1, 1), dayfirst=order, ignoretz=True)
    except (ValueError, OverflowError):
        return np.nan
    return float((day - datetime.min).total_seconds())


def _without_dates(
    clock: NDArray[np.float64], stamps: Sequence[_Stamp], unit: TimeUnit | None, name: str
) -> tuple[NDArray[np.float64], list[str]]:
    """Clock times alone, which start again at midnight."""
    notes = []
    if all(stamp.is_short for stamp in stamps):
        if unit == "s":
            clock = clock / 60
        elif not unit:
            notes = [
                f"The times in {name} were read as hours and minutes. "
                "If they are minutes and seconds, give seconds as their unit."
            ]
    return np.unwrap(clock, period=DAY) if clock.max() < DAY else clock, notes
