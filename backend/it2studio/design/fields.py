"""The kinds of value that a design is made of."""

from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Discriminator, Field, Tag

from it2studio.design.limits import (
    LARGEST_NUMBER,
    LONGEST_DESCRIPTION,
    LONGEST_NAME,
    LONGEST_NOTE,
    SMALLEST_WIDTH,
)
from it2studio.formula.parsing import LONGEST


class Part(BaseModel):
    """A part of a design: unchangeable, and with no fields but its own."""

    model_config = ConfigDict(frozen=True, extra="forbid", serialize_by_alias=True)


def _in_order(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] > pair[1]:
        raise ValueError("Put the smaller end of the interval first.")
    return pair


def _not_empty(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[1] - pair[0] < SMALLEST_WIDTH:
        raise ValueError("The range must end above its start.")
    return pair


def _ascending(points: tuple[float, ...]) -> tuple[float, ...]:
    if list(points) != sorted(points):
        raise ValueError("Put the points in order, from left to right.")
    return points


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("Text cannot hold the NUL character.")
    return text


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("Give it a name.")
    return text


def _number_or_interval(value: Any) -> str:
    return "<interval>" if isinstance(value, list | tuple) else "<number>"


Number = Annotated[
    float, Field(strict=True, allow_inf_nan=False, ge=-LARGEST_NUMBER, le=LARGEST_NUMBER)
]
Width = Annotated[
    float, Field(strict=True, allow_inf_nan=False, ge=SMALLEST_WIDTH, le=LARGEST_NUMBER)
]
Height = Annotated[float, Field(strict=True, allow_inf_nan=False, gt=0, le=1)]
Interval = Annotated[tuple[Number, Number], AfterValidator(_in_order)]
Range = Annotated[tuple[Number, Number], AfterValidator(_not_empty)]
TwoPoints = Annotated[tuple[Number, Number], AfterValidator(_ascending)]
FourPoints = Annotated[tuple[Number, Number, Number, Number], AfterValidator(_ascending)]

# Tags are in angle brackets so that error paths can tell them from field names.
NumberOrInterval = Annotated[
    Annotated[Number, Tag("<number>")] | Annotated[Interval, Tag("<interval>")],
    Discriminator(_number_or_interval),
]
WidthOrInterval = Annotated[
    Annotated[Width, Tag("<number>")]
    | Annotated[tuple[Width, Width], AfterValidator(_in_order), Tag("<interval>")],
    Discriminator(_number_or_interval),
]

Label = Annotated[str, Field(strict=True, max_length=LONGEST_NAME), AfterValidator(_storable)]
Name = Annotated[Label, AfterValidator(_not_blank)]
Description = Annotated[
    str, Field(strict=True, max_length=LONGEST_DESCRIPTION), AfterValidator(_storable)
]
FormulaText = Annotated[str, Field(strict=True, max_length=LONGEST), AfterValidator(_storable)]
Note = Annotated[str, Field(strict=True, max_length=LONGEST_NOTE), AfterValidator(_storable)]


def ends(value: float | tuple[float, float]) -> tuple[float, float]:
    """Both ends of a number or an interval."""
    return value if isinstance(value, tuple) else (value, value)
