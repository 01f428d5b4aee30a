"""One sample time of a plant's equations, by Dormand and Prince's Runge-Kutta pair of order 5(4).

Each run of a block has a lane and steps of its own, so its result is the same alone or in company.
Steps are measured in sample times.
"""

import math

import numpy as np

from it2studio.control.kernels import layout
from it2studio.control.kernels.layout import Machine
from it2studio.control.kernels.programs import execute
from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.lanes import (
    Lanes,
    absolute,
    any_lane,
    element,
    in_lane,
    load,
    maximum,
    minimum,
    repeat,
    square_root,
    store,
    where,
)
from it2studio.engine.layout import Array

# A step's error may be this share of how far the state has been from its start, in any unit.
TOLERANCE = 1e-6
STEPS_PER_SAMPLE = 20
_ROUNDING = 1e-15
_SHORT, _SHORTEST_UNDEFINED, _SHORTEST = 1e-6, 1e-9, 1e-14
_OVERFLOWING = 1e100

_STAGES = 7
_MOMENTS = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])
# Each stage's weights on the rates before it. The last row gives the error.
_WEIGHTS = np.array(
    [
        [0, 0, 0, 0, 0, 0, 0],
        [1 / 5, 0, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0],
        [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40],
    ]
)

# The rows that are kept of each state: now, at the start, its farthest from there, and its rates.
NOW, START, _TRAVEL, _RATES = range(4)
STATE_ROWS = _RATES + _STAGES
# The rows of a block's ports to the loop. DONE is the share of the sample time that is behind it.
OLDER, NEWER, FRACTION, DONE, NEXT_STEP, _STEPS_TAKEN, FAULT, CULPRIT, OUTPUT = range(9)
PORTS = 9


@inlined
def _blend(states: Array, state: int, stage: int) -> Lanes:
    total = repeat(0.0)
    for earlier in range(stage):
        weight = element(_WEIGHTS, _STAGES * stage + earlier)
        total += weight * load(states, STATE_ROWS * state + _RATES + earlier)
    return total


@inlined
def _try_step(
    machine: Machine, registers: Array, states: Array, runs: int, time: Lanes, seconds: Lanes
) -> None:
    """Fill in the rates, and leave the step's end in the first registers."""
    order = len(states)
    for stage in range(_STAGES):
        for state in range(order):
            now = load(states, STATE_ROWS * state + NOW)
            store(registers, state, now + seconds * _blend(states, state, stage))
        store(registers, order + 1, time + element(_MOMENTS, stage) * seconds)
        execute(machine.rates, registers, runs)
        for state in range(order):
            rate = load(registers, element(machine.results, state))
            store(states, STATE_ROWS * state + _RATES + stage, rate)


@inlined
def _error(registers: Array, states: Array, step: Lanes, seconds: Lanes) -> tuple[Lanes, Lanes]:
    """The step's error, as a multiple of what is allowed, and the size of the states."""
    size, total = repeat(1e-280), repeat(0.0)
    for state in range(len(states)):
        size += absolute(load(states, STATE_ROWS * state + NOW))
    for state in range(len(states)):
        travel = load(states, STATE_ROWS * state + _TRAVEL)
        away = absolute(load(registers, state) - load(states, STATE_ROWS * state + START))
        allowed = TOLERANCE * maximum(travel, away) + _ROUNDING * size
        # A state that only now starts to move has no size yet to judge its error by.
        starting = (step <= _SHORT) & (100.0 * travel < away)
        error = absolute(seconds * _blend(states, state, _STAGES)) / allowed
        total += error * where(starting, 0.0, 1.0)
    return total, size


@inlined
def _keep(registers: Array, states: Array, accepted: Lanes) -> None:
    for state in range(len(states)):
        first = STATE_ROWS * state
        now = where(accepted, load(registers, state), load(states, first + NOW))
        away = absolute(now - load(states, first + START))
        store(states, first + NOW, now)
        store(states, first + _TRAVEL, maximum(load(states, first + _TRAVEL), away))
        store(registers, state, now)


@inner
def _culprit(states: Array, lane: int) -> int:
    """The state whose rate was first undefined in the last step tried, or else the fastest."""
    fastest = 0
    for row in range(_RATES, STATE_ROWS):
        for state in range(len(states)):
            if not math.isfinite(states[state, row, lane]):
                return state
            if abs(states[state, row, lane]) > abs(states[fastest, row, lane]):
                fastest = state
    return fastest


@inner
def integrate(
    machine: Machine,
    registers: Array,
    states: Array,
    ports: Array,
    runs: int,
    sample: int,
    dt: float,
) -> None:
    """Move each run that is not DONE to the end of this ``sample``, or set its FAULT.

    ``states`` is [state, row, run]. A delay that is not a whole number of samples makes the plant
    see the OLDER input for a FRACTION of the sample time, and then the NEWER.
    """
    order, fraction = len(states), load(ports, FRACTION)
    done, wish, taken = load(ports, DONE), load(ports, NEXT_STEP), load(ports, _STEPS_TAKEN)
    allowance = machine.spare_steps + STEPS_PER_SAMPLE * sample
    while any_lane(done < 1.0):
        active, early = done < 1.0, done < fraction
        end = where(early, fraction, 1.0)
        step, arrives = minimum(wish, end - done), wish >= end - done
        store(registers, order, where(early, load(ports, OLDER), load(ports, NEWER)))
        _try_step(machine, registers, states, runs, (done + float(sample)) * dt, step * dt)
        error, size = _error(registers, states, step, step * dt)
        accepted, finite = active & (error <= 1.0), error < math.inf
        _keep(registers, states, accepted)
        done = where(accepted, where(arrives, end, done + step), done)

        growth = where(finite, 0.9 / square_root(square_root(error)), 0.0)
        fitting = minimum(step * minimum(maximum(growth, 0.2), 5.0), 1.0)
        wish = where(active, where(accepted & arrives, maximum(wish, fitting), fitting), wish)
        taken += where(active, 1.0, 0.0)
        found = where(taken > allowance, float(layout.STIFF), 0.0)
        lost = where(
            finite | (size > _OVERFLOWING), float(layout.DIVERGED), float(layout.UNDEFINED)
        )
        found = where(wish < where(finite, _SHORTEST, _SHORTEST_UNDEFINED), lost, found)
        if any_lane(active & (found > 0.0)):
            for run in range(runs):
                if in_lane(where(active, found, 0.0), run):
                    ports[FAULT, run], ports[CULPRIT, run] = (
                        in_lane(found, run),
                        _culprit(states, run),
                    )
            done = where(found > 0.0, 1.0, done)
    store(ports, DONE, done)
    store(ports, NEXT_STEP, wish)
    store(ports, _STEPS_TAKEN, taken)
    store(registers, order + 1, repeat((sample + 1) * dt))
    execute(machine.output, registers, runs)
    store(ports, OUTPUT, load(registers, element(machine.results, order)))
