"""A table's columns as the values of a design's inputs."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from it2studio.design import Input
from it2studio.design.categories import UNSEEN, position_of, positions_by_name
from it2studio.formats.tables.cells import Cell, marks_no_value, text_of
from it2studio.formats.tables.table import Column, Selection, Table
from it2studio.formats.tables.writing import escaped


def positions_in(column: Column, categories: Sequence[str]) -> NDArray[np.float64]:
    """Each cell's position among the categories: ``UNSEEN`` for other text, NaN if it is missing.

    A word such as "none" or "NA" is missing only if it is no category. A category is also known
    with the apostrophe that our own CSV gives it.
    """
    positions = positions_by_name([*map(escaped, categories)]) | positions_by_name(categories)

    @cache
    def position(cell: Cell) -> float:
        found = position_of(text_of(cell), positions)
        return math.nan if found == UNSEEN and marks_no_value(cell) else found

    return np.fromiter(map(position, column.cells), np.float64, len(column.cells))


def class_positions(column: Column, classes: Sequence[str]) -> NDArray[np.float64]:
    """As ``positions_in``, but a number is of its class however it is written: 3.0 is a "3"."""
    as_written = positions_in(column, classes)
    as_numbers = positions_in(replace(column, cells=column.values.tolist()), classes)
    return np.where((as_written == UNSEEN) & ~np.isnan(column.values), as_numbers, as_written)


def select_inputs(table: Table, columns: Sequence[Column], inputs: Sequence[Input]) -> Selection:
    """The rows that these inputs can take, with a column for each. Missing values are NaN."""
    pairs = list(zip(columns, inputs, strict=True))
    read = [
        Column(column.name, column.cells, positions_in(column, each.categories), is_numeric=True)
        if each.categories
        else column
        for column, each in pairs
    ]
    return table.select_from(read, [each.missing_as is not None for each in inputs])
