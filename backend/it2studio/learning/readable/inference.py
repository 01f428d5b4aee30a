"""A rule base's outputs, and their Jacobian."""

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.rule_base import NONE, Mask, RuleBase, trapezoid_grades


class Firing:
    """A rule base's firings at the points ``x`` [input, row]."""

    def __init__(self, base: RuleBase, x: Array) -> None:
        self.base, self.values = base, x[base.inputs]
        grades = np.ones((len(base.corners), len(base.inputs) + 1, x.shape[1]))
        grades[:, :NONE] = trapezoid_grades(base.corners, self.values) * base.heights[..., None]
        self.firings = grades[:, base.conditions.T].prod(axis=1)  # [bound, rule, row]
        self.firings[:, 0] = base.default_weight

    def log_grade_derivatives(self) -> Array:
        """[bound, set, corner, row]"""
        a, b, c, d = (self.base.corners[..., n, None] for n in range(4))
        x = self.values
        rising, falling = ((a < x) & (x < b)) / (b - a), ((c < x) & (x < d)) / (d - c)
        tiny = 1e-100
        by_a = rising * (x - b) / np.maximum(x - a, tiny)
        by_d = falling * (x - c) / np.maximum(d - x, tiny)
        return np.stack([by_a, -rising, falling, by_d], axis=2)


class Inference(Firing):
    """A rule base's outputs [target, row] at the points ``x`` [input, row]."""

    def __init__(self, base: RuleBase, x: Array) -> None:
        super().__init__(base, x)
        # [end, target, rule, row], where the first two are broadcast for a type-1 rule base.
        self.takes_upper = self._switches() if base.is_type2 else None
        weights = (
            self.firings[None]
            if self.takes_upper is None
            else np.where(self.takes_upper, *self.firings)
        )
        self.shares = weights / weights.sum(axis=2, keepdims=True)
        self.ends = (base.consequents[:, :, None] @ self.shares)[:, :, 0]  # [end, target, row]
        self.outputs: Array = self.ends.mean(axis=0)

    def _switches(self) -> Mask:
        """Which rules take their upper firing. Every switch point is tried at every row."""
        upper, lower = self.firings
        # Mirrored, the right end is a least weighted average too.
        mirrored = self.base.consequents * np.array([1, -1])[:, None, None]
        raised = mirrored[..., None, :] <= mirrored[..., :, None]  # [end, target, switch, rule]
        spare = upper - lower
        sums = mirrored[..., None, :] @ lower + (raised * mirrored[..., None, :]) @ spare
        least = (sums / (lower.sum(axis=0) + raised.astype(float) @ spare)).min(axis=2)
        return np.asarray(mirrored[..., None] <= least[:, :, None])

    def jacobian(self) -> Array:
        """The derivatives [parameter, target, row] of the outputs, with the switch points held.

        A weighted average y changes by share x (consequent - y) with the logarithm of a rule's
        firing, which is the sum of the logarithms of its grades.
        """
        base = self.base
        ends, targets, rules = base.consequents.shape
        rows = self.values.shape[1]
        shares = self.shares / ends
        by_firing = shares * (base.consequents[..., None] - self.ends[:, :, None])
        if self.takes_upper is None:
            by_bound = by_firing
        else:
            by_upper = (by_firing * self.takes_upper).sum(axis=0)
            by_bound = np.stack([by_upper, by_firing.sum(axis=0) - by_upper])
        by_grade = (base.uses @ by_bound).transpose(0, 2, 1, 3)  # [bound, set, target, row]
        by_consequent = np.zeros((ends, targets, rules, targets, rows))
        for target, share in enumerate(np.broadcast_to(shares, by_firing.shape).swapaxes(0, 1)):
            by_consequent[:, target, :, target] = share
        parts = (
            self.log_grade_derivatives()[:, :, :, None] * by_grade[:, :, None],
            by_grade / base.heights[..., None, None],
            by_consequent,
            by_firing[:, :, 0].sum(axis=0) / base.default_weight,
        )
        return np.concatenate([part.reshape(-1, targets, rows) for part in parts])
