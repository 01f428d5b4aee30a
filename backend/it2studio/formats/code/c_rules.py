"""The rules of a design as the C file's tables, in an order that lets a call pass over most.

A column is a consequent that several rules may share. Their firings are joined before the output
is computed, wherever that gives the same output.
"""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from it2studio.engine import layout
from it2studio.engine.layout import LEFT, RIGHT, UPPER, Array, Packed
from it2studio.engine.output_sets import sample_points


class RuleRow(NamedTuple):
    number: int
    """Its place in the design."""
    terms: list[int]
    """For each input a set's number from 1, negative for NOT, or 0 for none."""
    skips: list[int]
    """For each input, how many rules from this one on have the same terms up to it."""
    column: int
    is_or: bool


class Column(NamedTuple):
    ends: list[float]
    slopes: list[list[float]]
    by_right: int
    """The column that has this one's place when they are put in order of falling right ends."""
    samples: tuple[int, int, int]
    """Its set's first sample above zero, the one after its last, and its first row of grades."""
    formulas: tuple[int, ...] = (0, 0)
    """The number of each end's formula, or 0."""


class OutputRow(NamedTuple):
    rules: range
    columns: range
    most_fired: int
    """The most columns that can fire at once."""


def join_of(packed: Packed) -> str | None:
    """The operator that makes one firing of those of rules with the same consequent, if any."""
    aggregation, implication = packed.settings[[layout.AGGREGATION, layout.IMPLICATION]]
    if not packed.settings[layout.JOINS]:
        return "sum"
    if aggregation == layout.MAXIMUM:
        return "maximum"
    return "sum" if (aggregation, implication) == (layout.SUM, layout.PRODUCT) else None


@dataclass
class RuleTables:
    packed: Packed
    origins: list[float]
    overlaps: list[int]
    """For each input, the most sets that can have a grade at once."""
    logarithms: bool
    formulas: dict[tuple[int, int], tuple[int, int]]
    """As ``FormulaTable.numbers``."""
    rules: list[RuleRow] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    outputs: list[OutputRow] = field(default_factory=list)
    grades: list[list[float]] = field(default_factory=list)
    """Output sets' lower and upper grades, at the samples where they have any."""
    _spans: dict[int, tuple[int, int, int]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        count, rows = self.packed.settings[layout.INPUT_SETS], self.packed.rules[:, :-1]
        terms = np.select([rows < count, rows < 2 * count], [rows + 1, count - rows - 1], 0)
        for output in range(len(self.packed.outputs)):
            self._add_output(output, terms.tolist())

    def _add_output(self, output: int, terms: list[list[int]]) -> None:
        packed = self.packed
        used = sorted(packed.order[output, LEFT, : packed.plans[output, layout.COUNT]].tolist())
        first_rule, first_column = len(self.rules), len(self.columns)
        add_columns = self._add_footprints if packed.settings[layout.JOINS] else self._add_values
        columns = add_columns(output, used) if used else []
        is_or = packed.rules[:, -1].astype(bool).tolist()
        rows = sorted((is_or[n], terms[n], n, c) for n, c in zip(used, columns, strict=True))
        skips = _skips([[flag, *own] for flag, own, _, _ in rows])
        for (flag, own, number, column), skip in zip(rows, skips, strict=True):
            self.rules.append(RuleRow(number, own, skip[1:], column, flag))
        columns_added = range(first_column, len(self.columns))
        most = min(len(columns_added), self._most_firing(self.rules[first_rule:]))
        self.outputs.append(OutputRow(range(first_rule, len(self.rules)), columns_added, most))

    def _add_values(self, output: int, used: list[int]) -> list[int]:
        """Add each distinct consequent, by rising left end. Gives each rule's."""
        lines = self.packed.consequents[output, used]
        lines[..., 0] += lines[..., 1:] @ self.origins
        if not lines[..., 1:].any():
            lines.sort(axis=1)
        formulas = [self.formulas.get((output, rule), (0, 0)) for rule in used]
        keys = np.hstack([lines.reshape(len(used), -1), formulas])
        firsts, places = np.unique(keys, axis=0, return_index=True, return_inverse=True)[1:]
        distinct = lines[firsts]
        falling = np.argsort(-distinct[:, RIGHT, 0], kind="stable").tolist()
        for line, by_right, first in zip(distinct, falling, firsts, strict=True):
            ends, slopes = line[:, 0].tolist(), line[:, 1:].tolist()
            self.columns.append(Column(ends, slopes, by_right, (0, 0, 0), formulas[first]))
        return list(places.ravel().tolist())

    def _add_footprints(self, output: int, used: list[int]) -> list[int]:
        rows = self.packed.terms[output, used]
        places = np.arange(len(rows))
        if join_of(self.packed):
            rows, places = np.unique(rows, return_inverse=True)
        for row in rows.tolist():
            if row not in self._spans:
                self._spans[row] = self._add_grades(output, self.packed.footprints[row])
            self.columns.append(Column([], [], 0, self._spans[row]))
        return list(places.tolist())

    def _add_grades(self, output: int, footprint: Array) -> tuple[int, int, int]:
        grades = footprint[int(self.logarithms), :, : len(sample_points(self.packed, output))]
        above = np.flatnonzero(grades[UPPER] > (-math.inf if self.logarithms else 0))
        first, end = (int(above[0]), int(above[-1]) + 1) if len(above) else (0, 0)
        self.grades += grades[:, first:end].T.tolist()
        return first, end, len(self.grades) - (end - first)

    def _most_firing(self, rules: list[RuleRow]) -> int:
        """Rules that need sets of the same inputs fire only for the combinations that overlap."""
        alike: dict[tuple[bool, ...], Counter[tuple[int, ...]]] = {}
        for rule in rules:
            needed = tuple(0 if rule.is_or else max(term, 0) for term in rule.terms)
            alike.setdefault(tuple(map(bool, needed)), Counter())[needed] += 1
        most = 0
        for pattern, counts in alike.items():
            at_once = math.prod(n for n, used in zip(self.overlaps, pattern, strict=True) if used)
            most += sum(sorted(counts.values(), reverse=True)[:at_once])
        return most


def _skips(rows: list[list[int]]) -> list[list[int]]:
    """For each of the sorted rows and each length, how many from it on begin in the same way."""
    skips = [[1] * len(row) for row in rows]
    for place in reversed(range(len(rows) - 1)):
        for level, (own, following) in enumerate(zip(rows[place], rows[place + 1], strict=True)):
            if own != following:
                break
            skips[place][level] += skips[place + 1][level]
    return skips
