"""A design's inputs and outputs."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Discriminator, Field, Tag, WrapValidator, model_validator

from it2studio.design import limits
from it2studio.design.categories import CategoryNames, CategorySet
from it2studio.design.fields import Label, Name, Number, Part, Range, WidthOrInterval
from it2studio.design.messages import up_to_the_first_faults
from it2studio.design.sets import CurveSet, FuzzySet, GaussianSet, TrapezoidSet
from it2studio.errors import InputError, Problem

InputSet = Annotated[
    GaussianSet | TrapezoidSet | CurveSet | CategorySet, Field(discriminator="shape")
]
_LIMITED = Field(max_length=limits.MOST_SETS), WrapValidator(up_to_the_first_faults)
InputSets = Annotated[tuple[InputSet, ...], *_LIMITED]
OutputSets = Annotated[tuple[FuzzySet, ...], *_LIMITED]
# A number, or the name of a category.
Value = Annotated[
    Annotated[Number, Tag("<number>")] | Annotated[Name, Tag("<category>")],
    Discriminator(lambda value: "<category>" if isinstance(value, str) else "<number>"),
]
Unit = Annotated[Label | None, Field(description="Shown beside values. Nothing is converted.")]


def _range_or_categories(schema: dict[str, Any]) -> None:
    schema["required"].remove("range")
    schema["anyOf"] = [{"required": ["range"]}, {"required": ["categories"]}]


class Input(Part):
    """A variable that rules put conditions on."""

    model_config = ConfigDict(json_schema_extra=_range_or_categories)

    name: Name = Field(description="What rules call it; unique among the inputs.")
    range: Range = Field(
        description="The lowest and the highest value that it is meant for. "
        "With categories it is filled in: their first and last position."
    )
    categories: Annotated[CategoryNames, Field(min_length=2)] | None = Field(
        None, description="Makes it an input that takes one of these names instead of a number."
    )
    missing_as: Value | None = Field(
        None,
        description="The number or category that stands in for a missing value, and for an "
        "unseen category. Without it, a missing value is refused.",
    )
    unit: Unit = None
    noise_sigma: WidthOrInterval | None = Field(
        None,
        description="Makes the input a Gaussian fuzzy number with this standard deviation. "
        "An interval gives the lower function's and the upper function's.",
    )
    out_of_range: Literal["clamp", "extrapolate"] = Field(
        "clamp", description="Whether a value outside the range is moved to its end, or kept."
    )
    sets: InputSets = Field(description="The fuzzy sets that rules' conditions can name.")

    @model_validator(mode="before")
    @classmethod
    def _range_follows_categories(cls, data: Any) -> Any:
        if isinstance(data, dict) and isinstance(data.get("categories"), list | tuple):
            return data | {"range": [0, max(len(data["categories"]) - 1, 1)]}
        return data

    @model_validator(mode="after")
    def _parts_are_of_its_kind(self) -> Self:
        if problems := list(self._misfits()):
            raise InputError(problems)
        return self

    def _misfits(self) -> Iterator[Problem]:
        if self.missing_as is not None and (fault := self.fault_in(self.missing_as)):
            yield Problem("missing_as", fault)
        if self.categories and self.noise_sigma is not None:
            yield Problem("noise_sigma", "An input with categories has no noise. Remove this.")
        for number, each in enumerate(self.sets):
            if isinstance(each, CategorySet):
                if fault := next(filter(None, map(self.fault_in, each.members)), None):
                    yield Problem(f"sets[{number}].members", fault)
            elif self.categories:
                advice = 'Its sets have the shape "categories", and list their members.'
                yield Problem(f"sets[{number}].shape", f"{self.name} has categories. {advice}")

    def fault_in(self, value: float | str) -> str | None:
        """Why a design cannot hold this as one of the input's values, if it cannot."""
        if self.categories and value not in self.categories:
            return f'{self.name} has no category "{value}".'
        if not self.categories and isinstance(value, str):
            return f'{self.name} takes numbers, and has no category "{value}".'
        return None

    def number_for(self, value: float | str) -> float:
        """A number itself, or the position of one of the categories."""
        return float((self.categories or ()).index(value)) if isinstance(value, str) else value

    def value_at(self, number: float) -> float | str:
        """The category nearest to that position, if there is one; otherwise the number itself."""
        names = self.categories or ()
        return names[int(number + 0.5)] if -0.5 <= number < len(names) - 0.5 and names else number

    @property
    def stand_in(self) -> float | None:
        """``missing_as`` as the engine takes it."""
        return None if self.missing_as is None else self.number_for(self.missing_as)

    @property
    def takes_more_than_numbers(self) -> bool:
        return self.categories is not None or self.missing_as is not None


class Output(Part):
    """A variable that rules give a value."""

    name: Name = Field(description="What rules call it; unique among the outputs.")
    range: Range = Field(description="Where its sets are sampled. The output is not clamped to it.")
    unit: Unit = None
    default: Number | None = Field(
        None, description="The output where no rule fires. Without it, there is none there."
    )
    sets: OutputSets = Field((), description="The fuzzy sets that rules' consequents can name.")


def numeric_sets(variable: Input | Output) -> list[FuzzySet]:
    """The variable's sets, with those of categories as sets of their positions."""
    categories = getattr(variable, "categories", ())
    return [
        each.on_positions(categories) if isinstance(each, CategorySet) else each
        for each in variable.sets
    ]
