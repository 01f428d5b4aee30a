"""Fuzzy sets. A type-1 set is one whose lower and upper function are the same."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from it2studio.design.curves import Curve
from it2studio.design.fields import (
    FourPoints,
    Height,
    Name,
    NumberOrInterval,
    Part,
    WidthOrInterval,
)
from it2studio.design.shapes import PIECEWISE_LINEAR

# A lower corner that lies on an upper flank may land just above it by rounding.
GRADE_TOLERANCE = 1e-9

SetName = Annotated[Name, Field(description="What rules call it; unique within its variable.")]
LowerHeight = Annotated[
    Height, Field(description="What the lower function is multiplied by: above 0, at most 1.")
]
_KIND = Field(description="Which kind of set this is.")


class GaussianSet(Part):
    """A Gaussian whose mean, sigma or both may be uncertain."""

    name: SetName
    shape: Annotated[Literal["gaussian"], _KIND]
    mean: NumberOrInterval = Field(description="Where the upper grade is 1: a number or interval.")
    sigma: WidthOrInterval = Field(
        description="The standard deviation, or the lower function's and the upper function's."
    )
    lower_height: LowerHeight = 1.0


class TrapezoidSet(Part):
    """A trapezoid or triangle, with a lower one inside it."""

    name: SetName
    shape: Annotated[Literal["trapezoid"], _KIND]
    upper: FourPoints = Field(
        description="The corners [a, b, c, d]. A triangle has b = c, a vertical edge a = b."
    )
    lower: FourPoints | None = Field(
        default=None, description="The lower function's corners; by default the upper one's."
    )
    lower_height: LowerHeight = 1.0

    @model_validator(mode="after")
    def _lower_stays_below(self) -> Self:
        if self.lower is None:
            return self
        (a, b, c, d), (e, f, g, i) = self.upper, self.lower
        if e < a or i > d:
            raise ValueError(
                "The lower function rises above the upper one: "
                f"keep its feet between {a:g} and {d:g}."
            )
        # The upper function is concave between its feet, so the lower one's corners decide.
        headroom = min((f - a) / (b - a) if f < b else 1, (d - g) / (d - c) if g > c else 1)
        if self.lower_height > headroom + GRADE_TOLERANCE:
            raise ValueError(
                "The lower function rises above the upper one: "
                f"move its top inwards, or make lower_height at most {headroom:.6g}."
            )
        return self


class CurveSet(Part):
    """Any pair of curves. The lower grade is capped by the upper one, so every pair is valid."""

    name: SetName
    shape: Annotated[Literal["curves"], _KIND]
    upper: Curve = Field(description="The upper function.")
    lower: Curve | None = Field(
        default=None, description="The lower function, of any shape; by default the upper curve."
    )
    lower_height: LowerHeight = 1.0
    upper_height: Height = Field(
        default=1.0, description="What the upper function is multiplied by: above 0, at most 1."
    )


FuzzySet = Annotated[GaussianSet | TrapezoidSet | CurveSet, Field(discriminator="shape")]


def points_in(fuzzy_set: FuzzySet) -> int:
    """The length of the set's longer list of points, or 0 if it has none."""
    curves = (fuzzy_set.upper, fuzzy_set.lower) if isinstance(fuzzy_set, CurveSet) else ()
    lists = [each for each in curves if each and each.shape == PIECEWISE_LINEAR.name]
    return max((len(PIECEWISE_LINEAR.values(each)) // 2 for each in lists), default=0)
