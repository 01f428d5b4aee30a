"""A small rule base as plain arrays, in standardised units.

Sets are trapezoids, the t-norm is the product and the method is centre-of-sets. Rule 0 has no
conditions and a small weight: it answers wherever no other rule fires.
"""

from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from it2studio.learning.parameters import Array
from it2studio.learning.rows import Indices
from it2studio.learning.state import Json, freeze, thaw

MOST_CONDITIONS = 3
NONE = -1  # In place of a condition that a rule does not have.
FAR = 1e60  # Where a shoulder's outer corners lie.
LEFT_SHOULDER, RIGHT_SHOULDER = (-2 * FAR, -FAR), (FAR, 2 * FAR)

Mask = NDArray[np.bool_]


def trapezoid_grades(corners: Array, values: Array) -> Array:
    """The grades [..., set, row] for corners [..., set, 4] and values [set, row]."""
    a, b, c, d = (corners[..., n, None] for n in range(4))
    return np.asarray(np.minimum((values - a) / (b - a), (d - values) / (d - c)).clip(0, 1))


@dataclass(frozen=True, eq=False)
class RuleBase:
    """A ``bound`` is the upper and then the lower function, and an ``end`` is a consequent's left
    and then its right end. A type-1 rule base has one of each."""

    inputs: Indices  # [set], in order, as are the sets of each input
    corners: Array  # [bound, set, 4]
    heights: Array  # [bound, set]
    conditions: Indices  # [rule, MOST_CONDITIONS]: a set's number, or NONE
    consequents: Array  # [end, target, rule]
    default_weight: float

    @classmethod
    def constant(cls, targets: int) -> Self:
        """Rule 0 alone, which gives each target's mean."""
        no_sets = np.empty(0, np.intp), np.empty((1, 0, 4)), np.empty((1, 0))
        return cls(*no_sets, np.full((1, MOST_CONDITIONS), NONE), np.zeros((1, targets, 1)), 0.2)

    @classmethod
    def from_json(cls, saved: Json) -> Self:
        parts = thaw(saved)
        return cls(
            **parts | {name: parts[name].astype(np.intp) for name in ("inputs", "conditions")}
        )

    def to_json(self) -> Json:
        saved: Json = freeze(asdict(self))
        return saved

    def __len__(self) -> int:
        return len(self.conditions)

    @property
    def is_type2(self) -> bool:
        return len(self.corners) == 2

    @cached_property
    def uses(self) -> Array:
        """[set, rule]: 1 where the rule names the set."""
        named = np.equal.outer(np.arange(len(self.inputs)), self.conditions)
        return np.asarray(named.any(axis=2), dtype=float)

    @cached_property
    def flanks(self) -> Array:
        """[bound, set, 2]: the widths of the rising and the falling side."""
        return self.corners[..., 1::2] - self.corners[..., ::2]

    def sets_of(self, rule: int) -> list[int]:
        return sorted(number for number in self.conditions[rule].tolist() if number != NONE)

    @cached_property
    def vector(self) -> Array:
        """Every number, in the order of the Jacobian's rows."""
        parts = self.corners, self.heights, self.consequents, self.default_weight
        return np.concatenate([np.ravel(part) for part in parts])

    def split(self, vector: NDArray[Any]) -> list[NDArray[Any]]:
        """Views of a vector's corners, heights, consequents and default weight."""
        views, start = [], 0
        for part in (self.corners, self.heights, self.consequents):
            views.append(vector[start : start + part.size].reshape(part.shape))
            start += part.size
        return [*views, vector[start:]]

    def moved(self, places: Indices, step: Array) -> Self:
        """With ``step`` added at those places of its vector."""
        vector = self.vector.copy()
        vector[places] += step
        corners, heights, consequents, (weight,) = self.split(vector)
        return replace(
            self, corners=corners, heights=heights, consequents=consequents, default_weight=weight
        )

    def tidied(self) -> Self:
        """The same rules, with the sets in order and without those that no rule names."""
        used = np.unique(self.conditions[self.conditions != NONE])
        _, b, c, _ = self.corners[0, used].T
        kept = used[np.lexsort((c, b, self.inputs[used]))]
        numbers = np.full(len(self.inputs) + 1, NONE)
        numbers[kept] = np.arange(len(kept))
        return replace(
            self,
            inputs=self.inputs[kept],
            corners=self.corners[:, kept],
            heights=self.heights[:, kept],
            conditions=numbers[self.conditions],
        )

    def without_rule(self, rule: int) -> Self:
        return replace(
            self,
            conditions=np.delete(self.conditions, rule, axis=0),
            consequents=np.delete(self.consequents, rule, axis=2),
        ).tidied()

    def collapsed(self) -> Self:
        """The type-1 rule base of the upper functions and the consequents' midpoints."""
        middles = self.consequents.mean(axis=0, keepdims=True)
        return replace(
            self, corners=self.corners[:1], heights=self.heights[:1], consequents=middles
        )
