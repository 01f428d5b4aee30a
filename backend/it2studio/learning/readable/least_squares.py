"""Levenberg-Marquardt steps on all of a rule base's numbers, none of which leaves it unreadable."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.constraints import constraints_on
from it2studio.learning.readable.inference import Inference
from it2studio.learning.readable.quadratic import TOLERANCE, constrained_step
from it2studio.learning.readable.rule_base import FAR, RuleBase
from it2studio.learning.readable.sample import NARROWEST_SET, Sample

# The ridge that pulls a consequent towards the mean of its rule's rows, so that a rule says what
# happens where it fires, rather than making up for another rule.
REGULARISATION = 2.5
SMOOTHING = 3.0  # The penalty on steep flanks, which can single out a few noisy rows.
EXACT = 1e-6  # A mean square error, of the target's variance, that is not worth lowering.
# Tuning ends after so many steps running that each gain less than this share of the error.
PATIENCE, SETTLED = 3, 2e-4
MOST_TRIALS = 6


@dataclass(frozen=True)
class Tuned:
    """``loss`` is the logarithm of the mean square error, plus the penalties per row and target.

    So the penalties count for less as there are more rows, and as those are fitted more exactly.
    """

    base: RuleBase
    loss: float


def penalty_of(inference: Inference, sample: Sample) -> tuple[float, Array]:
    """The penalties, in units of twice the log-likelihood, and their gradient with the
    rules' means held."""
    base = inference.base
    shares = inference.shares.mean(axis=(0, 1))
    strays = base.consequents - sample.y @ shares.T / (shares.sum(axis=1) + 1)
    ridge, smoothing = REGULARISATION / len(base.corners), SMOOTHING / len(base.corners)
    flanks = np.where(sample.categorical[base.inputs, None], FAR, base.flanks)
    steepness = 1 / (NARROWEST_SET * flanks)
    gradient = np.zeros(len(base.vector))
    corners, _, consequents, _ = base.split(gradient)
    corners[..., ::2] = smoothing * steepness / (flanks * (1 + steepness))
    corners[..., 1::2] = -corners[..., ::2]
    consequents[:] = 2 * ridge * strays
    penalty = ridge * (strays**2).sum() + smoothing * np.log1p(steepness).sum()
    return float(penalty), gradient


def loss_of(inference: Inference, sample: Sample) -> float:
    errors = sample.y - inference.outputs
    penalty = penalty_of(inference, sample)[0] / errors.size
    return math.log(float(np.vdot(errors, errors)) / errors.size + EXACT) + penalty


def tuned(base: RuleBase, sample: Sample, steps: int, stop: Callable[[], bool]) -> Tuned:
    """A readable rule base after at most ``steps`` steps, each of which lowers its loss."""
    constraints, inference = constraints_on(base, sample), Inference(base, sample.x)
    free, loss, damping, stalled = constraints.free, loss_of(inference, sample), 1.0, 0
    ridge = np.zeros(len(base.vector))
    base.split(ridge)[2][:] = REGULARISATION / len(base.corners)
    for _ in range(steps):
        if stalled == PATIENCE or stop():
            break
        errors = (sample.y - inference.outputs).ravel()
        variance = errors @ errors / len(errors) + EXACT
        jacobian = inference.jacobian()[free].reshape(len(free), -1)
        gradient = penalty_of(inference, sample)[1][free] / 2 - jacobian @ errors / variance
        hessian = jacobian @ jacobian.T / variance + np.diag(ridge[free])
        metric = np.diag((1 + len(errors) / 100) / _step_sizes(base)[free] ** 2)
        inequalities = constraints.matrix, constraints.shortfall(base.vector)
        for _ in range(MOST_TRIALS):
            step = constrained_step(hessian + damping * metric, gradient, *inequalities)
            if step is not None:
                trial = Inference(base.moved(free, step), sample.x)
                if (gain := loss - loss_of(trial, sample)) > 0:
                    break
            damping *= 5
        else:
            break
        base, inference, loss, damping = trial.base, trial, loss - gain, max(damping / 4, 1e-4)
        stalled = stalled + 1 if gain < SETTLED else 0
    return Tuned(base, loss)


def nearest_readable(base: RuleBase, sample: Sample) -> RuleBase | None:
    """The rule base with its sets moved as little as makes it readable, if there is room."""
    constraints = constraints_on(base, sample)
    free, shortfall = constraints.free, constraints.shortfall(base.vector)
    if (shortfall <= TOLERANCE).all():
        return base
    metric = np.diag(_step_sizes(base)[free] ** -2)
    step = constrained_step(metric, np.zeros(len(free)), constraints.matrix, shortfall)
    return None if step is None else base.moved(free, step)


def _step_sizes(base: RuleBase) -> Array:
    """How far each number can move before the Jacobian stops being a guide."""
    sizes = np.ones(len(base.vector))
    corners, heights, _, weight = base.split(sizes)
    corners[:] = np.repeat(base.flanks, 2, axis=2) / 2
    heights[:], weight[:] = base.heights / 2, base.default_weight / 2
    return sizes
