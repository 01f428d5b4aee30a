"""What makes a rule base readable, as linear inequalities on its numbers."""

from dataclasses import dataclass

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.quadratic import TOLERANCE
from it2studio.learning.readable.rule_base import FAR, Mask, RuleBase
from it2studio.learning.readable.sample import Sample
from it2studio.learning.rows import Indices

NARROWEST_FLANK = 0.4
LOWEST_HEIGHT = 0.1
DEFAULT_WEIGHTS = (0.01, 1.0)

# Each row is the coefficients of some corners, and then the least that their sum may be.
# Of a set's corners a, b, c, d:
SHAPE = np.array(
    [
        [-1, 1, 0, 0, NARROWEST_FLANK],
        [0, -1, 1, 0, 0],
        [0, 0, -1, 1, NARROWEST_FLANK],
    ]
)
# Of those corners, and the least and the greatest value of the input:
WIDTH = np.array(
    [
        [-0.5, -0.5, 0.5, 0.5, 0, 0, 1],  # It is a unit wide at half its height,
        [0, 0, 0.5, 0.5, -1, 0, 1],  # and has so much within the data.
        [-0.5, -0.5, 0, 0, 0, 1, 1],
        [0.75, 0.25, 0, 0, -1, 0, 0],  # A flank is down to a quarter where the data ends.
        [0, 0, -0.25, -0.75, 0, 1, 0],
    ]
)
# Of the same, for the lower function:
TOP = np.array([[0, 0, 1, 0, -1, 0, 0], [0, -1, 0, 0, 0, 1, 0]])  # Its top reaches the data.
# Of a set's corners and those of the next set of that input:
NEIGHBOURS = np.array(
    [
        [0, 0, -0.5, -0.5, 0, 1, 0, 0, 0],  # Each is down to a half where the other's top begins.
        [0, 0, -1, 0, 0.5, 0.5, 0, 0, 0],
        [-1, 0, 0, 0, 1, 0, 0, 0, 0],  # Their feet are in order.
        [0, 0, 0, -1, 0, 0, 0, 1, 0],
    ]
)
# Of the upper function's corners and the lower function's:
FOOTPRINT = np.array(
    [
        [-1, 0, 0, 0, 1, 0, 0, 0, 0],
        [0, -1, 0, 0, 0, 1, 0, 0, 0],
        [0, 0, 1, 0, 0, 0, -1, 0, 0],
        [0, 0, 0, 1, 0, 0, 0, -1, 0],
    ]
)


def satisfied(inequalities: Array, *values: Array) -> Mask:
    """Whether each case meets them all. The ``values`` [..., some] are put side by side."""
    cases = np.broadcast_shapes(*(each.shape[:-1] for each in values))
    joined = np.concatenate([np.broadcast_to(v, (*cases, v.shape[-1])) for v in values], axis=-1)
    met = joined @ inequalities[:, :-1].T >= inequalities[:, -1] - TOLERANCE
    return np.asarray((met | _on_shoulder(inequalities, joined)).all(axis=-1))


def _on_shoulder(inequalities: Array, values: Array) -> Mask:
    """Nothing is asked of a shoulder's outer corners."""
    return np.asarray((np.abs(values) >= FAR) @ (inequalities[:, :-1] != 0).T)


@dataclass(frozen=True)
class Constraints:
    """A rule base is readable if ``matrix @ base.vector[free] >= least``."""

    free: Indices
    matrix: Array
    least: Array

    def shortfall(self, vector: Array) -> Array:
        return self.least - self.matrix @ vector[self.free]


def constraints_on(base: RuleBase, sample: Sample) -> Constraints:
    vector = base.vector
    # Limits are appended to the vector as numbers that never move, so one form serves for all.
    values = np.concatenate([vector, sample.x_limits.ravel(), sample.consequent_limits.ravel()])
    places = np.arange(len(values))
    corners, heights, consequents, weight = base.split(places[: len(vector)])
    x_limits, y_limits = np.split(places[len(vector) :], [sample.x_limits.size])
    tuned = ~sample.categorical[base.inputs]
    corners, heights, inputs = corners[:, tuned], heights[1:, tuned], base.inputs[tuned]
    x_limits = x_limits.reshape(2, -1).T[inputs]
    limits = np.repeat(y_limits.reshape(2, -1), len(base), axis=1)
    chain = np.column_stack([limits[0], *consequents.reshape(len(consequents), -1), limits[1]])
    if sample.has_classes:  # A rule keeps its one class, and its vote is its weight.
        chain, weight = chain[values[chain[:, 1]] > 0], weight[:0]
        consequents = chain[:, 1:-1]

    groups = [
        (SHAPE, corners.reshape(-1, 4)),
        (WIDTH, np.hstack([corners[0], x_limits])),
        (TOP, np.hstack([corners[-1], x_limits])),
        (NEIGHBOURS, np.hstack([corners[0, :-1], corners[0, 1:]])[inputs[:-1] == inputs[1:]]),
        *((FOOTPRINT, np.hstack([corners[0], lower])) for lower in corners[1:]),
        (_between(LOWEST_HEIGHT, 1), heights.reshape(-1, 1)),
        (_between(*DEFAULT_WEIGHTS), weight.reshape(-1, 1)),
        (_ascending(chain.shape[1]), chain),
    ]
    blocks, least = [], []
    for inequalities, cases in groups:
        case, number = np.nonzero(~_on_shoulder(inequalities, values[cases]))
        block = np.zeros((len(case), len(values)))
        np.put_along_axis(block, cases[case], inequalities[number, :-1], axis=1)
        blocks.append(block)
        least.append(inequalities[number, -1])
    moving = corners[np.abs(values[corners]) < FAR], heights.ravel(), consequents.ravel(), weight
    free, matrix = np.concatenate(moving), np.vstack(blocks)
    fixed = matrix[:, len(vector) :] @ values[len(vector) :]
    return Constraints(free, matrix[:, free], np.concatenate(least) - fixed)


def _between(least: float, most: float) -> Array:
    return np.array([[1, least], [-1, -most]])


def _ascending(count: int) -> Array:
    return np.column_stack([np.diff(np.eye(count), axis=0), np.zeros(count - 1)])
