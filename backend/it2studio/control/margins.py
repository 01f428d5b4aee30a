"""How far a linear loop is from instability, by Nyquist's criterion."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from it2studio.control.open_loop import Complex, OpenLoop
from it2studio.engine.layout import Array

# Frequencies here are angles, in radians per sample. No scenario could show a slower motion.
LOWEST = 1e-8
POINTS = 400
# The grid is refined until neither the phase nor the logarithm of the gain moves by more.
FINE = 0.08
MOST_REFINEMENTS, MOST_POINTS = 30, 5000
# The path runs this share of the frequency outside the unit circle, to pass any pole on it.
CLEARANCE = 1e-9
# A gain that may change by more than this factor has no limit worth giving.
WIDEST = 1e6


@dataclass(frozen=True)
class Margins:
    """Each margin is None where there is no limit, and all are if the loop is not stable.

    The loop stays stable while its gain is multiplied by anything between ``lower_gain_margin``
    and ``gain_margin``. ``phase_margin`` is in degrees, at ``gain_crossover`` rad/s, and
    ``delay_margin`` in seconds. Each is the least over all crossovers.
    """

    stable: bool
    gain_margin: float | None = None
    lower_gain_margin: float | None = None
    phase_margin: float | None = None
    gain_crossover: float | None = None
    delay_margin: float | None = None


class FrequencyResponse:
    """An open loop's gain and unwrapped phase, up to half the sampling rate."""

    def __init__(self, open_loop: OpenLoop) -> None:
        self._open_loop, self._poles = open_loop, open_loop.poles()
        self._delay, self._dt = open_loop.plant.whole_delay, open_loop.loop.sample_time
        resonances = np.clip(np.abs(np.angle(self._poles)), LOWEST, math.pi)
        angles = np.union1d(np.geomspace(LOWEST, math.pi, POINTS), resonances)
        values = self._values(angles)
        for _ in range(MOST_REFINEMENTS):
            is_coarse = np.abs(np.log(values[1:] / values[:-1])) > FINE
            is_coarse &= np.abs(values[1:]) > 1 / WIDEST
            if not is_coarse.any() or len(angles) > MOST_POINTS:
                break
            at = np.flatnonzero(is_coarse) + 1
            middles = np.sqrt(angles[at - 1] * angles[at])
            angles, values = (
                np.insert(angles, at, middles),
                np.insert(values, at, self._values(middles)),
            )
        at = np.flatnonzero(np.diff(np.abs(values) > 1)) + 1
        crossovers = np.array(
            [self._root(lambda x: math.log(self._gain(x)), angles, end) for end in at.tolist()]
        )
        self._angles = np.insert(angles, at, crossovers)
        self._undelayed = np.insert(values, at, self._values(crossovers))
        self._crossovers = at + np.arange(len(at))
        self._gains = np.abs(self._undelayed)
        self._phases = np.unwrap(np.angle(self._undelayed)) - self._delay * self._angles

    def bode(self) -> tuple[Array, Array, Array]:
        """Frequencies in rad/s, decibels and degrees, around where the gain is near 1."""
        anchors = self._angles[self._crossovers] if len(self._crossovers) else np.array([3e-3])
        shown = (self._angles >= anchors[0] / 100) & (self._angles <= anchors[-1] * 100)
        shown &= self._gains > 1 / WIDEST**2
        # Whole turns are taken off, so that the first crossover is seen against -180 degrees.
        turns = np.ceil(np.interp(anchors[0], self._angles, self._phases) / math.tau - 0.25)
        degrees = np.degrees(self._phases[shown] - turns * math.tau)
        return self._angles[shown] / self._dt, 20 * np.log10(self._gains[shown]), degrees

    def margins(self) -> Margins:
        if not self._is_stable():
            return Margins(stable=False)
        gains = [gain for gain in self._gains_at_half_turns() if 1 / WIDEST < gain < WIDEST]
        upper = min((1 / gain for gain in gains if gain < 1), default=None)
        lower = max((1 / gain for gain in gains if gain > 1), default=None)
        if not len(self._crossovers):
            return Margins(True, upper, lower)
        frequencies = self._angles[self._crossovers] / self._dt
        lags = (self._phases[self._crossovers] + math.pi) % math.tau
        turns = np.minimum(lags, math.tau - lags)
        phase, crossover = math.degrees(turns.min()), float(frequencies[turns.argmin()])
        return Margins(True, upper, lower, phase, crossover, float((lags / frequencies).min()))

    def _is_stable(self) -> bool:
        """(1 + L) times each pole's 1 - p / z has the closed loop's poles as its zeros. They are
        all inside the unit circle if its phase ends where it began.
        """
        loop = self._gains * np.exp(1j * self._phases)
        # Between two crossovers either 1 + L or 1 + 1 / L stays in the right half-plane.
        is_large = self._gains[1:] * self._gains[:-1] > 1
        small, large = np.angle(1 + loop), self._phases + np.angle(1 + loop.conj() / self._gains**2)
        turned = np.where(is_large, np.diff(large), np.diff(small)).sum()
        factors = 1 - self._poles[:, None] * np.exp(-self._log_z(self._angles))
        turned += np.diff(np.unwrap(np.angle(factors))).sum()
        return bool(abs(turned) < math.pi / 4)

    def _gains_at_half_turns(self) -> list[float]:
        """Where L is real and negative: at either end, and at the crossings that could matter."""
        ends = [at for at in (0, -1) if math.cos(self._phases[at]) < -1 + 1e-6]
        turns = np.floor((self._phases + math.pi) / math.tau)
        crossed = np.flatnonzero(np.diff(turns)) + 1
        nearness = np.log(self._gains[crossed - 1] * self._gains[crossed]) / 2
        gains: list[float] = self._gains[ends].tolist()
        for side in (nearness > 0, nearness <= 0):
            distances = np.abs(nearness[side])
            for end in crossed[side][distances <= distances.min(initial=np.inf) + 2 * FINE]:
                # A long delay turns many times in one step, over which the gain rises or falls.
                low, high = sorted(turns[end - 1 : end + 1])
                gains += [self._gain_at(math.tau * n - math.pi, end) for n in {low + 1, high}]
        return gains

    def _gain_at(self, phase: float, end: int) -> float:
        """The gain at that phase, which is passed in the step before ``end``."""

        def beyond(angle: float) -> float:
            turned = np.angle(self._values(np.array([angle]))[0] / self._undelayed[end])
            return float(
                self._phases[end] + turned - self._delay * (angle - self._angles[end]) - phase
            )

        return self._gain(self._root(beyond, self._angles, end))

    @staticmethod
    def _root(function: Callable[[float], float], angles: Array, end: int) -> float:
        from scipy.optimize import brentq

        low, high = angles[end - 1 : end + 1].tolist()
        if function(low) * function(high) >= 0:  # It is at one end, to within rounding.
            return float(min(low, high, key=lambda angle: abs(function(angle))))
        return float(brentq(function, low, high, xtol=1e-12 * low))

    def _gain(self, angle: float) -> float:
        return float(np.abs(self._values(np.array([angle]))[0]))

    def _values(self, angles: Array) -> Complex:
        values = self._open_loop.undelayed(self._log_z(angles))
        return np.where(np.abs(values) > 1e-100, values, 1e-100)

    @staticmethod
    def _log_z(angles: Array) -> Complex:
        return np.asarray(angles * (CLEARANCE + 1j))
