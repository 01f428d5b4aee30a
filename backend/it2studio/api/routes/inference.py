"""Outputs for many points, the firing at one, and surfaces. Nothing is stored."""

from typing import Any

import numpy as np
from fastapi import APIRouter, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field, SkipValidation

from it2studio import budget
from it2studio.api.batches import MOST_POINTS, points_in
from it2studio.api.design_requests import DesignRequest, GridRequest, Number, PointRequest
from it2studio.api.responses import ArrayResponse, GridValues, Pair, Values, tables_response
from it2studio.api.routing import JsonRoute
from it2studio.engine import System, cost
from it2studio.engine.grids import Grid

router = APIRouter(route_class=JsonRoute)

# At the worst. Such work is usually a millisecond, less than threads would spend on taking turns.
MOST_SECONDS_IN_LOOP = 0.015


class EvaluateRequest(DesignRequest):
    # Checked by ``points_in``.
    inputs: SkipValidation[list[list[Number]]] = Field(
        description="One row per point.", json_schema_extra={"maxItems": MOST_POINTS}
    )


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
    grades: list[list[Pair]] = Field(description="By input, then by set.")
    firing: list[Pair] = Field(description="By rule: lower, upper.")
    outputs: Values
    left: Values
    right: Values
    no_rule_fired: list[bool]
    out_of_range: list[bool]


class Surface(BaseModel):
    """With two axes, each grid has a row per value of the second and a column per the first's."""

    axes: list[list[float]]
    values: GridValues
    no_rule_fired: list[bool] | list[list[bool]]
    left: GridValues | None = None
    right: GridValues | None = None
    at_point: Firing


def _fields(result: Any, reply: type[BaseModel]) -> dict[str, Any]:
    return {name: getattr(result, name) for name in reply.model_fields}


@router.post("/evaluate", response_model=Evaluation)
def evaluate(request: EvaluateRequest) -> Response:
    """The outputs, and the type-reduced intervals, at each row of inputs."""
    points = points_in(request.inputs, request.design)
    return tables_response(_fields(System(request.design).infer(points), Evaluation))


@router.post("/firing", response_model=Firing)
def firing(request: PointRequest) -> ArrayResponse:
    """Every grade interval, firing interval and output at one point."""
    return ArrayResponse(_fields(System(request.design).trace(request.point), Firing))


@router.post("/surface", response_model=Surface)
async def surface(request: SurfaceRequest) -> ArrayResponse:
    """One output over the ranges of one or two inputs, and the firing at the point."""
    design, points = request.design, request.size ** len(request.axes)
    worst = cost.seconds_to_pack(design) + points * cost.worst_seconds_per_point(design)
    if worst <= MOST_SECONDS_IN_LOOP:
        with budget.under(None):  # The loop must never wait for a turn.
            return _surface(request, System(design), request.grid())
    return await run_in_threadpool(_costly_surface, request)


def _costly_surface(request: SurfaceRequest) -> ArrayResponse:
    system = System(request.design)
    return _surface(request, system, request.grid(cost.seconds_per_point(system)))


def _surface(request: SurfaceRequest, system: System, grid: Grid) -> ArrayResponse:
    sources = {"values": "outputs", "no_rule_fired": "no_rule_fired"}
    if request.interval:
        sources |= {"left": "left", "right": "right"}
    columns = {
        name: np.empty(len(grid), bool if name == "no_rule_fired" else float) for name in sources
    }
    for rows in cost.in_parts(system, len(grid)):
        with budget.under(None):  # It is a part already.
            result = system.infer(grid.part(rows))
        for name, source in sources.items():
            columns[name][rows] = getattr(result, source)[:, request.output]
    grids = {name: grid.shaped(column) for name, column in columns.items()}
    at_point = _fields(system.trace(request.point), Firing)
    return ArrayResponse({"axes": grid.steps, **grids, "at_point": at_point})
