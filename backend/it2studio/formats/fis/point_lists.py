"""fuzzylite's discretemf: pairs of x and grade, and then perhaps a height."""

import math
from dataclasses import replace
from itertools import pairwise

from it2studio.design.limits import MOST_POINTS
from it2studio.design.shapes import Role
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.shapes import Function
from it2studio.formats.fis.syntax import SetEntry


def read_point_list(entry: SetEntry, log: Log) -> Function | None:
    values = log.numbers(entry.line, entry.vectors[0])
    if values is None:
        return None
    height = values.pop() if len(values) % 2 else 1.0
    if fault := _fault(values[::2], values[1::2], height):
        log.refuse(entry.line, f"A {entry.shape} is pairs of x and grade: {fault}.")
        return None
    return Function(entry.shape, tuple(values), height)


def _fault(xs: list[float], grades: list[float], height: float) -> str | None:
    if not 0 < len(xs) <= MOST_POINTS:
        return f"give from 1 to {MOST_POINTS} of them, not {len(xs):,}"
    if not 0 < height <= 1:
        return f"a last number on its own is a height above 0 and up to 1, not {height:g}"
    if not all(0 <= grade <= 1 for grade in grades):
        return "each grade must be from 0 to 1"
    if not all(map(math.isfinite, xs)) or any(after < x for x, after in pairwise(xs)):
        return "the x must be finite, and run from left to right"
    return None


def with_height_in_grades(function: Function) -> Function:
    """The same function with the height 1, if it has grades that can take the height."""
    if Role.GRADE not in function.roles:
        return function
    pairs = zip(function.parameters, function.roles, strict=True)
    scaled = (value * function.height if role is Role.GRADE else value for value, role in pairs)
    return replace(function, parameters=tuple(scaled), height=1)
