"""A classifier and a table: the columns that it adds, and the classes that the table knows."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from it2studio.design import Design
from it2studio.design.classes import Classifier
from it2studio.engine import Classification
from it2studio.errors import InputError
from it2studio.formats.tables.input_values import class_positions
from it2studio.formats.tables.table import Column, Selection, Table

MOST_ROWS_DRAWN = 600


def label_names(design: Design, classifier: Classifier) -> list[str]:
    """The columns of the label, of whether it is undecided, and of each class's probability."""
    names, inputs = [classifier.target], {each.name for each in design.inputs}
    for name in ("undecided", *(f"P({each.name})" for each in design.outputs)):
        while name in inputs or name in names:
            name += "_"
        names.append(name)
    return names


def label_cells(found: Classification) -> Iterator[list[object]]:
    """Each row's cells under ``label_names``. They are all empty where there is no label."""
    rows = zip(found.labels, found.undecided.tolist(), found.probabilities, strict=True)
    for label, undecided, probabilities in rows:
        words = ("", "") if label is None else (label, str(undecided).lower())
        yield [*words, *probabilities.tolist()]


@dataclass(frozen=True)
class LabelledRows:
    """Some of a table's `row_count` rows of known class. A missing value is null."""

    row_count: int
    points: list[list[float | None]]
    classes: list[int]
    """Each point's class, by its index among the outputs, or -1 if the design lacks it."""


@dataclass(frozen=True, eq=False)
class KnownClasses:
    """For each of a selection's rows: its class's position, UNSEEN, or NaN if it has none."""

    column: str
    points: NDArray[np.float64]
    positions: NDArray[np.float64]

    def sample(self) -> LabelledRows:
        """Rows to draw: each class in proportion, and none left out for being rare."""
        known = np.flatnonzero(~np.isnan(self.positions))
        shuffled = np.random.default_rng(0).permutation(known)
        rows: list[int] = []
        for position in np.unique(self.positions[known]):
            own = shuffled[self.positions[shuffled] == position]
            rows += own[: -(-MOST_ROWS_DRAWN * len(own) // len(known))].tolist()
        points = [[None if x != x else x for x in row] for row in self.points[rows].tolist()]
        return LabelledRows(len(known), points, self.positions[rows].astype(int).tolist())


def known_classes(
    design: Design, table: Table, inputs: Sequence[Column], selection: Selection
) -> KnownClasses | None:
    """From the target's column or, failing that, one that mostly holds the classes' names."""
    if not design.classifier:
        return None
    named, others = None, [each for each in table.columns if each not in inputs]
    with suppress(InputError):  # Two columns may fit the name.
        named = table.find(design.classifier.target)
    # Small numbers would pass for numbered classes, unless nothing else can be meant.
    is_only = not table.understood.header and len(others) == 1
    for column in [named] if named else [each for each in others if is_only or not each.is_numeric]:
        positions = class_positions(column, [each.name for each in design.outputs])[selection.kept]
        given = (~np.isnan(positions)).sum()
        if given and (named or 2 * (positions >= 0).sum() > given):
            return KnownClasses(column.name, selection.values, positions)
    return None
