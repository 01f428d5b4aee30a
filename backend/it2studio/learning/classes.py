"""A target's labels as classes, and what a classifier needs of them."""

from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from it2studio.design.classes import FEWEST_CLASSES
from it2studio.design.limits import MOST_OUTPUTS
from it2studio.errors import InputError
from it2studio.formats.text import quoted
from it2studio.learning.parameters import Array

MOST_CLASSES = MOST_OUTPUTS


def numbers_or_classes(y: ArrayLike, classes: bool) -> tuple[Array, tuple[str, ...]]:
    """A target's values, and its classes if it has any: if ``classes`` says so, or it is words."""
    if not classes:
        with suppress(ValueError):
            return np.array(y, dtype=float), ()
    if np.asarray(y, dtype=object).ndim != 1:
        raise InputError.at("y", "A classifier has one target: give one label for each row.")
    return _classes_of(y)


def _classes_of(labels: ArrayLike) -> tuple[Array, tuple[str, ...]]:
    """Each label's position, and the classes' names in order. 3.0 is named "3"."""
    given = np.asarray(labels, dtype=object)
    for row, label in enumerate(given, start=1):
        if label is None or label != label or not str(label).strip():
            raise InputError.at("y", f"Row {row} has no class. Leave out the rows without one.")
    distinct, positions = np.unique(np.array(given.tolist()), return_inverse=True)
    names = (
        str(each).removesuffix(".0") if isinstance(each, float) else str(each)
        for each in distinct.tolist()
    )
    return positions.astype(float), tuple(names)


def check_count(target: str, count: int, example: str) -> None:
    """Refuse too few classes or too many. ``example`` is one of them."""
    place = f"column {quoted(target)}"
    if count < FEWEST_CLASSES:
        raise InputError.at(
            place, f"It has only one class, {quoted(example)}, so there is nothing to tell apart."
        )
    if count > MOST_CLASSES:
        raise InputError.at(
            place,
            f"It has {count:,} different values, such as {quoted(example)}, and a classifier takes "
            f"at most {MOST_CLASSES} classes. Join the rare ones, or predict a column of numbers.",
        )
