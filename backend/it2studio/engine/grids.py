"""Points over the ranges of one or two inputs, with the other inputs held."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.design import Design
from it2studio.engine.layout import Array


@dataclass(frozen=True)
class Grid:
    steps: list[Array]
    """The values along each axis."""
    axes: Sequence[int]
    held: Sequence[float]

    def __len__(self) -> int:
        return math.prod(map(len, self.steps))

    @cached_property
    def points(self) -> Array:
        return self.part(slice(0, len(self)))

    def part(self, rows: slice) -> Array:
        """Some rows of ``points``, without making the rest. The first axis changes fastest."""
        numbers = np.arange(rows.start, rows.stop)
        points = np.tile(np.asarray(self.held, dtype=np.float64), (len(numbers), 1))
        for axis, values in zip(self.axes, self.steps, strict=True):
            numbers, places = np.divmod(numbers, len(values))
            points[:, axis] = values[places]
        return points

    def shaped(self, values: NDArray[Any]) -> NDArray[Any]:
        """One value per point, with a row per step of the second axis if there is one."""
        return np.ascontiguousarray(values).reshape([len(each) for each in reversed(self.steps)])


def grid_over(design: Design, point: Sequence[float], axes: Sequence[int], size: int) -> Grid:
    """``size`` even steps along each axis, or a step for each of its categories."""
    inputs = [design.inputs[axis] for axis in axes]
    steps = [np.linspace(*each.range, len(each.categories or ()) or size) for each in inputs]
    return Grid(steps, axes, point)
