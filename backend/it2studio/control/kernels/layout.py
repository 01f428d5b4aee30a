"""The arrays that the compiled loop reads and fills."""

from typing import NamedTuple

from it2studio.engine.kernels import interpreter, lanes
from it2studio.engine.layout import Array, Integers

# Equations are integrated for a block of this many runs at once, with the engine's operations.
BLOCK = lanes.WIDTH
OPERATIONS = interpreter.OPERATIONS

# Columns of Runs.counts, Runs.numbers and the planes of Runs.signals.
STEPS, WHOLE_DELAY, RAMPS = range(3)
DELAY_FRACTION, BOUND, SCALE, NOISE_LEVEL, FIRST_OUTPUT = range(5)
SET_POINT, LOAD, NOISE = range(3)
# What a design's input can be given, in the order of design.loop.Signal.
ERROR, RATE, INTEGRAL, ACCELERATION = range(4)
# The planes of a trace. Three gains and the design's inputs follow, unless only metrics are wanted.
OUTPUT, CONTROL, GAINS, INPUTS = 0, 1, 2, 5
# Columns of the events. The CULPRIT is the formula at fault, and the output's is the last.
# After an UNDEFINED_RULE it is the design's output.
STOPPED_AT, UNANSWERED, FAULT, CULPRIT = range(4)
NO_FAULT, RAN_AWAY, DIVERGED, UNDEFINED, STIFF, UNDEFINED_RULE = range(6)

METRICS = ("rise_time", "overshoot", "settling_time", "iae", "ise", "itae", "effort", "unstable")
RISE_TIME, OVERSHOOT, SETTLING_TIME, IAE, ISE, ITAE, EFFORT, UNSTABLE = range(8)


class Machine(NamedTuple):
    """A plant's equations as data, so that new ones need no compiling."""

    rates: Integers
    """[instruction]: an operation, the register that it fills, and those of three operands."""
    output: Integers
    """Such a program for the output."""
    results: Integers
    """The register of each state's rate, and then the output's. A linear plant has none."""
    registers: Array
    """[block, register, run]: the first states, the input, the time, and what the programs use."""
    spare_steps: float
    """How many integration steps a run may take beyond its allowance for each sample."""


class Runs(NamedTuple):
    """Scenarios that are stepped side by side, since the engine does eight rows for one's price."""

    sample_time: float
    counts: Integers
    """[run]: its STEPS, the WHOLE steps in its DELAY, whether it has RAMPS."""
    numbers: Array
    """[run]: the rest of the delay in steps, the BOUND past which the output has run away, the
    SCALE of its moves, the NOISE_LEVEL and the FIRST_OUTPUT."""
    signals: Array
    """[run, SET_POINT | LOAD | NOISE, step]."""
    matrices: Array
    """[run]: for n states, rows 0 to n - 1 hold the transition matrix and the responses to the
    older and the newer delayed input; row n holds the output's weights and the feedthrough."""
    machine: Machine


Three = tuple[float, float, float]


class Controller(NamedTuple):
    """Any controller, as a proportional, an integral and a derivative term.

    A term's gain is its base plus its scale times one of the design's outputs. The derivative's
    multiplies the rate. The others multiply the error if ``on_error``, and else stand as they are.
    """

    fuzzy: bool
    """Whether the design is asked at all."""
    signals: tuple[int, int, int]
    input_gains: Three
    input_offsets: Three
    outputs: tuple[int, int, int]
    """Each term's output, or -1 for none."""
    output_offset: float
    bases: Three
    scales: Three
    on_error: bool
    push: float
    """Has the sign with which the error's integral, as an input, moves the control signal."""
    bias: float
    smoothing: float
    rate_of_error: bool
    low: float
    high: float
    anti_windup: bool
