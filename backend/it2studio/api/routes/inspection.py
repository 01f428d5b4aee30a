"""Any design on a stored table: its rules and effects there, and its errors."""

from typing import Annotated, Any, Self

from fastapi import APIRouter
from pydantic import BaseModel, Field, model_validator

from it2studio import budget
from it2studio.api.design_requests import DesignRequest, Index, check_output
from it2studio.api.routes.datasets import CurrentDatasets
from it2studio.api.routing import JsonRoute
from it2studio.design.limits import MOST_INPUTS
from it2studio.engine import System, cost
from it2studio.learning.inspection.cases import cases_for, matching_columns
from it2studio.learning.inspection.class_validation import ClassValidation, validate_classifier
from it2studio.learning.inspection.interpretation import Interpretation, interpret
from it2studio.learning.inspection.validation import Validation, validate
from it2studio.learning.settings import Name

router = APIRouter(tags=["fitting"], route_class=JsonRoute)

MOST_LINES = 100_000
# What a cell of the table takes, and a row's value of an input or an output with its results.
BYTES_PER_CELL, BYTES_PER_INPUT, BYTES_PER_OUTPUT = 80, 24, 64
FEWER_ROWS = "Use a table with fewer rows."

Columns = Annotated[list[Name | None], Field(max_length=MOST_INPUTS)]


class MatchRequest(DesignRequest):
    dataset_id: Name


class Matches(BaseModel):
    """The column for each input and each output, or null where none fits."""

    inputs: list[str | None]
    outputs: list[str | None]


class _Inspection(DesignRequest):
    inputs: Columns | None = Field(None, description="Each input's column; by default by name.")
    output: Index | None = Field(None, description="The output to look at, by index.")

    @model_validator(mode="after")
    def _output_exists(self) -> Self:
        check_output(self.design, self.output or 0)
        return self


class InterpretationRequest(_Inspection):
    dataset_id: Name | None = Field(None, description="Without it, there are only the sentences.")


class ValidationRequest(_Inspection):
    dataset_id: Name
    outputs: Columns | None = Field(None, description="Each output's column, or null for none.")
    lines: list[Annotated[int, Field(ge=0, lt=2**31)]] | None = Field(
        None, max_length=MOST_LINES, fail_fast=True, description="Only the rows on these lines."
    )


@router.post("/match-columns")
def match_columns(request: MatchRequest, datasets: CurrentDatasets) -> Matches:
    """Which of a stored table's columns stand for a design's variables."""
    inputs, outputs = matching_columns(request.design, datasets.table(request.dataset_id)[1])
    return Matches(inputs=inputs, outputs=outputs)


def _admit(dataset: dict[str, Any], inputs: int, outputs: int, seconds_per_row: float) -> None:
    """Refuse too much work from the table's size alone, since reading it takes seconds."""
    rows, columns = dataset["row_count"], len(dataset["columns"])
    row_bytes = columns * BYTES_PER_CELL + inputs * BYTES_PER_INPUT + outputs * BYTES_PER_OUTPUT
    budget.hold(rows * row_bytes, FEWER_ROWS)
    budget.refuse_if_too_long(budget.MARGIN * rows * seconds_per_row, FEWER_ROWS)


@router.post("/interpret")
def interpret_design(request: InterpretationRequest, datasets: CurrentDatasets) -> Interpretation:
    """The rules as sentences with the rows that each covers, and each input's effect."""
    design, cases = request.design, None
    if request.dataset_id is not None:
        _admit(datasets.read(request.dataset_id), len(design.inputs), 0, 0)
        cases = cases_for(design, datasets.table(request.dataset_id)[1], request.inputs, ())
    return interpret(System(design), cases, request.output or 0)


@router.post("/validate")
def validate_design(
    request: ValidationRequest, datasets: CurrentDatasets
) -> Validation | ClassValidation:
    """A design's errors against a table's known outputs: in all, over each input, and the worst.

    A classifier has one column of `outputs`, that of its target, and a reply of its own.
    """
    design, system = request.design, System(request.design)
    per_row = cost.seconds_per_point(system) if request.lines is None else 0
    _admit(datasets.read(request.dataset_id), len(design.inputs), len(design.outputs), per_row)
    columns = request.inputs, request.outputs or None
    cases = cases_for(design, datasets.table(request.dataset_id)[1], *columns, request.lines)
    if design.classifier:
        return validate_classifier(system, cases)
    return validate(system, cases, request.output)
