"""Rows that sum up the others: totals, subtotals, averages and their kin.

A row is one if its numbers say so, and either its label agrees or chance cannot explain them.
"""

import math
import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from it2studio.formats.tables.agreement import Values, agrees, subtotals_in, telling_digits
from it2studio.formats.tables.cells import is_word
from it2studio.formats.tables.summary_words import Statistic, statistic_named
from it2studio.formats.tables.table import Column

_LAST_ROWS = 8
_ROWS_OF_A_PIVOT_TABLE = 2_000
_CELLS_SEARCHED_THROUGHOUT = 200_000  # Larger tables are searched at their two ends only.
# With no label to go by, this many digits must agree that need not have.
_TELLING_DIGITS = 4
_FORMULAS: dict[Statistic, list[Callable[[Values], float]]] = {
    "sum": [np.sum, np.mean],  # A row of totals averages the columns that cannot be added up.
    "mean": [np.mean],
    "median": [np.median],
    "deviation": [np.std, lambda values: float(values.std(ddof=min(len(values) - 1, 1)))],
    "minimum": [np.min],
    "maximum": [np.max],
}


@dataclass(frozen=True)
class Summaries:
    """Rows by their index, each with its label. ``suspected`` are those with too little proof."""

    found: dict[int, str]
    suspected: dict[int, str]


def find_summaries(columns: Sequence[Column]) -> Summaries:
    if not any(column.is_numeric for column in columns):
        return Summaries({}, {})
    with np.errstate(all="ignore"):
        return _Search(columns).run()


