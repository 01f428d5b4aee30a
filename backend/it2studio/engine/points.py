"""Checking the points at which a design is evaluated."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from it2studio.design import Input
from it2studio.engine.layout import Array
from it2studio.errors import InputError


def as_points(x: ArrayLike, inputs: Sequence[Input]) -> Array:
    """Contiguous float64 rows, with a column for each input."""
    width = len(inputs)
    try:
        points = np.ascontiguousarray(x, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError.at("inputs", f"Give rows of numbers, all as long: {error}") from None
    if points.ndim == 1 and (len(points) in (0, width) or width == 1):
        return points.reshape(-1, width)
    if points.ndim != 2 or points.shape[1] != width:
        names = ", ".join(variable.name for variable in inputs)
        wanted = f"(n, {width}), with a column for each of {names}"
        raise InputError.at("inputs", f"Give an array shaped {wanted}, not {points.shape}.")
    return points


def first_unusable(points: Array, inputs: Sequence[Input], largest: Array) -> InputError:
    """The error for the first value that is not finite, or above its column's ``largest``."""
    row, column = np.argwhere(~(abs(points) <= largest))[0]
    value = points[row, column]
    wanted = "a finite number" if not np.isfinite(value) else "at most 1e100 in size"
    name = inputs[column].name
    return InputError.at(
        f"inputs[{row}][{column}]", f"In row {row}, {name} is {value}. It must be {wanted}."
    )
