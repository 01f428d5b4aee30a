"""Arrays as the series of a chart."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from contourpy import FillType, LineType, contour_generator
from numpy.typing import ArrayLike

from it2studio.learning.parameters import Array
from it2studio.teaching.experiments.outcome import Form, Series

_DECIMALS = 4
_MAP_SIZE = 61


def _rounded(values: ArrayLike) -> Any:
    return np.asarray(values, dtype=float).round(_DECIMALS).tolist()


def series(name: str, form: Form, x: ArrayLike, y: ArrayLike) -> Series:
    return Series(name, form, _rounded(x), _rounded(y))


def band(name: str, x: Array, low: Array, high: Array) -> Series:
    return series(name, "area", np.r_[x, x[::-1]], np.r_[low, high[::-1]])


class Map:
    """A grid over two inputs. The methods take a value for each of its ``points``."""

    def __init__(self, *ranges: tuple[float, float]) -> None:
        self.ranges = ranges
        self._x, self._y = np.meshgrid(*(np.linspace(*ends, _MAP_SIZE) for ends in self.ranges))
        self.points = np.column_stack([self._x.ravel(), self._y.ravel()])

    def contours(self, name: str, form: Form, values: Array, levels: Sequence[float]) -> Series:
        heights = values.reshape(self._x.shape)
        tracer = contour_generator(self._x, self._y, heights, line_type=LineType.Separate)
        return _joined(name, form, (line for level in levels for line in tracer.lines(level)))

    def region(self, name: str, values: Array, below: float) -> Series:
        """Where the values are below that."""
        heights = values.reshape(self._x.shape)
        tracer = contour_generator(self._x, self._y, heights, fill_type=FillType.OuterOffset)
        polygons = zip(*tracer.filled(-np.inf, below), strict=True)
        rings = (ring for points, starts in polygons for ring in np.split(points, starts[1:-1]))
        return _joined(name, "area", rings)


def _joined(name: str, form: Form, lines: Iterable[Any]) -> Series:
    points = [point for line in lines for point in (*_rounded(line), None)]
    x, y = ([point and point[axis] for point in points] for axis in (0, 1))
    return Series(name, form, x, y)
