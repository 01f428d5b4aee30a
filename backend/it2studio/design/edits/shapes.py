"""Any set as a centre and a half-width, and a set of any shape from those two."""

import math
from itertools import groupby
from typing import TYPE_CHECKING, Literal

from it2studio.design.edits.drafts import Draft, middle
from it2studio.design.shapes import GAUSSIAN, PIECEWISE_LINEAR, SHAPES, TRAPEZOID, Role, shape_named
from it2studio.design.shapes import Shape as Declaration

if TYPE_CHECKING:
    Shape = str
else:
    Shape = Literal[("gaussian", "triangle", *SHAPES)]

_TRIANGLE = [-2.0, 0.0, 0.0, 2.0]


def function_of(fuzzy_set: Draft, bound: str = "upper") -> tuple[Declaration, list[float]]:
    """The shape and values of a set's "upper" or "lower" function, apart from its height.

    A Gaussian set, whose intervals are no pair of curves, gives the curve at their middles.
    """
    if fuzzy_set["shape"] == "gaussian":
        return GAUSSIAN, [middle(value) for value in GAUSSIAN.values(fuzzy_set)]
    written = fuzzy_set.get(bound) or fuzzy_set["upper"]
    if fuzzy_set["shape"] == "trapezoid":
        return TRAPEZOID, list(written)
    shape = shape_named(written["shape"])
    return shape, shape.values(written)


def written_for(fuzzy_set: Draft, shape: Declaration, values: list[float]) -> Draft | list[float]:
    """A function as the ``upper`` or ``lower`` field of this set would hold it."""
    return values if fuzzy_set["shape"] == "trapezoid" else shape.curve(values)


def extent(fuzzy_set: Draft) -> tuple[float, float]:
    """A set's centre, and how far from there its grade falls to about one half."""
    shape, values = function_of(fuzzy_set)
    return shape.extent(values)


def centre_of(fuzzy_set: Draft) -> float:
    return extent(fuzzy_set)[0]


def nearest_set(sets: list[Draft], value: float) -> Draft:
    return min(sets, key=lambda fuzzy_set: abs(centre_of(fuzzy_set) - value))


def make_set(name: str, choice: Shape, centre: float, half_width: float) -> Draft:
    """A type-1 set whose grade is about one half at ``half_width`` from its centre."""
    shape = TRAPEZOID if choice == "triangle" else shape_named(choice)
    start = _TRIANGLE if choice == "triangle" else shape.start()
    placed = shape.stretched(start, lambda offset: centre + offset * half_width, half_width)
    # Four figures of the width are plenty, and leave numbers that people can read.
    decimals = 3 - math.floor(math.log10(half_width))
    values = [
        round(value, decimals) + 0.0
        if role in (Role.POSITION, Role.WIDTH)
        else float(f"{value:.4g}")
        for value, role in zip(placed, shape.roles(start), strict=True)
    ]
    if shape is GAUSSIAN:
        return {"name": name, **shape.curve(values)}
    if shape is TRAPEZOID:
        return {"name": name, "shape": "trapezoid", "upper": values}
    return {"name": name, "shape": "curves", "upper": shape.curve(values)}


def as_point_lists(fuzzy_set: Draft) -> Draft | None:
    """The same set as lists of points, if it is made of straight lines."""
    if not all(function_of(fuzzy_set, bound)[0].straight for bound in ("lower", "upper")):
        return None
    found = fuzzy_set | {"shape": "curves"}
    for bound in {"lower", "upper"} & fuzzy_set.keys():
        shape, values = function_of(fuzzy_set, bound)
        if shape is not PIECEWISE_LINEAR:
            feet = {foot for foot, _ in shape.feet(values)}
            corners = [(x, float(number not in feet)) for number, x in enumerate(values)]
            points = [number for corner, _ in groupby(corners) for number in corner]
            found[bound] = PIECEWISE_LINEAR.curve(points)
    return found


def shape_of(fuzzy_set: Draft) -> Shape:
    shape, values = function_of(fuzzy_set)
    return "triangle" if shape is TRAPEZOID and values[1] == values[2] else shape.name
