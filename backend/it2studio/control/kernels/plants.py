"""One sample time of each plant."""

import math

from it2studio.control.kernels import layout
from it2studio.control.kernels.layout import FIRST_QUANTITY, Runs
from it2studio.engine.compiling import inlined
from it2studio.engine.layout import Array


@inlined
def _root(value: float) -> float:
    return math.copysign(math.sqrt(abs(value)), value)


@inlined
def _rates(kind: int, numbers: Array, x: float, y: float, drive: float) -> tuple[float, float]:
    """Tanks: x is the second level and y the first. Pendulum: x is the angle and y its rate."""
    a, b, c = numbers[FIRST_QUANTITY], numbers[FIRST_QUANTITY + 1], numbers[FIRST_QUANTITY + 2]
    if kind == layout.TANKS:  # a, b, c: area, outlet, coupling
        between = c * _root(y - x)
        return (between - b * _root(x)) / a, (drive - b * _root(y) - between) / a
    sine, cosine = math.sin(x), math.cos(x)  # a, b, c: cart mass, pole mass, half length
    push = (drive - b * c * y * y * sine) / (a + b)
    inertia = c * (4 / 3 - b * cosine * cosine / (a + b))
    return y, (layout.GRAVITY * sine + cosine * push) / inertia


@inlined
def _integrate(runs: Runs, run: int, state: Array, drive: float, share: float) -> None:
    """Runge-Kutta steps over this share of a sample time."""
    count = math.ceil(share * runs.counts[run, layout.SUBSTEPS])
    h, kind, numbers = share * runs.sample_time / count, runs.kind, runs.numbers[run]
    x, y = state[0], state[1]
    for _ in range(count):
        x1, y1 = _rates(kind, numbers, x, y, drive)
        x2, y2 = _rates(kind, numbers, x + h / 2 * x1, y + h / 2 * y1, drive)
        x3, y3 = _rates(kind, numbers, x + h / 2 * x2, y + h / 2 * y2, drive)
        x4, y4 = _rates(kind, numbers, x + h * x3, y + h * y3, drive)
        x += h / 6 * (x1 + 2 * x2 + 2 * x3 + x4)
        y += h / 6 * (y1 + 2 * y2 + 2 * y3 + y4)
        if kind == layout.TANKS:  # A tank cannot be emptier than empty.
            x, y = max(x, 0.0), max(y, 0.0)
    state[0], state[1] = x, y


@inlined
def advance(runs: Runs, run: int, state: Array, spare: Array, older: float, newer: float) -> float:
    """Move the state on by a sample time and return the output. A delay that is not a whole number
    of steps makes the plant see the ``older`` input first, and then the ``newer``."""
    if runs.kind != layout.LINEAR:
        fraction = runs.numbers[run, layout.DELAY_FRACTION]
        for part in range(0 if fraction > 0 else 1, 2):
            _integrate(
                runs, run, state, newer if part else older, 1 - fraction if part else fraction
            )
        return float(state[0])
    matrix, order = runs.matrices[run], state.shape[0]
    for row in range(order):
        total = matrix[row, order] * older + matrix[row, order + 1] * newer
        for column in range(order):
            total += matrix[row, column] * state[column]
        spare[row] = total
    output = matrix[order, order] * newer
    for row in range(order):
        state[row] = spare[row]
        output += matrix[order, row] * spare[row]
    return float(output)
