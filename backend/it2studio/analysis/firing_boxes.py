"""The boxes of cells in which an output's rules fire."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.analysis.allowance import Allowance
from it2studio.analysis.supports import Axis
from it2studio.engine import System, layout
from it2studio.engine.layout import LOWER, UPPER, Integers

# Past these, inputs are checked one at a time.
MOST_CELLS = 4_000_000
MOST_PAINTING = 300_000_000
# What a term of a rule costs, for the allowance.
TERM_SECONDS = 1.5e-6


def firing_boxes(
    system: System, axes: list[Axis], output: int, allowance: Allowance
) -> list[tuple[int, list[Any]]] | None:
    """(bound, cells along each axis) for each distinct box in which some rule fires.

    None if there are too many cells to work through.
    """
    if math.prod(len(axis.spans) for axis in axes) > MOST_CELLS:
        return None
    packed = system.packed
    rules = packed.order[output, 0, : packed.plans[output, layout.COUNT]]
    rules = rules[packed.weights[rules] > 0]
    # An OR rule has a row for each input.
    terms = len(axes) * (len(rules) + len(axes) * int(packed.rules[rules, -1].sum()))
    allowance.take((terms + len(axes) * len(axes[0].positive)) * TERM_SECONDS)
    boxes = []
    for bound in (LOWER, UPPER):
        if packed.settings[layout.JOINS]:
            adds = (
                packed.footprints[:, layout.LOGARITHM, bound].max(axis=1, initial=-np.inf) > -np.inf
            )
            rows = _and_rows(
                packed.rules[rules[adds[packed.terms[output, rules]]]], len(axes[0].positive) - 2
            )
        else:
            rows = _and_rows(packed.rules[rules], len(axes[0].positive) - 2)
        # Sets with the same support are alike here, so a grid of Gaussians is a single box.
        alike = [_distinct_rows(axis.positive[:, bound]) for axis in axes]
        cells = [[np.flatnonzero(mask) for mask in masks] for masks, _ in alike]
        kinds = np.column_stack([kind[rows[:, n]] for n, (_, kind) in enumerate(alike)])
        boxes += [
            (bound, [cells[n][k] for n, k in enumerate(row)]) for row in _distinct_rows(kinds)[0]
        ]
    work = sum(math.prod(map(len, cells)) for _, cells in boxes)
    return boxes if work <= MOST_PAINTING else None


def _distinct_rows(table: NDArray[Any]) -> tuple[NDArray[Any], Integers]:
    """The distinct rows, and each row's place among them.

    Rows are compared as bytes, which is far quicker than NumPy's way, field by field.
    """
    whole_rows = np.ascontiguousarray(table).view(f"V{table.shape[1] * table.itemsize}").ravel()
    _, first, places = np.unique(whole_rows, return_index=True, return_inverse=True)
    return table[first], places


def _and_rows(rules: Integers, ones: int) -> Integers:
    """Rows of grades to AND. An OR rule fires wherever one of its terms does: a row for each."""
    plain, either = rules[rules[:, -1] == 0, :-1], rules[rules[:, -1] == 1, :-1]
    single = np.where(np.eye(plain.shape[1], dtype=bool), either[:, None, :], ones)
    return np.vstack([plain, single.reshape(-1, plain.shape[1])])
