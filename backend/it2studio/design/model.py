"""A whole design: its variables, its rules and how they are combined."""

from collections.abc import Iterator
from itertools import islice
from typing import Annotated, Any, Literal, Self

from pydantic import (
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    ValidationError,
    WrapValidator,
    model_validator,
)

from it2studio.design import limits
from it2studio.design.calibration import Calibration
from it2studio.design.classes import Classifier, misfits_in_classifier, with_every_class
from it2studio.design.control import ControlSetup
from it2studio.design.data_summary import DataSummary
from it2studio.design.fields import Description, Label, Name, Note, Number, Part
from it2studio.design.messages import MOST_PROBLEMS, problems_of, up_to_the_first_faults
from it2studio.design.methods import DEFAULT_METHOD, MethodName
from it2studio.design.references import broken_references, misfits_in_summary
from it2studio.design.rules import Rule
from it2studio.design.sets import points_in
from it2studio.design.usable import Usable
from it2studio.design.variables import Input, Output, numeric_sets
from it2studio.errors import InputError, Problem

FORMAT = 1

Rules = Annotated[
    tuple[Rule, ...], Field(max_length=limits.MOST_RULES), WrapValidator(up_to_the_first_faults)
]


class Inference(Part):
    """How grades and rules are combined into outputs."""

    t_norm: Literal["product", "minimum"] = Field(
        "product", description="How the conditions of an AND rule are joined."
    )
    method: MethodName = Field(
        DEFAULT_METHOD.name, description="How the fired rules give an output."
    )
    alpha: Number = Field(0.5, description="In BMM, the weight of the average by lower firing.")
    beta: Number = Field(0.5, description="In BMM, the weight of the average by upper firing.")
    samples: Annotated[int, Field(strict=True, ge=2, le=limits.MOST_SAMPLES)] = Field(
        101, description="On how many even points of its range an output's sets are sampled."
    )
    s_norm: Literal["maximum", "probabilistic_sum"] = Field(
        "maximum", description="How the conditions of an OR rule are joined."
    )
    implication: Literal["product", "minimum"] | None = Field(
        None, description="How firing scales or cuts a rule's output set. By default the t-norm."
    )
    aggregation: Literal["maximum", "sum", "probabilistic_sum"] = Field(
        "maximum", description="How the rules' output sets are joined, by methods that join them."
    )


class Design(Usable):
    """A type-1 or interval type-2 fuzzy system, validated and unchangeable.

    Fits and parameter spaces return these. Like a loaded design, one has `evaluate`, `infer` and
    `firing`, and shows its sets and surface in a notebook.

    Attributes
    ----------
    name, description : str
        What it is called, and what it is for.
    authors : tuple of str
        Who made it, if that is given.
    note : str
        What stands beside the authors, such as a licence.
    inputs, outputs, rules : tuple
        Each item has the fields that it has in a design file.
    inference, control : object
        The output method and operators, and the closed loop if there is one.
    data : object
        For a fitted design, the summary of where its rows lay.
    classifier : object
        For a classifier, its `target`. Each output is then the score of the class of that name.
    calibration : object
        For a design that was fitted with a `coverage`, the record of that.

    Examples
    --------
    >>> import it2studio
    >>> design = it2studio.load("pi-controller").design
    >>> design.inputs[0].range
    (-1.0, 1.0)
    >>> design.evaluate([-0.2, -0.3]).round(4)
    array([[-0.4394]])
    """

    model_config = ConfigDict(
        json_schema_extra={"description": "A type-1 or interval type-2 fuzzy system."}
    )

    format: Literal[1] = Field(description="The version of the file format.")
    name: Label = Field(description="What the design is called.")
    description: Description | None = Field(None, description="What it is for, as plain text.")
    authors: tuple[Name, ...] | None = Field(
        None, max_length=limits.MOST_AUTHORS, description="Who made it, in the order of a citation."
    )
    note: Note | None = Field(
        None, description="What stands beside the authors, such as a licence or a grant."
    )
    inputs: tuple[Input, ...] = Field(
        min_length=1, max_length=limits.MOST_INPUTS, description="In the order of a point's values."
    )
    outputs: tuple[Output, ...] = Field(
        min_length=1, max_length=limits.MOST_OUTPUTS, description="In the order of the results."
    )
    rules: Rules = Field(description="The if-then rules. Their order has no effect.")
    inference: Inference = Field(Inference(), description="The output method and the operators.")
    control: ControlSetup | None = Field(
        None, description="A plant, a loop and scenarios, for simulating it as a controller."
    )
    data: DataSummary | None = Field(None, description="Where the rows lay that it was fitted to.")
    classifier: Classifier | None = Field(
        None, description="Makes it a classifier, whose outputs are the scores of its classes."
    )
    calibration: Calibration | None = Field(
        None, description="Records that its intervals were calibrated as prediction intervals."
    )

    @model_validator(mode="wrap")
    @classmethod
    def _list_every_problem(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if isinstance(data, cls):
            return data
        _refuse_at_a_glance(data)
        try:
            design = validate(data)
        except ValidationError as error:
            problems = problems_of(error, data)
            if error.error_count() < MOST_PROBLEMS:
                problems += broken_references(data)
            raise InputError(problems) from None
        problems = [*broken_references(data), *_oversized_tables(design)]
        if design.data:
            problems += misfits_in_summary(design.data, design.inputs)
        if design.classifier:
            problems += islice(_unlike_a_classifier(design, design.classifier), MOST_PROBLEMS)
        if problems:
            raise InputError(problems)
        if design.classifier:
            rules = with_every_class(design.rules, design.outputs)
            return design.model_copy(update={"rules": rules})
        return design

    def to_dict(self) -> dict[str, Any]:
        """Give the content of the design's file.

        Returns
        -------
        dict
            A copy, with only the optional fields that were given.

        Examples
        --------
        >>> import it2studio
        >>> it2studio.load("pi-controller").design.to_dict()["format"]
        1
        """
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


def _unlike_a_classifier(design: Design, classifier: Classifier) -> Iterator[Problem]:
    if any(each.name == classifier.target for each in design.inputs):
        message = f'An input and the target are both called "{classifier.target}". Rename one.'
        yield Problem("classifier.target", message)
    if design.control:
        yield Problem("control", "A classifier gives a label, so it cannot control a plant.")
    yield from misfits_in_classifier(design.outputs, design.rules, design.inference.method)


def _oversized_tables(design: Design) -> list[Problem]:
    coefficients = len(design.rules) * len(design.outputs) * (len(design.inputs) + 1)
    grades = design.inference.samples * sum(len(output.sets) for output in design.outputs)
    sides = design.inputs, design.outputs
    sets = [each for side in sides for part in side for each in numeric_sets(part)]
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