class _Search:
    def __init__(self, columns: Sequence[Column]) -> None:
        self._columns = columns
        self._numbers = [column.values for column in columns if column.is_numeric]
        self._count = len(columns[0].cells)
        self._ends = sorted({0, *range(max(self._count - _LAST_ROWS, 0), self._count)})
        is_small = self._count * len(columns) <= _CELLS_SEARCHED_THROUGHOUT
        self._named = self._named_rows(range(self._count) if is_small else self._ends)
        self._breaks = [-1, *sorted(self._named), self._count]
        self._unnamed = np.ones(self._count, dtype=bool)
        self._unnamed[list(self._named)] = False

    def run(self) -> Summaries:
        found, suspected = self._labelled()
        if len(found) == 1 and self._is_likely_data(found[0]):
            found = []
        if (last := self._count - 1) in suspected and (subtotals := self._subtotals_for(last)):
            suspected.remove(last)
            found = sorted({*found, *subtotals, last})
        for row in self._ends:
            if row not in self._named:
                verdict = self._judge_unlabelled(row, found)
                found += [row] * (verdict is True)
                suspected += [row] * (verdict is None)
        labels = [{row: self._label(row) for row in sorted(rows)} for rows in (found, suspected)]
        return Summaries(*labels)

    def _is_likely_data(self, row: int) -> bool:
        """Max is a name too, and Average the middle of a scale. Such rows come in company."""
        if self._named[row] == "sum":
            return False
        is_inside = self._unnamed[:row].any() and self._unnamed[row:].any()
        return bool(is_inside) or self._named[row] in ("minimum", "maximum")

    def _subtotals_for(self, total: int) -> list[int]:
        """A pivot table's subtotals bear only their group's name, and so double its sum."""
        filled = [values for values in self._numbers if not math.isnan(values[total])]
        if not filled or self._count > _ROWS_OF_A_PIVOT_TABLE:
            return []
        rows = np.nan_to_num(np.column_stack(filled))
        halves = zip(rows[total], rows[:total].T, strict=True)
        if total and all(agrees(value, others.sum() / 2, others) for value, others in halves):
            return subtotals_in(rows[:total])
        return []

    def _named_rows(self, rows: Sequence[int]) -> dict[int, Statistic]:
        named = cache(statistic_named)
        return {
            row: statistic
            for column in reversed(self._columns)
            for row in np.asarray(rows)[np.isnan(column.values[rows])].tolist()
            if (statistic := named(column.text(row)))
        }

    def _label(self, row: int) -> str:
        return " ".join(column.text(row) for column in self._columns if is_word(column.cells[row]))

    def _labelled(self) -> tuple[list[int], list[int]]:
        """A label that repeats is a category, as in poor, average, good, unless all rows agree."""
        by_label = defaultdict(list)
        for row in sorted(self._named):
            texts = (column.text(row) for column in self._columns)
            by_label[next(filter(statistic_named, texts))].append(row)
        found: list[int] = []
        suspected = []
        for rows in by_label.values():
            if all(self._agrees_with_label(row, found) for row in rows):
                found += rows
            elif rows[0] in self._ends and len(rows) == 1:
                suspected += rows * (self._named[rows[0]] in ("sum", "mean"))
            elif self._named[rows[0]] == "sum" and self._agrees_with_label(rows[0], found):
                suspected += rows
        return found, suspected

    def _agrees_with_label(self, row: int, found: list[int]) -> bool:
        formulas = _FORMULAS[self._named[row]]
        for group in self._groups(row, found):
            agreeing = [
                any(agrees(value, formula(others), others) for formula in formulas)
                for value, others in self._pairs(row, group)
            ]
            # Ratios and weighted averages follow no formula that we could try.
            if agreeing and 2 * sum(agreeing) >= len(agreeing):
                return True
        return False

    def _groups(self, row: int, found: list[int]) -> Iterator[slice | NDArray[np.bool_]]:
        """The rows that a labelled one may sum up: its own block, or the whole table."""
        place = bisect(self._breaks, row) - 1
        yield slice(self._breaks[place - 1] + 1, row)
        if row in self._ends:
            yield self._unnamed
            yield self._others(row, found)
        if row - self._breaks[place - 1] == 1 or self._breaks[1] == 0:
            yield slice(row + 1, self._breaks[place + 1])

    def _others(self, row: int, found: list[int]) -> NDArray[np.bool_]:
        """The data above a row, or below the first one."""
        others = np.arange(self._count) < row if row else np.arange(self._count) > 0
        others[found] = False
        return others

    def _pairs(self, row: int, group: slice | NDArray[np.bool_]) -> Iterator[tuple[float, Values]]:
        """Each number of the row, with the numbers that its column has in the group."""
        for values in self._numbers:
            others = values[group]
            if not math.isnan(values[row]) and len(others := others[~np.isnan(others)]):
                yield float(values[row]), others

    def _judge_unlabelled(self, row: int, found: list[int]) -> bool | None:
        """Whether a row with no known word sums up the others; ``None`` if it merely may."""
        group = self._others(row, found)
        if group.sum() < 2 or (row and not set(range(row + 2, self._count)) <= set(self._named)):
            return False
        digits, is_sum = [], True
        for value, others in self._pairs(row, group):
            if agrees(value, others.sum(), others):
                # In a series that doubles, every row is the sum of those before it.
                doubles = len(others) > 2 and agrees(others[-1], others[:-1].sum(), others)
                digits.append(0 if doubles else telling_digits(value, others.sum(), abs(value)))
            elif agrees(value, others.mean(), others):
                # Whoever tries the ends of a range goes on to try its middle.
                is_middle = agrees(value, (others.min() + others.max()) / 2, others)
                digits.append(
                    0 if is_middle else telling_digits(value, others.mean(), others.std())
                )
                is_sum = False
            else:
                return False
        if not digits:
            return False
        if self._label_stands_out(row, group):
            return True if sum(digits) > 0 else None
        if sum(digits) >= _TELLING_DIGITS and group.sum() >= 3:
            return True
        is_striking = sum(digits) > (0 if self._label(row) else _TELLING_DIGITS / 2)
        return None if is_sum and is_striking else False

    def _label_stands_out(self, row: int, group: NDArray[np.bool_]) -> bool:
        """Whether a word or a blank stands where the data has only numbers, dates or letters."""
        neighbours = np.flatnonzero(group)[:100].tolist()
        for column in self._columns:
            forms = {_form(column.text(other)) for other in neighbours}
            if np.isnan(column.values[row]) and forms.isdisjoint({"word", ""}):
                form = _form(column.text(row))
                if form == "word" or (form == "" and not column.is_numeric):
                    return True
        return False


def _form(text: str) -> str:
    if re.search(r"\d", text):
        return "digits"
    return "word" if len(text) > 1 else "letter" * len(text)
