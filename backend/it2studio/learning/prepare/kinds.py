"""What each column of a table holds."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from it2studio.formats.tables import Column, Table
from it2studio.formats.tables.cells import is_word, marks_no_value
from it2studio.learning.prepare.categories import Categories, categories_of
from it2studio.learning.prepare.dates import date_readers
from it2studio.learning.prepare.identifiers import IS_AN_ID, id_reason, is_named_as_id
from it2studio.learning.rows import is_constant

Kind = Literal["number", "category", "date", "id", "text", "constant", "empty"]

MOST_GRADES = 20


@dataclass(frozen=True)
class Profile:
    """``fault`` says why the column is no input unless it is asked for, as in "is an id".
    ``usable`` is whether it can be one at all, and ``categories`` is set if it is read as text."""

    column: Column
    kind: Kind
    fault: str | None = None
    usable: bool = True
    categories: Categories | None = None

    @property
    def missing(self) -> int:
        if self.kind == "date":
            return sum(map(marks_no_value, self.column.cells))
        return self.categories.missing if self.categories else self.column.missing


def seconds_to_prepare(table: Table) -> float:
    """At most. A column of text is counted cell by cell, and may be tried as dates."""
    texts = sum(not column.is_numeric for column in table.columns)
    return len(table) * (2e-7 * len(table.columns) + 3e-6 * texts) + 3e-3 * len(table.columns)


def profile_of(column: Column, text_columns: bool = False) -> Profile:
    """With ``text_columns``, a few numbers among words, as in 1, 2 and "3+", are categories too."""
    if column.doubt:  # Selecting it asks for the decimal mark, which beats dropping it.
        return Profile(column, "number")
    if not column.is_numeric or (text_columns and _is_graded(column)):
        return _of_text(column)
    present = column.values[~np.isnan(column.values)]
    if 2 * len(present) < len(column.values):
        return Profile(column, "empty", "is mostly empty", usable=not is_constant(present))
    if is_constant(present):
        return Profile(column, "constant", "is constant", usable=False)
    reason = id_reason(column)
    return Profile(column, "id" if reason else "number", reason)


def _is_graded(column: Column) -> bool:
    if column.missing < 0.05 * len(column.cells) or len(set(column.cells)) > MOST_GRADES:
        return False
    return any(map(is_word, set(column.cells)))


def _of_text(column: Column) -> Profile:
    if date_readers(column):
        return Profile(column, "date", "holds dates", usable=False)
    found = categories_of(column)
    if not found.distinct:
        return Profile(column, "empty", "is empty", False, found)
    if len(found.names) < 2 and found.distinct == 1:
        return Profile(column, "constant", "is constant", False, found)
    usable = found.covered > 0 and len(found.names) > 1
    if is_named_as_id(column.name):
        return Profile(column, "id", IS_AN_ID, usable, found)
    if found.covered < 0.5 or not usable:
        fault = f"holds free text or too many categories ({found.distinct:,} different values)"
        return Profile(column, "text", fault, usable, found)
    return Profile(column, "category", categories=found)
