"""Gradient steps after evolution: from its best, and again from further off.

A footprint of no width is a level spot for most of its parameters, from which no gradient leads
away. And step 1 may have bent the sets to mimic a footprint. So the second try goes back to the
sets as they were at the start, and gives them a wide one.
"""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.tune.gradient import descend
from it2studio.learning.tune.least_squares import Point, solved
from it2studio.learning.tune.objective import Objective


def polished(
    objective: Objective,
    best: Point,
    afresh: Objective,
    steps: int,
    seed: int,
    timer: Callable[[float], Callable[[], bool]],
) -> Iterator[tuple[Objective, Point]]:
    """Every point on the way. ``timer(share)`` tells when that share of the time left is over."""
    for point in islice(descend(objective, best, timer(1 / 3)), steps):
        yield objective, point
    random = np.random.default_rng(seed)
    for share, owner, vector in (
        (1 / 2, afresh, _widened(afresh, random)),
        (1.0, objective, _shaken(objective, random)),
    ):
        if not (stop := timer(share))():
            for point in islice(descend(owner, solved(owner, vector), stop), steps):
                yield owner, point


def _shaken(objective: Objective, random: np.random.Generator) -> Array:
    """The start with random footprints or, where there are none to tune, with its sets moved."""
    space, free, footprint = objective.space, objective.nonlinear, objective.is_footprint
    towards = random.uniform(space.lower[free], space.upper[free])
    vector = space.start.copy()
    vector[free] += np.where(footprint, 0.6, 0.0 if footprint.any() else 0.3) * (
        towards - vector[free]
    )
    return vector


def _widened(objective: Objective, random: np.random.Generator) -> Array:
    """Like ``_shaken``, but the footprints are mostly in the sets' widths, and all alike."""
    space = objective.space
    wide = [n for n, (_, slot) in enumerate(space.slots) if slot.widens]
    if not wide:
        return _shaken(objective, random)
    vector = 0.8 * space.start + 0.2 * _shaken(objective, random)
    vector[wide] = (space.lower + 0.6 * (space.upper - space.lower))[wide]
    return vector.clip(space.lower, space.upper)
