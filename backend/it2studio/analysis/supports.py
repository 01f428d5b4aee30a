"""Where each set's grades are above zero, worked out from its corners and not by sampling.

An input's range is cut at every corner into cells: the corners themselves, and the open
stretches between them. Within a cell no grade changes between zero and not zero.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from it2studio.engine import layout
from it2studio.engine.layout import LOWER, UPPER, Array, Integers, Packed
from it2studio.engine.shapes import log_grades, unpacked

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Axis:
    spans: Array
    """[cell, low or high]. Corners (low = high) and stretches take turns, from a corner.
    Categories have a cell each, and nothing between them."""
    positive: Flags
    """[row of grades, LOWER or UPPER, cell]; rows are as in ``Packed.rules``."""
    edges: Flags
    """[cell]: whether a set that some rule uses has a vertical edge there."""

    def merged(self) -> "Axis":
        """One cell, in which whatever is above zero anywhere counts as above zero."""
        whole = np.array([[self.spans[0, 0], self.spans[-1, 1]]])
        return Axis(
            whole, np.asarray(self.positive.any(axis=2, keepdims=True)), np.zeros(1, dtype=bool)
        )


def _sets_of(packed: Packed, variable: int) -> Integers:
    return np.flatnonzero(
        packed.sets[: packed.settings[layout.INPUT_SETS], layout.VARIABLE] == variable
    )


def positive_at(packed: Packed, variable: int, places: Array) -> Flags:
    """[row of grades, bound, place]: whether the grade is above zero, however little."""
    count = packed.settings[layout.INPUT_SETS]
    positive = np.zeros((2 * count + 2, 2, len(places)), dtype=bool)
    positive[2 * count] = True
    for number in _sets_of(packed, variable):
        logarithms = log_grades(packed.sets[number], packed.functions[number], places)
        # A fuzzy number reaches every set.
        positive[number] = (logarithms > -np.inf) | (packed.inputs[variable, layout.NOISE] > 0)
        positive[count + number] = logarithms[::-1] < 0
    return positive


def _corners(codes: Integers, functions: Array, bound: int) -> tuple[list[float], list[float]]:
    """Where a function can reach 0 or 1, and which of those places are vertical edges."""
    shape, values = unpacked(codes, functions, bound)
    if codes[layout.KIND] == layout.GAUSSIAN:
        return values[:2], []
    return shape.landmarks_of(values), shape.edges(values)


def flags_in_axes(packed: Packed, categories: int) -> int:
    """The most that all inputs' axes hold together, as any parameter may be a corner."""
    functions = (packed.functions[_sets_of(packed, n)] for n in range(len(packed.inputs)))
    cells = categories + sum(2 * len(np.unique(each)) + 3 for each in functions)
    return int(4 * (packed.settings[layout.INPUT_SETS] + 1) * cells)


def unknown_axis(packed: Packed, low: float, high: float) -> Axis:
    """In place of ``axis_of``, where that costs too much: any grade may be above zero."""
    positive = np.ones((2 * packed.settings[layout.INPUT_SETS] + 2, 2, 1), dtype=bool)
    positive[-1] = False
    return Axis(np.array([[low, high]]), positive, np.zeros(1, dtype=bool))


def axis_of(packed: Packed, variable: int, low: float, high: float) -> Axis:
    count = packed.settings[layout.INPUT_SETS]
    used = np.unique(packed.rules[:, variable])
    corners, edges = {low, high}, set()
    for number in np.unique(used[used < 2 * count] % max(count, 1)):
        for bound in (LOWER, UPPER):
            found = _corners(packed.sets[number], packed.functions[number], bound)
            corners.update(place for place in found[0] if low < place < high)
            edges.update(found[1] if packed.inputs[variable, layout.NOISE] == 0 else [])
    doubled = np.repeat(sorted(corners), 2)
    spans = np.column_stack([doubled[:-1], doubled[1:]])
    positive = positive_at(packed, variable, spans.mean(axis=1))
    is_edge = np.isin(spans[:, 0], list(edges)) & (spans[:, 0] == spans[:, 1])

    # Most corners change nothing, such as the top of a triangle, and need no cell.
    changes = (positive[used, :, 1:] != positive[used, :, :-1]).any(axis=(0, 1))
    matters = is_edge[::2] | np.r_[True, changes[1::2]] | np.r_[changes[::2], True]
    kept = 2 * np.flatnonzero(matters)
    cells = np.column_stack([kept, kept + 1]).ravel()[:-1]
    doubled = np.repeat(spans[kept, 0], 2)
    axis = Axis(np.column_stack([doubled[:-1], doubled[1:]]), positive[:, :, cells], is_edge[cells])
    return axis if changes.any() or is_edge.any() else axis.merged()


def category_axis(packed: Packed, variable: int, count: int) -> Axis:
    places = np.arange(count, dtype=np.float64)
    positive = positive_at(packed, variable, places)
    axis = Axis(np.column_stack([places, places]), positive, np.zeros(count, dtype=bool))
    used = positive[np.unique(packed.rules[:, variable])]
    return axis if (used != used[..., :1]).any() else axis.merged()


def can_fire(packed: Packed, axes: list[Axis]) -> Flags:
    """[rule]: whether it fires anywhere within the ranges."""
    anywhere = [axis.merged().positive[:, UPPER, 0] for axis in axes]
    terms = [flags[packed.rules[:, number]] for number, flags in enumerate(anywhere)]
    fires = np.where(packed.rules[:, -1], np.any(terms, axis=0), np.all(terms, axis=0))
    return np.asarray(fires & (packed.weights > 0))
