"""A whole design: its variables, its rules and how they are combined."""

from typing import Annotated, Any, Literal, Self

from pydantic import (
    Field,
    ModelWrapValidatorHandler,
    ValidationError,
    WrapValidator,
    model_validator,
)

from it2studio.design import limits
from it2studio.design.control import ControlSetup
from it2studio.design.fields import Description, Label, Name, Number, Part, Range, WidthOrInterval
from it2studio.design.messages import problems_of, up_to_the_first_faults
from it2studio.design.references import broken_references
from it2studio.design.rules import Rule
from it2studio.design.sets import FuzzySet, points_in
from it2studio.errors import InputError, Problem

FORMAT = 1

Sets = Annotated[
    tuple[FuzzySet, ...], Field(max_length=limits.MOST_SETS), WrapValidator(up_to_the_first_faults)
]
Rules = Annotated[
    tuple[Rule, ...], Field(max_length=limits.MOST_RULES), WrapValidator(up_to_the_first_faults)
]
Method = Literal[
    "center_of_sets",
    "nie_tan",
    "bmm",
    "wu_mendel",
    "weighted_sum",
    "centroid",
    "bisector",
    "mean_of_maximum",
    "smallest_of_maximum",
    "largest_of_maximum",
]


class Input(Part):
    name: Name
    range: Range
    unit: Label | None = None
    noise_sigma: WidthOrInterval | None = None
    out_of_range: Literal["clamp", "extrapolate"] = "clamp"
    sets: Sets


class Output(Part):
    name: Name
    range: Range
    unit: Label | None = None
    default: Number | None = None
    sets: Sets = ()


class Inference(Part):
    t_norm: Literal["product", "minimum"] = "product"
    method: Method = "center_of_sets"
    alpha: Number = 0.5
    beta: Number = 0.5
    samples: Annotated[int, Field(strict=True, ge=2, le=limits.MOST_SAMPLES)] = 101
    s_norm: Literal["maximum", "probabilistic_sum"] = "maximum"
    implication: Literal["product", "minimum"] | None = None
    aggregation: Literal["maximum", "sum", "probabilistic_sum"] = "maximum"


class Design(Part):
    """A type-1 or interval type-2 fuzzy system."""

    format: Literal[1]
    name: Label
    description: Description | None = None
    inputs: tuple[Input, ...] = Field(min_length=1, max_length=limits.MOST_INPUTS)
    outputs: tuple[Output, ...] = Field(min_length=1, max_length=limits.MOST_OUTPUTS)
    rules: Rules
    inference: Inference = Inference()
    control: ControlSetup | None = None

    @model_validator(mode="wrap")
    @classmethod
    def _list_every_problem(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if isinstance(data, cls):
            return data
        _refuse_at_a_glance(data)
        try:
            design = validate(data)
        except ValidationError as error:
            raise InputError([*problems_of(error, data), *broken_references(data)]) from None
        if problems := [*broken_references(data), *_oversized_tables(design)]:
            raise InputError(problems)
        return design

    def to_dict(self) -> dict[str, Any]:
        """The design file's content, with only the optional fields that were given."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def _refuse_at_a_glance(data: Any) -> None:
    """Faults after which a list of others would be slow to make, or misleading."""
    if not isinstance(data, dict):
        raise InputError.at("", "A design is a JSON object with inputs, outputs and rules.")
    version = data.get("format")
    if isinstance(version, int) and version > FORMAT:
        raise InputError.at(
            "format", f"This design is in format {version}. Upgrade IT2 Studio to open it."
        )
    most = {
        "inputs": limits.MOST_INPUTS,
        "outputs": limits.MOST_OUTPUTS,
        "rules": limits.MOST_RULES,
    }
    if problems := [
        Problem(part, f"A design may have {limit:,} {part}, and this has {len(data[part]):,}.")
        for part, limit in most.items()
        if isinstance(data.get(part), list) and len(data[part]) > limit
    ]:
        raise InputError(problems)


def _oversized_tables(design: Design) -> list[Problem]:
    coefficients = len(design.rules) * len(design.outputs) * (len(design.inputs) + 1)
    grades = design.inference.samples * sum(len(output.sets) for output in design.outputs)
    sets = [each for side in (design.inputs, design.outputs) for part in side for each in part.sets]
    points = len(sets) * max(map(points_in, sets), default=0)
    sizes = (
        ("rules", "Rules × outputs × (inputs + 1)", coefficients, limits.MOST_COEFFICIENTS),
        ("inference.samples", "Samples × output sets", grades, limits.MOST_SAMPLED_GRADES),
        ("inputs", "Sets × the points of the longest list", points, limits.MOST_STORED_POINTS),
    )
    return [
        Problem(path, f"{what} may be at most {limit:,}, and here it is {size:,}.")
        for path, what, size, limit in sizes
        if size > limit
    ]


def parse_design(data: Any) -> Design:
    """Validate a design file's content. Raises ``InputError``, which lists every problem."""
    try:
        return Design.model_validate(data)
    except ValidationError as error:
        # Pydantic wraps what the validator raised.
        raise error.errors()[0]["ctx"]["error"] from None
