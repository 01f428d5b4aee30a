"""Points over the ranges of one or two inputs, with the other inputs held."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.design import Design
from it2studio.engine.kernels.layout import Array


@dataclass(frozen=True)
class Grid:
    steps: list[Array]
    """The values along each axis."""
    points: Array

    def shaped(self, values: NDArray[Any]) -> NDArray[Any]:
        """One value per point, with a row per step of the second axis if there is one."""
        return np.ascontiguousarray(values).reshape([len(each) for each in reversed(self.steps)])


def grid_over(design: Design, point: Sequence[float], axes: Sequence[int], size: int) -> Grid:
    steps = [np.linspace(*design.inputs[axis].range, size) for axis in axes]
    points = np.tile(np.asarray(point, dtype=np.float64), (size ** len(axes), 1))
    for axis, values in zip(axes, np.meshgrid(*steps), strict=True):
        points[:, axis] = values.ravel()
    return Grid(steps, points)
