"""A table's rows as a design's inputs and known outputs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from it2studio import budget
from it2studio.design import Design
from it2studio.design.limits import LARGEST_NUMBER
from it2studio.engine.results import Flags
from it2studio.errors import InputError
from it2studio.formats.tables import Column, Table
from it2studio.formats.tables.input_values import class_positions, select_inputs
from it2studio.formats.text import counted, listed, quoted
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Indices

# How the fit of a series names its variables: x(t-6), x(t), x(t+3).
_SHIFTED = re.compile(r"(?P<column>.+)\(t(?P<offset>[-+]\d{1,6})?\)")

Names = Sequence[str | None]


@dataclass(frozen=True, eq=False)
class Cases:
    """The rows that a design can be given. ``known`` is NaN where an output is not known.

    For a classifier, ``known`` has one column: the position of each row's class.

    ``skipped`` has the lines of the others, where an input is unreadable, or missing with no
    stand-in.
    """

    x: Array
    known: Array
    lines: Indices
    skipped: Indices

    def __len__(self) -> int:
        return len(self.lines)

    def sample(self, most: int) -> Self:
        """At most that many rows, in their order, and the same ones each time."""
        return self.take(sample_of(len(self), most))

    def take(self, rows: Indices) -> Self:
        return replace(self, x=self.x[rows], known=self.known[rows], lines=self.lines[rows])


def sample_of(count: int, most: int) -> Indices:
    return np.sort(np.random.default_rng(0).choice(count, min(most, count), replace=False))


def known_names(design: Design) -> list[str]:
    """What a table may know the values of: the outputs, or a classifier's target."""
    return [design.classifier.target] if design.classifier else [o.name for o in design.outputs]


def matching_columns(design: Design, table: Table) -> tuple[list[str | None], list[str | None]]:
    """The column for each input and each output: by name, or in order if the table has none."""
    names = [each.name for each in design.inputs] + known_names(design)
    if table.understood.header:
        found = [_matching(table, name) for name in names]
    else:
        in_order = [
            each.name if each else None
            for each in table.match(names, with_text=bool(design.classifier))
        ]
        found = [_matching(table, name) or at for name, at in zip(names, in_order, strict=True)]
    return found[: len(design.inputs)], found[len(design.inputs) :]


def _matching(table: Table, name: str) -> str | None:
    try:
        column, offset = _located(table, name)
    except InputError:
        return None  # There is none, or there are two, so the user chooses.
    return column.name if offset is None else name


def _located(table: Table, name: str) -> tuple[Column, int | None]:
    """A column and, for a name such as x(t-6), how many rows on its value is taken from."""
    shifted = _SHIFTED.fullmatch(name)
    if shifted and not table.find(name) and (column := table.find(shifted["column"])):
        return column, int(shifted["offset"] or 0)
    return table.column(name), None


def cases_for(
    design: Design,
    table: Table,
    inputs: Names | None = None,
    outputs: Names | None = None,
    lines: Sequence[int] | None = None,
) -> Cases:
    """``inputs`` and ``outputs`` name a column each; by default ``matching_columns`` does.

    An output may have None, and no ``outputs`` at all leaves ``known`` empty. ``lines`` keeps
    only the rows on those lines of the file.
    """
    usual = matching_columns(design, table)
    inputs = usual[0] if inputs is None else inputs
    outputs = usual[1] if outputs is None else outputs
    _check_names(design, table, inputs, outputs)
    places = [None if name is None else _located(table, name) for name in (*inputs, *outputs)]
    offsets = [(place and place[1]) or 0 for place in places]
    now = np.arange(-min(*offsets, 0), len(table) - max(*offsets, 0))

    values, usable = np.full((len(now), len(places)), np.nan), np.ones(len(now), bool)
    for number, place in enumerate(budget.paced(places, budget.SEND_FEWER)):
        if place:
            column, readable = _read(table, place[0], design, number)
            values[:, number] = column[now + offsets[number]]
            if number < len(inputs):
                usable &= readable[now + offsets[number]]
    # A row of a series is on the line of what it predicts.
    at = np.asarray(table.lines, dtype=np.intp)[now + max(offsets[len(inputs) :], default=0)]

    wanted = np.ones(len(at), bool) if lines is None else np.isin(at, lines)
    if not (kept := wanted & usable).any():
        raise InputError.at("", "No row of the table has a value for each of the design's inputs.")
    x, known = values[kept, : len(inputs)], values[kept, len(inputs) :]
    return Cases(x, known, at[kept], at[wanted & ~usable])


def _check_names(design: Design, table: Table, inputs: Names, outputs: Names) -> None:
    if len(inputs) != len(design.inputs):
        raise InputError.at("inputs", f"Name {counted(len(design.inputs), 'column')}.")
    if outputs and len(outputs) != (count := len(known_names(design))):
        raise InputError.at("outputs", f"Name {counted(count, 'column')}.")
    pairs = zip(design.inputs, inputs, strict=True)
    if lacking := [quoted(each.name) for each, name in pairs if name is None]:
        present = listed([quoted(name) for name in table.names], 20)
        message = f"The table has no column for the input {listed(lacking, 12)}."
        raise InputError.at("inputs", f"{message} Its columns: {present}.")


def _read(table: Table, column: Column, design: Design, number: int) -> tuple[Array, Flags]:
    """A column's values as ``eval`` reads them for that variable, and which can be used."""
    if number < len(design.inputs):
        selection = select_inputs(table, [column], [design.inputs[number]])
    elif design.classifier:
        positions = class_positions(column, [each.name for each in design.outputs])
        return positions, ~np.isnan(positions)
    else:
        selection = table.select_from([column], [False])
    values = np.full(len(table), np.nan)
    values[selection.kept] = selection.values[:, 0]
    too_large = np.abs(values) > LARGEST_NUMBER
    return np.where(too_large, np.nan, values), selection.kept & ~too_large
