"""Levenberg-Marquardt steps on all of a rule base's numbers, none of which leaves it unreadable."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.constraints import constraints_on
from it2studio.learning.readable.inference import Inference
from it2studio.learning.readable.quadratic import TOLERANCE, constrained_step
from it2studio.learning.readable.rule_base import RuleBase
from it2studio.learning.readable.sample import NARROWEST_SET, Sample
from it2studio.learning.rows import Indices

# The penalties are in units of twice the log-likelihood.
CONDITION_PRICE, SET_PRICE = 3.0, 4.0
# The ridge that pulls a consequent towards the mean of its rule's rows, so that a rule says what
# happens where it fires, rather than making up for another rule.
REGULARISATION = 2.5
SMOOTHING = 3.0  # The penalty on steep flanks, which can single out a few noisy rows.
EXACT = 1e-6  # A mean square error, of the target's variance, that is not worth lowering.
# Tuning ends after so many steps running that each gain less than this share of the error.
PATIENCE, SETTLED = 3, 2e-4
MOST_TRIALS, LEAST_DAMPING = 5, 1e-3


@dataclass(frozen=True)
class Tuned:
    """``loss`` is the logarithm of the mean square error, plus the penalties per row and target.

    So the penalties count for less as there are more rows, and as those are fitted more exactly.
    """

    base: RuleBase
    loss: float


class Loss:
    """A rule base's loss on a sample, and its derivatives."""

    def __init__(self, base: RuleBase, sample: Sample) -> None:
        self.base, self._inference = base, Inference(base, sample.x)
        self._errors = (sample.y - self._inference.outputs).ravel()
        self._variance = float(self._errors @ self._errors) / sample.y.size + EXACT
        shares, bounds = self._inference.shares.mean(axis=(0, 1)), len(base.corners)
        # With one more row at the target's mean, since a rule may have none.
        self._strays = base.consequents - sample.y @ shares.T / (shares.sum(axis=1) + 1)
        self._ridge, self._smoothing = REGULARISATION / bounds, SMOOTHING / bounds
        # A flank across the whole input has a steepness of about 1. A category's does not count.
        self._steepness = ~sample.categorical[base.inputs, None] / (NARROWEST_SET * base.flanks)
        penalty = self._ridge * np.vdot(self._strays, self._strays)
        penalty += self._smoothing * np.log1p(self._steepness).sum()
        penalty += CONDITION_PRICE * base.uses.sum() + SET_PRICE * len(base.inputs)
        self.value = math.log(self._variance) + float(penalty) / sample.y.size

    def derivatives(self, free: Indices) -> tuple[Array, Array]:
        """Gauss-Newton's Hessian and the gradient, of the loss times half the number of errors.

        The means of the rules' rows are taken as fixed.
        """
        base = self.base
        curvature, gradient = np.zeros((2, len(base.vector)))
        corners, _, consequents, _ = base.split(gradient)
        corners[..., ::2] = self._smoothing / 2 / base.flanks * (1 - 1 / (1 + self._steepness))
        corners[..., 1::2] = -corners[..., ::2]
        consequents[:], base.split(curvature)[2][:] = self._ridge * self._strays, self._ridge
        jacobian = self._inference.jacobian()[free].reshape(len(free), -1)
        hessian = jacobian @ jacobian.T / self._variance + np.diag(curvature[free])
        return hessian, gradient[free] - jacobian @ self._errors / self._variance


def descent(base: RuleBase, sample: Sample) -> Iterator[Tuned]:
    """The nearest readable rule base, and then better and better ones, until they settle.

    There are none if its sets have no room to be readable.
    """
    constraints = constraints_on(base, sample)
    free, matrix = constraints.free, constraints.matrix
    if ((shortfall := constraints.shortfall(base.vector)) > TOLERANCE).any():
        step = constrained_step(_metric(base, free), np.zeros(len(free)), matrix, shortfall)
        if step is None:
            return
        base = base.moved(free, step)
    loss, damping, stalled = Loss(base, sample), 1 + sample.y.size / 100, 0
    yield Tuned(base, loss.value)
    while stalled < PATIENCE:
        hessian, gradient = loss.derivatives(free)
        metric, shortfall = _metric(loss.base, free), constraints.shortfall(loss.base.vector)
        for _ in range(MOST_TRIALS):
            step = constrained_step(hessian + damping * metric, gradient, matrix, shortfall)
            trial = loss if step is None else Loss(loss.base.moved(free, step), sample)
            if trial.value < loss.value:
                break
            damping *= 6
        else:
            return
        stalled = stalled + 1 if loss.value - trial.value < SETTLED else 0
        loss, damping = trial, max(damping / 3, LEAST_DAMPING)
        yield Tuned(loss.base, loss.value)


def _metric(base: RuleBase, free: Indices) -> Array:
    """Measures a step by how far each number can move before the Jacobian stops being a guide."""
    sizes = np.ones(len(base.vector))
    corners, heights, _, weight = base.split(sizes)
    corners[:] = np.repeat(base.flanks, 2, axis=2) / 2
    heights[:], weight[:] = base.heights / 2, base.default_weight / 2
    return np.diag(sizes[free] ** -2)
