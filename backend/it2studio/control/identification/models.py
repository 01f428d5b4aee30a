"""The forms of model, and their exact responses to an input that is held between uneven times."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from it2studio.engine.layout import Array

# Partial fractions need distinct poles, so critical damping is missed by this much.
_NEAR_CRITICAL = 1e-8


class Steps(NamedTuple):
    """An input as the times at which it changes, and by how much. The first time is 0."""

    times: Array
    sizes: Array


@dataclass(frozen=True)
class Form:
    """K (Tz s + 1) exp(-θ s) / D(s), where D is 1, T s + 1 or T²s² + 2ζT s + 1, perhaps times s.

    Its *shape* is θ and, as far as it has them, log T and log ζ. K and Tz enter linearly.
    """

    name: str
    title: str
    lags: int
    integrates: bool = False
    has_zero: bool = False

    @property
    def parameters(self) -> int:
        return 2 + self.lags + self.has_zero

    def denominator(self, shape: Array) -> list[float]:
        time, damping = [*np.exp(shape[1:]).tolist(), 0.0, 0.0][:2]
        lags = [[1.0], [time, 1.0], [time**2, 2 * damping * time, 1.0]][self.lags]
        return lags + [0.0] * self.integrates

    def responses(self, shape: Array, steps: Steps, times: Array) -> Array:
        """A column for each coefficient of the numerator: the response of s / D, then of 1 / D."""
        since = np.maximum(times - shape[0], 0)
        last = np.searchsorted(steps.times, since, side="right") - 1
        since -= steps.times[last]
        levels = np.cumsum(steps.sizes)
        # A step response is 1 + the sum of r exp(p t) over the poles p, with their residues r.
        modes = [
            (p, r * _decayed(p, steps)[last] * np.exp(p * since)) for p, r in self._poles(shape)
        ]
        if self.integrates:
            areas = np.concatenate([[0], np.cumsum(levels[:-1] * np.diff(steps.times))])
            lagging = sum((mode + levels[last]) / pole for pole, mode in modes)
            return np.column_stack([areas[last] + levels[last] * since + lagging])
        response = levels[last] + sum(mode for _, mode in modes)
        slope = [sum(pole * mode for pole, mode in modes)] if self.has_zero else []
        return np.column_stack([*slope, response]).real

    def _poles(self, shape: Array) -> list[tuple[complex, complex]]:
        """Each pole of the lags with its residue. One of a complex pair stands for both."""
        if self.lags < 2:
            return [(-np.exp(-shape[1]), -1.0)] if self.lags else []
        time, damping = np.exp(shape[1:])
        excess = damping**2 - 1
        root = np.emath.sqrt(excess if abs(excess) > _NEAR_CRITICAL else _NEAR_CRITICAL)
        fast = -(damping + root) / time
        slow = 1 / (time**2 * fast)
        poles = [(slow, fast / (slow - fast)), (fast, slow / (fast - slow))]
        return [(slow, 2 * poles[0][1])] if root.imag else poles


def _decayed(pole: complex, steps: Steps) -> Array:
    """At each step, the sum of the steps so far, each times exp(pole x its age)."""
    from scipy.linalg import solve_banded

    fading = np.exp(pole * np.diff(steps.times))
    bands = np.array([np.ones(len(steps.times)), np.append(-fading, 0)])
    sizes = steps.sizes.astype(bands.dtype)
    return np.asarray(solve_banded((1, 0), bands, sizes, check_finite=False))


FORMS = (
    Form("first_order", "First order", 1),
    Form("second_order", "Second order", 2),
    Form("second_order_zero", "Second order with a zero", 2, has_zero=True),
    Form("integrating", "Integrating", 0, integrates=True),
    Form("integrating_lag", "Integrating with a lag", 1, integrates=True),
)
