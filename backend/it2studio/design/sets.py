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

# A lower corner that lies on an upper flank may land just above it by rounding.
GRADE_TOLERANCE = 1e-9


class GaussianSet(Part):
    name: Name
    shape: Literal["gaussian"]
    mean: NumberOrInterval
    sigma: WidthOrInterval
    lower_height: Height = 1.0


class TrapezoidSet(Part):
    name: Name
    shape: Literal["trapezoid"]
    upper: FourPoints
    lower: FourPoints | None = None
    lower_height: Height = 1.0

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

    name: Name
    shape: Literal["curves"]
    upper: Curve
    lower: Curve | None = None
    lower_height: Height = 1.0
    upper_height: Height = 1.0


FuzzySet = Annotated[GaussianSet | TrapezoidSet | CurveSet, Field(discriminator="shape")]
