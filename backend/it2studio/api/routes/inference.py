"""Outputs for many points, the firing at one, and surfaces. Nothing is stored."""

from typing import Any

from fastapi import APIRouter
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from it2studio.api.design_requests import (
    DesignRequest,
    GridRequest,
    Number,
    PointRequest,
    check_row,
)
from it2studio.api.responses import ArrayResponse
from it2studio.api.work import check_work, work_per_point
from it2studio.engine import System

router = APIRouter()

MOST_POINTS = 1_000_000
# About a millisecond's work, which is less than a crowd of threads would spend on taking turns.
MOST_WORK_IN_LOOP = 300_000

Values = list[float | None]


class EvaluateRequest(DesignRequest):
    inputs: list[list[Number]] = Field(max_length=MOST_POINTS, description="One row per point.")


class SurfaceRequest(GridRequest):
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


def _fields(result: Any, reply: type[BaseModel]) -> dict[str, Any]:
    return {name: getattr(result, name) for name in reply.model_fields}


@router.post("/evaluate", response_model=Evaluation)
def evaluate(request: EvaluateRequest) -> ArrayResponse:
    """The outputs, and the type-reduced intervals, at each row of inputs."""
    check_work(request.design, len(request.inputs))
    for number, row in enumerate(request.inputs):
        check_row(request.design, row, f"inputs[{number}]")
    return ArrayResponse(_fields(System(request.design).infer(request.inputs), Evaluation))


@router.post("/firing", response_model=Firing)
def firing(request: PointRequest) -> ArrayResponse:
    """Every grade interval, firing interval and output at one point."""
    return ArrayResponse(_fields(System(request.design).trace(request.point), Firing))


@router.post("/surface", response_model=Surface)
async def surface(request: SurfaceRequest) -> ArrayResponse:
    """One output over the ranges of one or two inputs, and the firing at the point."""
    if request.size ** len(request.axes) * work_per_point(request.design) <= MOST_WORK_IN_LOOP:
        return _surface(request)
    return await run_in_threadpool(_surface, request)


def _surface(request: SurfaceRequest) -> ArrayResponse:
    system = System(request.design)
    at_point = _fields(system.trace(request.point), Firing)
    grid = request.grid(request.design)
    result = system.infer(grid.points)
    columns: dict[str, Any] = {"values": result.outputs, "no_rule_fired": result.no_rule_fired}
    if request.interval:
        columns |= {"left": result.left, "right": result.right}
    grids = {name: grid.shaped(rows[:, request.output]) for name, rows in columns.items()}
    return ArrayResponse({"axes": grid.steps, **grids, "at_point": at_point})
