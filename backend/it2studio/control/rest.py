"""Where a plant's equations are at rest, found by Newton's method."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from it2studio import budget
from it2studio.design.plants import Equations
from it2studio.design.plants.equations import INPUT
from it2studio.engine.layout import Array
from it2studio.formula.slopes import gradient

MOST_ITERATIONS = 40
TOLERANCE = 1e-10
_STEP_LENGTHS = 0.5 ** np.arange(40)


def slopes_at(plant: Equations, point: Array) -> Array:
    """[[A, B], [C, D]] at ``point``, which holds the states and then the input."""
    names = [*plant.states, INPUT]
    values = plant.first_values() | dict(zip(names, point.tolist(), strict=True))
    return np.array([gradient(each, values, names) for each in plant.formulas()])


def values_at(plant: Equations, points: Array) -> Array:
    """The derivatives and then the output, at one point or at a column each."""
    values = {**plant.first_values(), **dict(zip([*plant.states, INPUT], points, strict=True))}
    return np.array([each.evaluate(values) for each in plant.formulas()])


def rest_point(plant: Equations, output: float) -> Array | None:
    """The states and the input that hold the plant still at ``output``, or None if none is found.

    Of several, it is the one that the search from the starting values comes to.
    """
    goal = np.append(np.zeros(len(plant.states)), output)
    with np.errstate(all="ignore"):
        for guess in _guesses(plant, output):
            if (point := _newton(plant, goal, guess)) is not None:
                return point
    return None


def _guesses(plant: Equations, output: float) -> Iterator[Array]:
    """The start, then points beside it, since roots and squares have no useful slope at 0."""
    start = np.array(list(plant.states.values()))
    spread = (abs(output) or 1.0) * np.linspace(1, 1.5, len(start))
    beside = np.where(start == 0, spread, 1.1 * start)
    for drive, states in product((0.0, 1.0, -1.0, 1e3, 1e-3), (start, beside)):
        yield np.append(states, drive)


def _newton(plant: Equations, goal: Array, point: Array) -> Array | None:
    sizes = np.abs(point)
    for _ in range(MOST_ITERATIONS):
        budget.spend()
        miss, slopes = values_at(plant, point) - goal, slopes_at(plant, point)
        if not miss.any():
            return point
        if not (np.isfinite(miss).all() and np.isfinite(slopes).all()):
            return None
        if (np.abs(miss) <= TOLERANCE * (np.abs(slopes) @ np.maximum(sizes, np.abs(point)))).all():
            return point
        inverse = _inverse(slopes)
        step = -inverse @ miss
        trials = point[:, None] + step[:, None] * _STEP_LENGTHS
        # A trial is judged by the step that would be left, which no equation's unit affects.
        left = inverse @ (values_at(plant, trials) - goal[:, None])
        scale = np.abs(point) + np.abs(step) + np.finfo(float).tiny
        shorter = np.linalg.norm(left.T / scale, axis=1) < np.linalg.norm(step / scale)
        if not shorter.any():
            return None
        point = trials[:, shorter.argmax()]
    return None


def _inverse(slopes: Array) -> Array:
    """The pseudo-inverse, taken with rows and columns scaled alike so that units do not matter."""
    rows, columns = np.ones((len(slopes), 1)), np.ones(len(slopes))
    for _ in range(8):
        scaled = np.abs(slopes / rows / columns)
        rows *= np.sqrt(np.where(scaled.any(axis=1), scaled.max(axis=1), 1))[:, None]
        columns *= np.sqrt(np.where(scaled.any(axis=0), scaled.max(axis=0), 1))
    return np.asarray((np.linalg.pinv(slopes / rows / columns).T / rows / columns).T)
