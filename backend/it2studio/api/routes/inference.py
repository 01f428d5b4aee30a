"""Outputs for many points, the firing at one, and surfaces. Nothing is stored."""

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field, SkipValidation

from it2studio.api.batches import MOST_POINTS, points_in
from it2studio.api.design_requests import DesignRequest, Number, PointRequest
from it2studio.api.responses import ArrayResponse, Values, tables_response
from it2studio.api.routing import JsonRoute
from it2studio.api.surfaces import Firing, Surface, SurfaceRequest, fields_of, firing_at, surface_of
from it2studio.engine import System

router = APIRouter(route_class=JsonRoute)


class EvaluateRequest(DesignRequest):
    # Checked by ``points_in``.
    inputs: SkipValidation[list[list[Number]]] = Field(
        description="One row per point.", json_schema_extra={"maxItems": MOST_POINTS}
    )


class Evaluation(BaseModel):
    """One row per point. A value is null where no rule fires or the method gives no interval."""

    outputs: list[Values]
    left: list[Values]
    right: list[Values]
    no_rule_fired: list[list[bool]]
    out_of_range: list[list[bool]]


@router.post("/evaluate", response_model=Evaluation)
def evaluate(request: EvaluateRequest) -> Response:
    """The outputs, and the type-reduced intervals, at each row of inputs."""
    points = points_in(request.inputs, request.design)
    return tables_response(fields_of(System(request.design).infer(points), Evaluation))


@router.post("/firing", response_model=Firing)
def firing(request: PointRequest) -> ArrayResponse:
    """Every grade interval, firing interval and output at one point."""
    return ArrayResponse(firing_at(request))


@router.post("/surface", response_model=Surface)
async def surface(request: SurfaceRequest) -> ArrayResponse:
    """One output over the ranges of one or two inputs, and the firing at the point."""
    return ArrayResponse(await surface_of(request))
