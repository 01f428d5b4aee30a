"""Outputs for many points, the firing at one, and surfaces. Nothing is stored."""

from typing import Annotated, Any

import numpy as np
from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field

from it2studio.api.responses import ArrayResponse
from it2studio.design import Design
from it2studio.engine import System
from it2studio.errors import InputError

router = APIRouter()

MOST_POINTS = 1_000_000
MOST_ALONG_AN_AXIS = 1001

Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Index = Annotated[int, Field(ge=0)]
Values = list[float | None]


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid")

    design: Design


class EvaluateRequest(_Request):
    inputs: list[list[Number]] = Field(max_length=MOST_POINTS, description="One row per point.")


class FiringRequest(_Request):
    point: list[Number] = Field(description="One value per input.")


class SurfaceRequest(FiringRequest):
    axes: list[Index] = Field(
        min_length=1,
        max_length=2,
        description="The inputs that vary, by index. The others are held at the point.",
    )
    output: Index = 0
    size: int = Field(61, ge=2, le=MOST_ALONG_AN_AXIS, description="Points along each axis.")
    interval: bool = Field(False, description="Whether to give `left` and `right` too.")


class Evaluation(BaseModel):
    """One row per point. A value is null where no rule fires or the method gives no interval."""

    outputs: list[Values]
    left: list[Values]
    right: list[Values]
    no_rule_fired: list[list[bool]]
    out_of_range: list[list[bool]]


class Firing(BaseModel):
    grades: list[list[tuple[float, float]]] = Field(description="By input, then by set.")
    firing: list[tuple[float, float]] = Field(description="By rule: lower, upper.")
    outputs: Values
    left: Values
    right: Values
    no_rule_fired: list[bool]
    out_of_range: list[bool]


class Surface(BaseModel):
    """With two axes, each grid has a row per value of the second and a column per the first's."""

    axes: list[list[float]]
    values: Values | list[Values]
    no_rule_fired: list[bool] | list[list[bool]]
    left: Values | list[Values] | None = None
    right: Values | list[Values] | None = None
    at_point: Firing


def _check_row(design: Design, row: list[float], path: str) -> None:
    if len(row) != len(design.inputs):
        names = ", ".join(variable.name for variable in design.inputs)
        raise InputError.at(path, f"Give one value for each input ({names}), not {len(row)}.")


def _evaluation(system: System, points: Any) -> dict[str, Any]:
    result = system.infer(points)
    return {name: getattr(result, name) for name in Evaluation.model_fields}


def _firing(system: System, point: list[float]) -> dict[str, Any]:
    _check_row(system.design, point, "point")
    trace = system.trace(point)
    return {name: getattr(trace, name) for name in Firing.model_fields}


@router.post("/evaluate", response_model=Evaluation)
def evaluate(request: EvaluateRequest) -> ArrayResponse:
    """The outputs, and the type-reduced intervals, at each row of inputs."""
    design = request.design
    for number, row in enumerate(request.inputs):
        _check_row(design, row, f"inputs[{number}]")
    points = np.array(request.inputs, dtype=np.float64).reshape(-1, len(design.inputs))
    return ArrayResponse(_evaluation(System(design), points))


@router.post("/firing", response_model=Firing)
def firing(request: FiringRequest) -> ArrayResponse:
    """Every grade interval, firing interval and output at one point."""
    return ArrayResponse(_firing(System(request.design), request.point))


@router.post("/surface", response_model=Surface)
def surface(request: SurfaceRequest) -> ArrayResponse:
    """One output over the ranges of one or two inputs, and the firing at the point."""
    design, axes = request.design, request.axes
    if max(axes) >= len(design.inputs) or len(set(axes)) < len(axes):
        raise InputError.at("axes", f"Give different inputs, from 0 to {len(design.inputs) - 1}.")
    if request.output >= len(design.outputs):
        raise InputError.at("output", f"Give an output from 0 to {len(design.outputs) - 1}.")
    system = System(design)
    at_point = _firing(system, request.point)

    steps = [np.linspace(*design.inputs[axis].range, request.size) for axis in axes]
    points = np.tile(request.point, (request.size ** len(axes), 1))
    for axis, grid in zip(axes, np.meshgrid(*steps), strict=True):
        points[:, axis] = grid.ravel()
    result = _evaluation(system, points)

    names = {"values": "outputs", "no_rule_fired": "no_rule_fired"}
    if request.interval:
        names |= {"left": "left", "right": "right"}
    grids = {
        name: np.ascontiguousarray(result[field][:, request.output]).reshape(
            [request.size] * len(axes)
        )
        for name, field in names.items()
    }
    return ArrayResponse({"axes": steps, **grids, "at_point": at_point})
