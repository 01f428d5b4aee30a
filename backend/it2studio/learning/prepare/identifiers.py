"""Telling ids and row numbers from measurements, by a column's name and its values together."""

import re

import numpy as np

from it2studio.formats.tables import Column

IS_AN_ID, NUMBERS_THE_ROWS = "is an id", "only numbers the rows"


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


ID_WORDS = _words("id uid uuid guid")
# These also occur in measurements, such as "Reynolds number", so they count only by themselves.
COUNTER_WORDS = _words("index idx key row rowid rownames serial no nr num number code unnamed")
GROUP_WORDS = _words(
    "account animal batch case client customer device employee farm group hospital household "
    "invoice item lot machine member obs observation order participant patient person player "
    "product record respondent run sample school sensor session site specimen station store "
    "student subject ticket transaction trial unit user"
)
TIME_WORDS = _words("date datetime time timestamp year")
MEASURE_WORDS = TIME_WORDS | _words(
    "x t age altitude angle concentration current cycle cycles day days depth distance dose "
    "duration force frequency height hour hours length level load mass minute minutes month "
    "months percent position power pressure price rate rpm second seconds size speed step temp "
    "temperature voltage volume wavelength week weeks weight width years"
)


def words_of(name: str) -> list[str]:
    """The words of "PassengerId", "passenger_id" or "Passenger ID", in lower case."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def is_named_as_id(name: str) -> bool:
    words = words_of(name)
    return bool(words) and not ID_WORDS.isdisjoint((words[0], words[-1]))


def id_reason(column: Column) -> str | None:
    """Why a column of numbers is no measurement, if it is none."""
    present = column.values[~np.isnan(column.values)]
    distinct, words = np.unique(present), set(words_of(column.name))
    if len(distinct) <= 2 or (distinct % 1).any():
        return None
    if is_named_as_id(column.name):
        return IS_AN_ID
    if len(distinct) < 0.95 * len(present):
        return None
    if words and words <= COUNTER_WORDS | GROUP_WORDS:
        return IS_AN_ID
    has_unit = column.name.rstrip().endswith((")", "]"))
    if has_unit or words & MEASURE_WORDS or np.mean(np.diff(distinct) == 1) < 0.9:
        return None
    # Counting starts at 0 or 1, or at a large number that is no year.
    first = distinct[0]
    is_counter = first in (0, 1) or (first >= 1000 and not 1500 <= first <= 2100)
    return NUMBERS_THE_ROWS if is_counter else None


def is_clock(column: Column) -> bool:
    """Whether a column only counts the rows, as a time stamp or a row number does."""
    steps = np.diff(column.values)
    return bool(steps.size and steps[0] > 0 and np.allclose(steps, steps[0], rtol=0.01, atol=0))
