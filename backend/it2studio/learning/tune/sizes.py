"""Designs of several sizes, and their errors on rows that they did not learn from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from it2studio.design import Design
from it2studio.learning import split
from it2studio.learning.parameters import Array
from it2studio.learning.regression import baseline_for
from it2studio.learning.rows import Rows
from it2studio.learning.scores import predictions_of, row_errors

ENOUGH_ROWS = 1000  # No further fold is tried once so many rows have validated.
MOST_ROWS = 5000  # Of one fold.
UNVALIDATED = "Time was too short to compare the sizes. More seconds may do better."

# For "t1" and "it2", designs with more and more rules.
Ladder = dict[str, list[Design]]


@dataclass(frozen=True)
class Size:
    """A design, and for each validation row the error of one that was made the same way, and as
    large, without that row."""

    kind: str
    design: Design
    errors: Array


@dataclass(frozen=True)
class Curve:
    """``chosen`` is a number of rules, and ``linear`` linear regression's validation errors."""

    sizes: list[Size]
    chosen: int
    linear: Array


def cross_validated(
    rows: Rows, seed: int, counts: Sequence[int], make: Callable[[Rows, float], Ladder | None]
) -> dict[str, Array]:
    """The errors [count, row] of "t1" and "it2" with at most so many rules, and "linear"'s [row].

    ``make`` is given a fold's training rows and the share of the folds that is done, and returns
    None if time ran out. The result is empty if that happened in the first fold.
    """
    folds, units = split.folds(rows, seed), rows.units
    enough = np.searchsorted(np.cumsum([len(held) for _, held in folds]), ENOUGH_ROWS) + 1
    folds = folds[:enough]
    parts: dict[str, list[Array]] = {}
    for number, (training, held) in enumerate(folds):
        if not (ladder := make(training, number / len(folds))):
            break
        held = held.sample(MOST_ROWS, seed)
        predicted = {"linear": baseline_for(training).predict(held.x)}
        for kind, designs in ladder.items():
            predicted[kind] = np.stack(
                [predictions_of(_within(designs, n), held.x) for n in counts]
            )
        for name, values in predicted.items():
            parts.setdefault(name, []).append(row_errors(held.ys - values, units))
    return {name: np.concatenate(errors, axis=-1) for name, errors in parts.items()}


def _within(designs: list[Design], count: int) -> Design:
    return next((each for each in reversed(designs) if len(each.rules) <= count), designs[0])
