"""One sample time of the plant, in every run."""

import math
from typing import NamedTuple

import numpy as np

from it2studio.control.kernels import integration, layout
from it2studio.control.kernels.integration import DONE, NEWER, OLDER, OUTPUT, PORTS, STATE_ROWS
from it2studio.control.kernels.layout import BLOCK, Runs
from it2studio.engine.compiling import inlined, kernel
from it2studio.engine.layout import Array, Integers


class Plants(NamedTuple):
    """What changes as the plants run."""

    ports: Array
    """[block, port, run], as integration.py lays them out. Linear plants use them too."""
    linear: Array
    """[run]: a linear plant's state. The last row is spare."""
    registers: Array
    states: Array
    """[block, state, row, run]: those of equations."""


@kernel
def _aligned_zeros(rows: int) -> Array:
    """Rows of lanes that each fill a cache line, since one that straddles two is far slower."""
    whole = np.zeros((rows + 1) * BLOCK)
    first = -np.int64(whole.ctypes.data // 8) % BLOCK
    return whole[first : first + rows * BLOCK]


@kernel
def at_the_start(runs: Runs) -> Plants:
    count, given = len(runs.counts), runs.machine.registers
    blocks, order = -(-count // BLOCK), max(len(runs.machine.results) - 1, 0)
    ports = _aligned_zeros(blocks * PORTS).reshape(blocks, PORTS, BLOCK)
    states = _aligned_zeros(blocks * order * STATE_ROWS).reshape(blocks, order, STATE_ROWS, BLOCK)
    registers = _aligned_zeros(given.size // BLOCK).reshape(given.shape)
    for place in range(given.size):
        registers.flat[place] = given.flat[place]
    for run in range(blocks * BLOCK):
        block, lane = divmod(run, BLOCK)
        ports[block, integration.NEXT_STEP, lane] = ports[block, DONE, lane] = 1.0
        if run < count:
            ports[block, integration.FRACTION, lane] = runs.numbers[run, layout.DELAY_FRACTION]
        for state in range(order):
            for row in (integration.NOW, integration.START):
                states[block, state, row, lane] = registers[block, state, lane]
    return Plants(ports, np.zeros((count + 1, runs.matrices.shape[1] - 1)), registers, states)


@inlined
def drive(runs: Runs, plants: Plants, run: int, older: float, newer: float) -> None:
    """Give a run its input for this sample. A linear plant moves on at once."""
    ports, lane = plants.ports[run // BLOCK], run % BLOCK
    if len(runs.machine.results):
        ports[OLDER, lane], ports[NEWER, lane], ports[DONE, lane] = older, newer, 0.0
        return
    matrix, state, spare = runs.matrices[run], plants.linear[run], plants.linear[-1]
    order = len(state)
    for row in range(order):
        total = matrix[row, order] * older + matrix[row, order + 1] * newer
        for column in range(order):
            total += matrix[row, column] * state[column]
        spare[row] = total
    output = matrix[order, order] * newer
    for row in range(order):
        state[row] = spare[row]
        output += matrix[order, row] * spare[row]
    ports[OUTPUT, lane] = output


@inlined
def advance(runs: Runs, plants: Plants, step: int) -> None:
    """Move on the equations of the runs that were driven."""
    for block in range(len(plants.registers)):
        registers, states, ports = (
            plants.registers[block],
            plants.states[block],
            plants.ports[block],
        )
        count = min(len(runs.counts) - block * BLOCK, BLOCK)
        integration.integrate(runs.machine, registers, states, ports, count, step, runs.sample_time)


@inlined
def output_of(runs: Runs, plants: Plants, run: int, events: Integers) -> float:
    """The run's new output. After a fault, which goes into its ``events``, that is its bound."""
    ports, lane = plants.ports[run // BLOCK], run % BLOCK
    output, bound = ports[OUTPUT, lane], runs.numbers[run, layout.BOUND]
    if ports[integration.FAULT, lane]:
        events[layout.FAULT] = int(ports[integration.FAULT, lane])
        events[layout.CULPRIT] = int(ports[integration.CULPRIT, lane])
    elif abs(output) <= bound:
        return float(output)
    elif len(runs.machine.results) and not math.isfinite(output):
        events[layout.FAULT], events[layout.CULPRIT] = layout.UNDEFINED, plants.states.shape[1]
    else:
        events[layout.FAULT] = layout.RAN_AWAY
    return float(-bound if output < 0 else bound)
