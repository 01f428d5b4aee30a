"""Surfaces and firings as arrays, for the routes and for the socket that follows a drag."""

from typing import Any

import numpy as np
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from it2studio import budget
from it2studio.api.design_requests import GridRequest, PointRequest
from it2studio.api.responses import GridValues, Pair, Values
from it2studio.engine import System, cost, sections
from it2studio.engine.grids import Grid

# At the worst. Such work is usually a millisecond, less than threads would spend on taking turns.
MOST_SECONDS_IN_LOOP = 0.015


class SurfaceRequest(GridRequest):
    interval: bool = Field(False, description="Whether to give `left` and `right` too.")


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


def fields_of(result: Any, reply: type[BaseModel]) -> dict[str, Any]:
    return {name: getattr(result, name) for name in reply.model_fields}


def firing_at(request: PointRequest) -> dict[str, Any]:
    """The fields of ``Firing``."""
    return fields_of(System(request.design).trace(request.point), Firing)


async def surface_of(request: SurfaceRequest) -> dict[str, Any]:
    """The fields of ``Surface``."""
    design, points = request.design, request.size ** len(request.axes)
    worst = cost.seconds_to_pack(design) + points * cost.worst_seconds_per_point(design)
    if worst <= MOST_SECONDS_IN_LOOP:
        with budget.under(None):  # The loop must never wait for a turn.
            system = System(design)
            return _surface(request, system, system, request.grid())
    return await run_in_threadpool(_costly_surface, request)


def _costly_surface(request: SurfaceRequest) -> dict[str, Any]:
    whole = part = System(request.design)
    if len(request.design.rules) * request.size ** len(request.axes) >= sections.LEAST_WORK:
        part = sections.section(whole, request.point, request.axes)
    return _surface(request, whole, part, request.grid(cost.seconds_per_point(part)))


def _surface(request: SurfaceRequest, whole: System, part: System, grid: Grid) -> dict[str, Any]:
    """``part`` gives the same outputs as ``whole`` on the grid."""
    sources = {"values": "outputs", "no_rule_fired": "no_rule_fired"}
    if request.interval:
        sources |= {"left": "left", "right": "right"}
    columns = {
        name: np.empty(len(grid), bool if name == "no_rule_fired" else float) for name in sources
    }
    for rows in cost.in_parts(part, len(grid)):
        with budget.under(None):  # It is charged already.
            result = part.infer(grid.part(rows))
        for name, source in sources.items():
            columns[name][rows] = getattr(result, source)[:, request.output]
    grids = {name: grid.shaped(column) for name, column in columns.items()}
    return {"axes": grid.steps, **grids, "at_point": fields_of(whole.trace(request.point), Firing)}
