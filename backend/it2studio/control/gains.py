"""Gains as parameters. They span decades, so optimisers move them on a logarithmic scale."""

import math

from it2studio.design.control import ControlSetup, Loop, Pid
from it2studio.design.plants import LARGEST
from it2studio.learning.parameters import Array, Parameter

FUZZY_DECADES = 1.3
PID_RANGE = 30.0


class LoopGains:
    """The scaling gains that the loop uses and that are not 0, as powers of ten of their start."""

    def __init__(self, loop: Loop, inputs: int, free: bool) -> None:
        used = {
            "error_gain": True,
            "rate_gain": inputs > 1,
            "output_gain": loop.kind != "pi",
            "integral_gain": loop.kind != "pd",
        }
        self.loop = loop
        self.starts = {n: getattr(loop, n) for n in used if free and used[n] and getattr(loop, n)}
        self.parameters = [Parameter(n, 0.0, -FUZZY_DECADES, FUZZY_DECADES) for n in self.starts]

    def at(self, vector: Array) -> Loop:
        """The loop whose gains are the last numbers of ``vector``."""
        powers = vector[len(vector) - len(self.starts) :].tolist()
        pairs = zip(self.starts.items(), powers, strict=True)
        return self.loop.model_copy(update={n: _held(gain * 10**p) for (n, gain), p in pairs})


class PidGains:
    """gain = unit sinh(t): logarithmic for large gains, yet able to reach 0 and to leave it."""

    def __init__(self, setup: ControlSetup) -> None:
        pid = setup.pid
        # A gain that starts at 0 gets its size from the others and from the scenarios' length.
        time = min(scenario.duration for scenario in setup.scenarios) / 20
        size = pid.proportional or pid.integral * time or pid.derivative / time or 1.0
        usual = {"proportional": size, "integral": size / time, "derivative": size * time / 4}
        self.units = {n: (getattr(pid, n) or guess) / PID_RANGE for n, guess in usual.items()}
        self.parameters = [
            Parameter(name, math.asinh(getattr(pid, name) / unit), 0.0, math.asinh(PID_RANGE**2))
            for name, unit in self.units.items()
        ]

    def at(self, vector: Array) -> Pid:
        pairs = zip(self.units.items(), vector.tolist(), strict=True)
        return Pid(**{name: _held(unit * math.sinh(t)) for (name, unit), t in pairs})


def _held(gain: float) -> float:
    return max(-LARGEST, min(gain, LARGEST))
