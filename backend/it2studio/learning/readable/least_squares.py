"""Levenberg-Marquardt steps on all of a rule base's numbers, none of which leaves it unreadable."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.constraints import constraints_on
from it2studio.learning.readable.inference import Inference
from it2studio.learning.readable.penalties import SetPenalty
from it2studio.learning.readable.quadratic import TOLERANCE, constrained_step
from it2studio.learning.readable.rule_base import RuleBase
from it2studio.learning.readable.sample import Sample
from it2studio.learning.rows import Indices

# The ridge that pulls a consequent towards the mean of its rule's rows, so that a rule says what
# happens where it fires, rather than making up for another rule.
REGULARISATION = 2.5
EXACT = 1e-6  # A mean square error, of the target's variance, that is not worth lowering.
# Tuning ends after so many steps running that each gain less than this share of the error.
PATIENCE, SETTLED = 3, 2e-4
MOST_TRIALS, LEAST_DAMPING = 5, 1e-3


@dataclass(frozen=True)
class Tuned:
    base: RuleBase
    loss: float


class AnyLoss(Protocol):
    """A rule base's loss on a sample, as a mean of ``count`` terms."""

    base: RuleBase
    value: float
    count: int

    def derivatives(self, free: Indices) -> tuple[Array, Array]: ...


LossOf = Callable[[RuleBase, Sample], AnyLoss]


class Loss:
    """The logarithm of the mean square error, plus the penalties per row and target.

    So the penalties count for less as there are more rows, and as those are fitted more exactly.
    """

    def __init__(self, base: RuleBase, sample: Sample) -> None:
        self.base, self._inference = base, Inference(base, sample.x)
        self._errors = (sample.y - self._inference.outputs).ravel()
        self._variance = float(self._errors @ self._errors) / sample.y.size + EXACT
        shares, bounds = self._inference.shares.mean(axis=(0, 1)), len(base.corners)
        # With one more row at the target's mean, since a rule may have none.
        self._strays = base.consequents - sample.y @ shares.T / (shares.sum(axis=1) + 1)
        self._ridge, self._sets = REGULARISATION / bounds, SetPenalty(base, sample)
        penalty = self._ridge * np.vdot(self._strays, self._strays) + self._sets.value
        self.count = sample.y.size
        self.value = math.log(self._variance) + float(penalty) / self.count

    def derivatives(self, free: Indices) -> tuple[Array, Array]:
        """Gauss-Newton's Hessian and the gradient, of the loss times half the number of errors.

        The means of the rules' rows are taken as fixed.
        """
        base = self.base
        curvature, gradient = np.zeros(len(base.vector)), self._sets.gradient()
        base.split(gradient)[2][:] = self._ridge * self._strays
        base.split(curvature)[2][:] = self._ridge
        jacobian = self._inference.jacobian()[free].reshape(len(free), -1)
        hessian = jacobian @ jacobian.T / self._variance + np.diag(curvature[free])
        return hessian, gradient[free] - jacobian @ self._errors / self._variance


def descent(base: RuleBase, sample: Sample, loss_of: LossOf = Loss) -> Iterator[Tuned]:
    """The nearest readable rule base, and then better and better ones, until they settle.

    There are none if its sets have no room to be readable.
    """
    constraints = constraints_on(base, sample)
    free, matrix = constraints.free, constraints.matrix
    if ((shortfall := constraints.shortfall(base.vector)) > TOLERANCE).any():
        step = constrained_step(_metric(base, sample, free), np.zeros(len(free)), matrix, shortfall)
        if step is None:
            return
        base = base.moved(free, step)
    loss = loss_of(base, sample)
    damping, stalled = 1 + loss.count / 100, 0
    yield Tuned(base, loss.value)
    while stalled < PATIENCE:
        hessian, gradient = loss.derivatives(free)
        metric = _metric(loss.base, sample, free)
        shortfall = constraints.shortfall(loss.base.vector)
        for _ in range(MOST_TRIALS):
            step = constrained_step(hessian + damping * metric, gradient, matrix, shortfall)
            trial = loss if step is None else loss_of(loss.base.moved(free, step), sample)
            if trial.value < loss.value:
                break
            damping *= 6
        else:
            return
        stalled = stalled + 1 if loss.value - trial.value < SETTLED else 0
        loss, damping = trial, max(damping / 3, LEAST_DAMPING)
        yield Tuned(loss.base, loss.value)


def _metric(base: RuleBase, sample: Sample, free: Indices) -> Array:
    """Measures a step by how far each number can move before the Jacobian stops being a guide."""
    sizes = np.ones(len(base.vector))
    corners, heights, consequents, weight = base.split(sizes)
    corners[:] = np.repeat(base.flanks, 2, axis=2) / 2
    heights[:], weight[:] = base.heights / 2, base.default_weight / 2
    if sample.has_classes:
        consequents[:] = base.consequents / 2
    return np.diag(sizes[free] ** -2)
