"""One declaration for each shape that a membership function can have."""

from it2studio.design.shapes import bounded, fading
from it2studio.design.shapes.bounded import TRAPEZOID
from it2studio.design.shapes.declaration import Shape
from it2studio.design.shapes.fading import GAUSSIAN
from it2studio.design.shapes.formula_shape import FormulaShape
from it2studio.design.shapes.parameters import Role
from it2studio.design.shapes.point_list import PIECEWISE_LINEAR, PointList
from it2studio.errors import InputError

__all__ = [
    "GAUSSIAN",
    "PIECEWISE_LINEAR",
    "SHAPES",
    "TRAPEZOID",
    "FormulaShape",
    "PointList",
    "Role",
    "Shape",
    "shape_named",
]

# By name, in the order in which they are offered: the usual two first.
SHAPES: dict[str, Shape] = {
    shape.name: shape
    for shape in (GAUSSIAN, TRAPEZOID, *fading.SHAPES, *bounded.SHAPES, PIECEWISE_LINEAR)
}


def shape_named(name: str) -> Shape:
    """The declaration of a shape. Raises ``InputError`` if there is none."""
    if name not in SHAPES:
        raise InputError.at("shape", f"There is no shape {name!r}. Use one of {', '.join(SHAPES)}.")
    return SHAPES[name]
