"""A design's inputs and outputs."""

from typing import Annotated, Literal

from pydantic import Field, WrapValidator

from it2studio.design import limits
from it2studio.design.fields import Label, Name, Number, Part, Range, WidthOrInterval
from it2studio.design.messages import up_to_the_first_faults
from it2studio.design.sets import FuzzySet

Sets = Annotated[
    tuple[FuzzySet, ...], Field(max_length=limits.MOST_SETS), WrapValidator(up_to_the_first_faults)
]
Unit = Annotated[Label | None, Field(description="Shown beside values. Nothing is converted.")]


class Input(Part):
    """A variable that rules put conditions on."""

    name: Name = Field(description="What rules call it; unique among the inputs.")
    range: Range = Field(description="The lowest and the highest value that it is meant for.")
    unit: Unit = None
    noise_sigma: WidthOrInterval | None = Field(
        None,
        description="Makes the input a Gaussian fuzzy number with this standard deviation. "
        "An interval gives the lower function's and the upper function's.",
    )
    out_of_range: Literal["clamp", "extrapolate"] = Field(
        "clamp", description="Whether a value outside the range is moved to its end, or kept."
    )
    sets: Sets = Field(description="The fuzzy sets that rules' conditions can name.")


class Output(Part):
    """A variable that rules give a value."""

    name: Name = Field(description="What rules call it; unique among the outputs.")
    range: Range = Field(description="Where its sets are sampled. The output is not clamped to it.")
    unit: Unit = None
    default: Number | None = Field(
        None, description="The output where no rule fires. Without it, there is none there."
    )
    sets: Sets = Field((), description="The fuzzy sets that rules' consequents can name.")
