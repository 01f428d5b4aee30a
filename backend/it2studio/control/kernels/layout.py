"""The arrays that the compiled loop reads and fills."""

from typing import NamedTuple

from it2studio.engine.layout import Array, Integers

LINEAR, TANKS, PENDULUM = range(3)
GRAVITY = 9.81

# Columns of Runs.counts, Runs.numbers and the planes of Runs.signals.
STEPS, WHOLE_DELAY, SUBSTEPS, RAMPS = range(4)
DELAY_FRACTION, BOUND, SCALE, NOISE_LEVEL, FIRST_QUANTITY = range(5)
SET_POINT, LOAD, NOISE = range(3)
# The planes of a trace. The last two are left out when only metrics are wanted.
OUTPUT, CONTROL, ERROR_INPUT, RATE_INPUT = range(4)
# Columns of the events.
RUNAWAY_AT, UNANSWERED = range(2)

METRICS = ("rise_time", "overshoot", "settling_time", "iae", "ise", "itae", "effort", "unstable")
RISE_TIME, OVERSHOOT, SETTLING_TIME, IAE, ISE, ITAE, EFFORT, UNSTABLE = range(8)


class Runs(NamedTuple):
    """Scenarios that are stepped side by side, since the engine does eight rows for one's price."""

    kind: int
    sample_time: float
    counts: Integers
    """[run]: its STEPS, the WHOLE steps in its DELAY, SUBSTEPS per step, whether it has RAMPS."""
    numbers: Array
    """[run]: the rest of the delay in steps, the BOUND past which the output has run away, the
    SCALE of its moves, the NOISE_LEVEL, then a nonlinear plant's three quantities."""
    signals: Array
    """[run, SET_POINT | LOAD | NOISE, step]."""
    states: Array
    """[run]: the plant's first state."""
    matrices: Array
    """[run]: for n states, rows 0 to n - 1 hold the transition matrix and the responses to the
    older and the newer delayed input; row n holds the output's weights and the feedthrough."""


class Controller(NamedTuple):
    """Either controller. A PID uses ``error_gain``, ``rate_gain`` and ``integral_gain`` only."""

    fuzzy: bool
    error_input: int
    error_gain: float
    rate_gain: float
    output_gain: float
    integral_gain: float
    smoothing: float
    rate_of_error: bool
    low: float
    high: float
    anti_windup: bool
