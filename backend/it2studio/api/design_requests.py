"""Request bodies that carry a design, and a place in it."""

import math
from collections.abc import Sized
from typing import Annotated, Any, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from it2studio import budget
from it2studio.design import Design
from it2studio.design.categories import position_of, positions_by_name
from it2studio.engine.grids import Grid, grid_over
from it2studio.errors import InputError

Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Numbers = Annotated[list[Number], Field(fail_fast=True)]
# A category's name, or null for a missing value, only where the input takes them.
Value = Number | str | None
Index = Annotated[int, Field(ge=0)]

PATIENCE_SECONDS = 2
SMALLER_SIZE = "Ask for a smaller size."


def check_row(design: Design, row: Sized, path: str) -> None:
    if len(row) != len(design.inputs):
        names = ", ".join(variable.name for variable in design.inputs)
        raise InputError.at(path, f"Give one value for each input ({names}), not {len(row)}.")


def check_output(design: Design, output: int) -> None:
    if output >= (count := len(design.outputs)):
        raise InputError.at("output", f"Give an output from 0 to {count - 1}.")


class NamesAndNulls:
    """Takes out of a row what some of a design's inputs take apart from numbers."""

    def __init__(self, design: Design) -> None:
        inputs = list(enumerate(design.inputs))
        self._positions = {n: positions_by_name(v.categories) for n, v in inputs if v.categories}
        self._optional = {n for n, each in inputs if each.missing_as is not None}
        self.columns = sorted(self._positions.keys() | self._optional)

    def replace_in(self, row: list[Any]) -> list[int]:
        """Make each name a position, and each null 0. Returns the columns that were null."""
        nulls = []
        for column in self.columns:
            if row[column] is None and column in self._optional:
                row[column] = 0.0
                nulls.append(column)
            elif isinstance(row[column], str) and column in self._positions:
                row[column] = position_of(row[column], self._positions[column])
        return nulls


class DesignRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    design: Design


class DesignReply(BaseModel):
    design: Design


class PointRequest(DesignRequest):
    point: Numbers = Field(description="One value per input.")

    @field_validator("point", mode="wrap", json_schema_input_type=list[Value])
    @classmethod
    def _as_numbers(
        cls, point: Any, validate: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> Any:
        design = info.data.get("design")
        if not (design and isinstance(point, list) and len(point) == len(design.inputs)):
            return validate(point)
        nulls = NamesAndNulls(design).replace_in(point := list(point))
        return [math.nan if n in nulls else value for n, value in enumerate(validate(point))]

    @model_validator(mode="after")
    def _point_fits(self) -> Self:
        check_row(self.design, self.point, "point")
        return self


class OutputRequest(PointRequest):
    output: Index = 0

    @model_validator(mode="after")
    def _output_exists(self) -> Self:
        check_output(self.design, self.output)
        return self


class GridRequest(OutputRequest):
    axes: list[Index] = Field(
        min_length=1,
        max_length=2,
        description="The inputs that vary, by index. The others are held at the point.",
    )
    size: int = Field(61, ge=2, le=1001, description="Points along each axis.")
    seconds: float | None = Field(
        None,
        gt=0,
        le=budget.MOST_SECONDS,
        description="Use fewer points than `size` if the work would take longer than this. "
        "The reply's `axes` show how many there are.",
    )
    least_size: int = Field(
        2, ge=2, description="Go below this for `seconds` only if it would take over 2 s."
    )

    @model_validator(mode="after")
    def _axes_exist(self) -> Self:
        count = len(self.design.inputs)
        if max(self.axes) >= count or len(set(self.axes)) < len(self.axes):
            raise InputError.at("axes", f"Give different inputs, from 0 to {count - 1}.")
        return self

    def grid(self, seconds_per_point: float = 0) -> Grid:
        """The points asked for, or as many as ``seconds`` allows at this cost of each."""

        def size_within(seconds: float) -> int:
            size = (seconds / seconds_per_point) ** (1 / len(self.axes))
            return int(size) | 1  # Odd, so that the middle of the range is on the grid.

        size = self.size
        if self.seconds and seconds_per_point:
            least = min(self.least_size, size_within(PATIENCE_SECONDS))
            size = min(size, max(size_within(self.seconds), least, 2))
        return grid_over(self.design, self.point, self.axes, size)

    def admitted_grid(self, seconds_per_point: float) -> Grid:
        """``grid``, charged beforehand: for several passes, of which no one foretells the rest."""
        grid = self.grid(seconds_per_point)
        budget.spend(budget.MARGIN * len(grid) * seconds_per_point, SMALLER_SIZE)
        return grid
