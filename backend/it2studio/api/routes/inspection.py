"""Any design on a stored table: its rules and effects there, and its errors."""

from typing import Annotated, Self

from fastapi import APIRouter
from pydantic import BaseModel, Field, model_validator

from it2studio.api.design_requests import DesignRequest, Index
from it2studio.api.routes.datasets import CurrentDatasets
from it2studio.api.routing import JsonRoute
from it2studio.design.limits import MOST_INPUTS
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.learning.inspection.cases import cases_for, matching_columns
from it2studio.learning.inspection.interpretation import Interpretation, interpret
from it2studio.learning.inspection.validation import Validation, validate
from it2studio.learning.settings import Name

router = APIRouter(tags=["fitting"], route_class=JsonRoute)

MOST_LINES = 100_000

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
        if (self.output or 0) >= (count := len(self.design.outputs)):
            raise InputError.at("output", f"Give an output from 0 to {count - 1}.")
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


@router.post("/interpret")
def interpret_design(request: InterpretationRequest, datasets: CurrentDatasets) -> Interpretation:
    """The rules as sentences with the rows that each covers, and each input's effect."""
    design, cases = request.design, None
    if request.dataset_id is not None:
        unknown = [None] * len(design.outputs)
        cases = cases_for(design, datasets.table(request.dataset_id)[1], request.inputs, unknown)
    return interpret(System(design), cases, request.output or 0)


@router.post("/validate")
def validate_design(request: ValidationRequest, datasets: CurrentDatasets) -> Validation:
    """A design's errors against a table's known outputs: in all, over each input, and the worst."""
    design, columns = request.design, (request.inputs, request.outputs)
    cases = cases_for(design, datasets.table(request.dataset_id)[1], *columns, request.lines)
    return validate(System(design), cases, request.output)
