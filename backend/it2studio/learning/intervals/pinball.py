"""Training an interval's shape: a pinball loss on its ends, beside its midpoint's squared error.

All is in units of the type-1's RMSE. At a row, the half-width is the rules' spreads averaged by
their firing, times a tilt that is linear in the inputs, plus what the footprints add. The effects
of the sets' footprints are taken to add up; calibration makes good what that misses.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.rows import Indices

SMOOTHING = 0.2  # The pinball's corner is rounded over this share of the half-width.
FOOTPRINT_PRICE = 10.0  # A set's footprint acts on many rules.
MOST_LOGARITHM = 8.0
MOST_STEPS = 60


class Shape(NamedTuple):
    """``spreads`` [target, rule], ``tilts`` [target, ramp] and ``footprints`` [set]."""

    spreads: Array
    tilts: Array
    footprints: Array


@dataclass(frozen=True)
class Problem:
    """``errors`` [target, row] are the type-1's, and ``shares`` [target, row, rule] its rules'.

    ``ramps`` [row, ramp] rise or fall between 0 and 1 along an input. A unit of a set's footprint
    adds ``widening`` to the half-width and ``shifting`` to the midpoint, both [target, row, set],
    and it may have ``most_footprints`` [set] units.
    """

    coverage: float
    errors: Array
    shares: Array
    ramps: Array
    widening: Array
    shifting: Array
    most_footprints: Array

    def take(self, rows: Indices) -> Self:
        errors, shares, ramps = self.errors[:, rows], self.shares[:, rows], self.ramps[rows]
        effects = self.widening[:, rows], self.shifting[:, rows]
        return type(self)(self.coverage, errors, shares, ramps, *effects, self.most_footprints)

    def outcome(self, shape: Shape) -> tuple[Array, Array]:
        """The half-widths and the midpoints' errors, each [target, row]."""
        averaged, tilted = self._factors(shape)
        return (
            averaged * tilted + self.widening @ shape.footprints,
            self.errors - self.shifting @ shape.footprints,
        )

    def solved(self, penalty: float) -> Shape:
        """The best shape, where ``penalty`` pulls it towards the constant band."""
        from scipy.optimize import Bounds, minimize

        targets, _, rules = self.shares.shape
        free, tilts = targets * (1 + rules), targets * self.ramps.shape[1]
        lower = np.append(np.full(free, -MOST_LOGARITHM), np.zeros(tilts + self.widening.shape[2]))
        upper = np.append(np.full(free + tilts, MOST_LOGARITHM), self.most_footprints)
        start = np.zeros(len(lower))
        start[:targets] = 0.5  # About the logarithm of the normal distribution's 95% point.
        found = minimize(
            self.loss,
            start,
            (penalty,),
            "L-BFGS-B",
            jac=True,
            bounds=Bounds(lower, upper),
            options={"maxiter": MOST_STEPS, "ftol": 1e-6},
        )
        return self._shape(found.x)

    def loss(self, vector: Array, penalty: float) -> tuple[float, Array]:
        """The mean loss, and its gradient.

        With a half-width h, an error d and a = 1 - coverage, the pinball losses of the two ends,
        at the levels a / 2 and 1 - a / 2, add up to a h + max(|d| - h, 0). They are divided by a.
        """
        shape, missed = self._shape(vector), 1 - self.coverage
        half, errors = self.outcome(shape)
        reach = np.stack([errors, -errors]) / (SMOOTHING * half)
        excess = np.logaddexp(0, reach - 1 / SMOOTHING)
        outside = -np.expm1(-excess)
        losses = half * (1 + SMOOTHING / missed * excess.sum(axis=0)) + errors**2
        by_half = 1 + SMOOTHING / missed * (excess - outside * reach).sum(axis=0)
        by_error = (outside[0] - outside[1]) / missed + 2 * errors

        averaged, tilted = self._factors(shape)
        by_spread = ((by_half * tilted)[:, None] @ self.shares)[:, 0] * shape.spreads
        by_tilt = (by_half * averaged) @ self.ramps * (1 + shape.tilts)
        by_footprint = by_half[:, None] @ self.widening - by_error[:, None] @ self.shifting
        parts = by_spread.sum(axis=1), by_spread, by_tilt, by_footprint.sum(axis=0)
        gradient = np.concatenate([part.ravel() for part in parts])
        prices = penalty * np.repeat([0, 1, 1, FOOTPRINT_PRICE], [part.size for part in parts])
        total = losses.sum() + prices @ vector**2
        return float(total / losses.size), (gradient + 2 * prices * vector) / losses.size

    def _factors(self, shape: Shape) -> tuple[Array, Array]:
        return (self.shares @ shape.spreads[..., None])[..., 0], 1 + shape.tilts @ self.ramps.T

    def _shape(self, vector: Array) -> Shape:
        """The vector has logarithms: of each target's common spread, of each rule's multiple of
        that, and of 1 + each tilt. Then come the footprints."""
        targets, _, rules = self.shares.shape
        ends = np.cumsum([1, rules, self.ramps.shape[1]]) * targets
        common, own, tilts, footprints = np.split(vector, ends)
        spreads = np.exp(common[:, None] + own.reshape(targets, rules))
        return Shape(spreads, np.expm1(tilts).reshape(targets, self.ramps.shape[1]), footprints)
