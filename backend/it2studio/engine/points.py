"""Reading and checking the points at which a design is evaluated."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from it2studio.design import Design, Input
from it2studio.design.categories import UNSEEN, position_of, positions_by_name
from it2studio.engine.layout import Array
from it2studio.errors import InputError


def as_points(x: ArrayLike, inputs: Sequence[Input], only_numbers: bool = False) -> Array:
    """Contiguous float64 rows, with a column for each input.

    A category's name becomes its position, or ``UNSEEN``, and a missing value NaN. ``only_numbers``
    promises that no input takes either, which spares a single point the search for them.
    """
    if isinstance(x, np.ndarray) and x.dtype.kind == "f":
        return _as_rows(np.ascontiguousarray(x, dtype=np.float64), inputs)
    frame: Any = x if hasattr(x, "columns") else None
    if frame is not None and all(list(frame.columns).count(each.name) == 1 for each in inputs):
        columns = [np.asarray(frame[variable.name]) for variable in inputs]
    elif not only_numbers and any(variable.takes_more_than_numbers for variable in inputs):
        columns = list(_as_rows(_as_array(x, object), inputs).T)
    else:
        return _as_rows(_as_array(x, np.float64), inputs)
    points = np.empty((len(columns[0]), len(inputs)))
    for number, (variable, cells) in enumerate(zip(inputs, columns, strict=True)):
        points[:, number] = _values(cells, variable, number, by_name=frame is not None)
    return points


def _as_array(x: ArrayLike, kind: type) -> NDArray[Any]:
    try:
        return np.ascontiguousarray(x, dtype=kind)
    except (TypeError, ValueError) as error:
        raise InputError.at("inputs", f"Give rows of numbers, all as long: {error}") from None


def _as_rows(points: NDArray[Any], inputs: Sequence[Input]) -> NDArray[Any]:
    width = len(inputs)
    if points.ndim == 1 and (len(points) in (0, width) or width == 1):
        return points.reshape(-1, width)
    if points.ndim != 2 or points.shape[1] != width:
        names = ", ".join(variable.name for variable in inputs)
        wanted = f"(n, {width}), with a column for each of {names}"
        raise InputError.at("inputs", f"Give an array shaped {wanted}, not {points.shape}.")
    return points


def _values(cells: NDArray[Any], variable: Input, column: int, by_name: bool) -> ArrayLike:
    """With ``by_name``, as in a table, a number too is a category's name and not its position."""
    if not variable.categories and cells.dtype.kind in "biuf":
        return cells
    positions, values = positions_by_name(variable.categories or ()), []
    for row, cell in enumerate(cells.tolist()):
        if _is_missing(cell):
            values.append(math.nan)
        elif positions and (by_name or isinstance(cell, str | bool | np.bool_)):
            text = str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)
            values.append(position_of(text, positions))
        else:
            try:
                values.append(float(cell))
            except (TypeError, ValueError, OverflowError):
                message = f"In row {row}, {variable.name} is {cell!r:.40}. It must be a number."
                raise InputError.at(f"inputs[{row}][{column}]", message) from None
    return values


def _is_missing(cell: Any) -> bool:
    if isinstance(cell, str):
        return not cell.strip()
    try:
        return cell is None or bool(cell != cell)
    except TypeError:  # The NA of pandas is neither equal nor unequal to itself.
        return True
    except ValueError:  # An array, in rows of unequal length.
        return False


def with_stand_ins(points: Array, inputs: Sequence[Input]) -> Array:
    """With whole positions, and stand-ins for missing values and unseen categories.

    Complete rows of numbers, which a fit evaluates over and over, are given back as they are.
    """
    has_holes = np.isnan(points).any()
    columns = [number for number, each in enumerate(inputs) if has_holes or each.categories]
    used = points.copy() if columns else points
    for column in columns:
        values, variable = used[:, column], inputs[column]
        stand_in = variable.stand_in
        if variable.categories:
            unseen = is_outside(values, variable) & np.isfinite(values)
            np.floor(values + 0.5, out=values)
            values[unseen] = UNSEEN if stand_in is None else stand_in
        if has_holes and stand_in is not None:
            values[np.isnan(values)] = stand_in
    return used


def is_outside(values: Array, *inputs: Input) -> NDArray[np.bool_]:
    """Where values are beyond their input's range, or nearest to none of its categories.

    They are those of one input, or rows with a column for each.
    """
    low, high = np.array([*map(_extent, inputs)]).T
    return np.asarray((values < low) | (values > high))


def _extent(variable: Input) -> tuple[float, float]:
    low, high = variable.range
    return (low - 0.5, math.nextafter(high + 0.5, 0)) if variable.categories else (low, high)


def typical_point(design: Design) -> list[float]:
    """A fitted design's typical row; otherwise the middle of each range, or the first category."""
    typical = design.data.typical if design.data else {}
    return [
        each.number_for(typical.get(each.name, 0.0 if each.categories else sum(each.range) / 2))
        for each in design.inputs
    ]


def first_unusable(points: Array, inputs: Sequence[Input], largest: Array) -> InputError:
    """The error for the first value that is not finite, or above its column's ``largest``."""
    row, column = np.argwhere(~(abs(points) <= largest))[0]
    value, variable = points[row, column], inputs[column]
    wanted = "a finite number" if not np.isfinite(value) else "at most 1e100 in size"
    if variable.categories:
        value, wanted = "missing" if np.isnan(value) else value, "one of its categories"
    return InputError.at(
        f"inputs[{row}][{column}]",
        f"In row {row}, {variable.name} is {value}. It must be {wanted}.",
    )
