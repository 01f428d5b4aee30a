"""Request bodies that carry a design, and a place in it."""

from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from it2studio.api.work import check_work
from it2studio.design import Design
from it2studio.engine.grids import Grid, grid_over
from it2studio.errors import InputError

Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Index = Annotated[int, Field(ge=0)]


def check_row(design: Design, row: list[float], path: str) -> None:
    if len(row) != len(design.inputs):
        names = ", ".join(variable.name for variable in design.inputs)
        raise InputError.at(path, f"Give one value for each input ({names}), not {len(row)}.")


class DesignRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    design: Design


class DesignReply(BaseModel):
    design: Design


class PointRequest(DesignRequest):
    point: list[Number] = Field(description="One value per input.")

    @model_validator(mode="after")
    def _point_fits(self) -> Self:
        check_row(self.design, self.point, "point")
        return self


class OutputRequest(PointRequest):
    output: Index = 0

    @model_validator(mode="after")
    def _output_exists(self) -> Self:
        if self.output >= (count := len(self.design.outputs)):
            raise InputError.at("output", f"Give an output from 0 to {count - 1}.")
        return self


class GridRequest(OutputRequest):
    axes: list[Index] = Field(
        min_length=1,
        max_length=2,
        description="The inputs that vary, by index. The others are held at the point.",
    )
    size: int = Field(61, ge=2, le=1001, description="Points along each axis.")

    @model_validator(mode="after")
    def _axes_exist(self) -> Self:
        count = len(self.design.inputs)
        if max(self.axes) >= count or len(set(self.axes)) < len(self.axes):
            raise InputError.at("axes", f"Give different inputs, from 0 to {count - 1}.")
        return self

    def grid(self, *designs: Design, passes: int = 1) -> Grid:
        """The points asked for, unless evaluating ``designs`` on them would be too much work."""
        for design in designs:
            check_work(design, passes * len(designs) * self.size ** len(self.axes))
        return grid_over(self.design, self.point, self.axes, self.size)
