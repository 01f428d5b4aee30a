"""The sets that a new rule may name: those of the rule base, and new ones drawn from the data."""

from dataclasses import dataclass, replace
from itertools import combinations
from typing import Self

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.constraints import NEIGHBOURS, SHAPE, WIDTH, satisfied
from it2studio.learning.readable.rule_base import (
    FAR,
    LEFT_SHOULDER,
    MOST_CONDITIONS,
    NONE,
    RIGHT_SHOULDER,
    Mask,
    RuleBase,
    trapezoid_grades,
)
from it2studio.learning.readable.sample import Sample
from it2studio.learning.rows import Indices

MOST_SIMILAR = 0.6  # Jaccard's index, over the rows, of a new set and one that is there.


@dataclass(frozen=True, eq=False)
class Sets:
    """Type-1 sets of any inputs, with their grades in single precision, which ranking can bear."""

    inputs: Indices  # [set]
    corners: Array  # [set, 4]
    grades: Array  # [set, row]

    @classmethod
    def of(cls, inputs: Indices, corners: Array, sample: Sample) -> Self:
        return cls(inputs, corners, trapezoid_grades(corners, sample.x[inputs]).astype(np.float32))

    def __len__(self) -> int:
        return len(self.inputs)

    def __getitem__(self, kept: Mask | Indices) -> "Sets":
        return Sets(self.inputs[kept], self.corners[kept], self.grades[kept])

    def __add__(self, other: "Sets") -> "Sets":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Sets(*(np.concatenate(pair) for pair in pairs))


def stock_of(sample: Sample) -> Sets:
    """A set for each category, and shoulders, triangles and trapezoids between quantiles."""
    knots = int(np.clip(24 // len(sample.x), 7, 13))  # Fewer inputs need more sets each.
    corners = [
        _categories(values) if categorical else _trapezoids(values, limits, knots)
        for values, categorical, limits in zip(
            sample.x, sample.categorical, sample.x_limits.T, strict=True
        )
    ]
    inputs = np.repeat(np.arange(len(corners)), [len(each) for each in corners])
    return Sets.of(inputs, np.concatenate(corners), sample)


def _categories(values: Array) -> Array:
    present = np.unique(values)
    return np.add.outer(present if len(present) > 1 else present[:0], [-0.4, -0.2, 0.2, 0.4])


def _trapezoids(values: Array, limits: Array, count: int) -> Array:
    knots = np.unique(values)
    if len(knots) > count:
        # With the distinct values counted again, a value that most rows share takes fewer knots.
        weighted = np.concatenate([values, knots])
        knots = np.unique(np.quantile(weighted, np.linspace(0, 1, count), method="nearest"))
    last = len(knots) - 1
    spans = [knots[[m, n]] for m, n in combinations(range(last + 1), 2) if n - m in (1, 3, last)]
    # A shoulder at the edge of the data gets a flank that is long enough to make it no needle.
    shapes = [(*LEFT_SHOULDER, c, max(d, 2 * (limits[0] + 1) - c)) for c, d in spans]
    shapes += [(min(a, 2 * (limits[1] - 1) - b), b, *RIGHT_SHOULDER) for a, b in spans]
    for offsets in ((0, 1, 1, 2), (0, 2, 2, 4), (0, 1, 2, 3)):
        shapes += [tuple(knots[np.add(n, offsets)]) for n in range(last + 1 - offsets[-1])]
    corners = np.array(shapes).reshape(-1, 4)
    return np.unique(corners[satisfied(SHAPE, corners) & satisfied(WIDTH, corners, limits)], axis=0)


def addable(stock: Sets, present: Sets, categorical: Mask, most_sets: int) -> tuple[Mask, Mask]:
    """Which of the stock fit between the present sets, and which would if those gave way."""
    new, old = np.nonzero(stock.inputs[:, None] == present.inputs)
    ours, theirs = stock.corners[new], present.corners[old]
    is_first = np.where(
        ours[:, 1] == theirs[:, 1], ours[:, 2] < theirs[:, 2], ours[:, 1] < theirs[:, 1]
    )
    left, right = np.where(is_first[:, None], [ours, theirs], [theirs, ours])
    is_covered = (left[:, 3] >= FAR) | (right[:, 0] <= -FAR)
    covers = np.where(is_first, ours[:, 3] >= FAR, ours[:, 0] <= -FAR)
    grades = stock.grades[new], present.grades[old]
    is_like = np.minimum(*grades).sum(axis=1) >= MOST_SIMILAR * np.maximum(*grades).sum(axis=1)

    counts = np.bincount(new, minlength=len(stock))
    allowed = categorical[stock.inputs] | (counts < most_sets)
    allowed[new[covers | is_like]] = False
    fitting = allowed.copy()
    fitting[new[is_covered | ~satisfied(NEIGHBOURS, left, right)]] = False
    return fitting, allowed


def with_rule(base: RuleBase, new: Sets, rule: tuple[int, ...], consequents: Array) -> RuleBase:
    """One more rule, which numbers the base's own sets first and then the ``new`` ones."""
    bounds = len(base.corners)
    grown = replace(
        base,
        inputs=np.concatenate([base.inputs, new.inputs]),
        corners=np.hstack([base.corners, np.tile(new.corners, (bounds, 1, 1))]),
        heights=np.hstack([base.heights, np.ones((bounds, len(new)))]),
        conditions=np.vstack([base.conditions, [*rule, *[NONE] * (MOST_CONDITIONS - len(rule))]]),
        consequents=np.dstack([base.consequents, np.tile(consequents, (bounds, 1))]),
    ).tidied()
    # A shoulder that has got a set beyond it now falls away as that one rises.
    for n in np.flatnonzero(grown.inputs[:-1] == grown.inputs[1:]):
        left, right = grown.corners[:, n], grown.corners[:, n + 1]
        if left[0, 3] >= FAR:
            left[:, 2:] = right[0, :2]
        elif right[0, 0] <= -FAR:
            right[:, :2] = left[0, 2:]
    return grown
