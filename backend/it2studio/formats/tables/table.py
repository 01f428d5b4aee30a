"""A table as it was understood, and the options that correct the understanding."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Field, field_validator

from it2studio.errors import InputError, Problem
from it2studio.formats.tables.cells import (
    Cell,
    Decimal,
    is_missing,
    marks_no_value,
    name_key,
    text_of,
)
from it2studio.formats.tables.writing import escaped
from it2studio.formats.text import ENCODINGS, listed, quoted

Separator = Literal["comma", "semicolon", "tab", "bar", "space", "none"]


class TableOptions(BaseModel):
    """How to read a table. Whatever is left as ``None`` is worked out from the file."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    sheet: str | None = None
    encoding: str | None = None
    separator: Separator | None = None
    decimal: Decimal | None = None
    skip_rows: int | None = Field(None, ge=0, description="Lines above the names, or the data.")
    header: bool | None = None
    keep_totals: bool | None = Field(None, description="Read rows of totals or averages as data.")

    @field_validator("encoding")
    @classmethod
    def _check_encoding(cls, encoding: str | None) -> str | None:
        if encoding not in (None, "utf-16-le", "utf-16-be", *ENCODINGS):
            raise ValueError(f"Choose one of {', '.join(ENCODINGS)}.")
        return encoding


@dataclass(frozen=True, eq=False)
class Column:
    """``values`` is NaN wherever ``cells`` holds no finite number.

    ``doubt`` says why the numbers cannot be used until a decimal mark is chosen.
    """

    name: str
    cells: Sequence[Cell]
    values: NDArray[np.float64]
    is_numeric: bool
    doubt: str = ""

    @property
    def missing(self) -> int:
        return int(np.isnan(self.values).sum())

    def text(self, row: int) -> str:
        return text_of(self.cells[row])


@dataclass(frozen=True)
class LeftOut:
    """A row that cannot be used. ``marked``: the file itself says that the value is missing."""

    line: int
    reason: str
    marked: bool = False


@dataclass(frozen=True, eq=False)
class Selection:
    """The usable rows of some columns. ``kept`` has one flag for each row of the table."""

    values: NDArray[np.float64]
    kept: NDArray[np.bool_]
    left_out: Sequence[LeftOut]


@dataclass(frozen=True, eq=False)
class Table:
    """``lines`` gives each row's line in the file, or row in the sheet, counted from 1.

    ``misfits`` gives the reason for each row whose cells do not line up with the columns.
    ``understood`` has every option filled in as it was applied.
    """

    columns: Sequence[Column]
    lines: Sequence[int]
    misfits: Mapping[int, str]
    understood: TableOptions
    sheets: Sequence[str]
    notes: Sequence[str]

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def find(self, name: str) -> Column | None:
        """The column of that name. Case, spacing and then a unit in brackets are forgiven.

        So is the apostrophe that our own CSV puts before a name such as "-cost".
        """
        for key in (str, name_key, _key_without_unit):
            wanted = name if key is str else name_key(name)
            found = [column for column in self.columns if key(column.name) == wanted]
            if len(found) > 1:
                names = listed([quoted(column.name) for column in found])
                raise InputError.at("", f"{quoted(name)} could be any of the columns {names}.")
            if found:
                return found[0]
        return next((column for column in self.columns if column.name == escaped(name)), None)

    def column(self, name: str) -> Column:
        """As ``find``, but a missing column is an error that lists the columns there are."""
        if column := self.find(name):
            return column
        names = listed([quoted(name) for name in self.names], 20)
        raise InputError.at("", f"The table has no column {quoted(name)}. Its columns: {names}.")

    def match(
        self, names: Sequence[str], spare: int = 0, with_text: bool = False
    ) -> list[Column | None]:
        """A column for each name or, where the table has no names, its numbers in order.

        Order is trusted only if the columns are as many as the names, or ``spare`` more.
        ``with_text`` counts the columns of text too.
        """
        if self.understood.header:
            return [self.find(name) for name in names]
        usable: list[Column | None] = [c for c in self.columns if c.is_numeric or with_text]
        if len(usable) - len(names) in (0, spare):
            return usable[: len(names)]
        return [None] * len(names)

    def select(self, names: Sequence[str]) -> Selection:
        """The rows with a number in each of these columns, and why the others are left out."""
        return self.select_from([self.column(name) for name in names], [False] * len(names))

    def select_from(self, columns: Sequence[Column], optional: Sequence[bool]) -> Selection:
        """As ``select``, but a row may lack a value, which is then NaN, in an optional column."""
        if problems := list(filter(None, map(self._unusable, columns, optional))):
            raise InputError(problems)
        values = np.empty((len(self), len(columns)))
        for index, column in enumerate(columns):
            values[:, index] = column.values
        holes = np.isnan(values)
        for index in np.flatnonzero(optional).tolist():
            cells = columns[index].cells
            for row in np.flatnonzero(holes[:, index]).tolist():
                holes[row, index] = row in self.misfits or not marks_no_value(cells[row])
        kept = np.asarray(~holes.any(axis=1))
        rows = np.flatnonzero(~kept).tolist()
        left_out = [self._left_out(row, columns, holes[row]) for row in rows]
        return Selection(values[kept], kept, left_out)

    def _unusable(self, column: Column, optional: bool) -> Problem | None:
        place = f"column {quoted(column.name)}"
        if column.doubt:
            return Problem(place, column.doubt)
        if column.is_numeric:
            return None
        for row in np.flatnonzero(np.isnan(column.values)).tolist():
            if not (marks_no_value if optional else is_missing)(column.cells[row]):
                example = f"line {self.lines[row]} has {quoted(column.text(row))}"
                return Problem(place, f"It holds text, not numbers: {example}.")
        return None if optional else Problem(place, "It has no values.")

    def _left_out(self, row: int, columns: Sequence[Column], holes: NDArray[np.bool_]) -> LeftOut:
        line = self.lines[row]
        if row in self.misfits:
            return LeftOut(line, self.misfits[row])
        lacking = [column for column, hole in zip(columns, holes, strict=True) if hole]
        for column in lacking:
            if not is_missing(column.cells[row]):
                cell = quoted(column.text(row))
                return LeftOut(line, f"{cell} in {quoted(column.name)} is not a finite number")
        return LeftOut(line, f"{quoted(lacking[0].name)} has no value", marked=True)


def _key_without_unit(name: str) -> str:
    return name_key(re.sub(r"[(\[][^()\[\]]*[)\]]\s*$", "", name))
