"""Outputs for many points, the firing at one, and surfaces. Nothing is stored."""

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field, SkipValidation

from it2studio.api.batches import MOST_POINTS, points_in
from it2studio.api.design_requests import DesignRequest, PointRequest, Value
from it2studio.api.responses import ArrayResponse, Values, tables_response
from it2studio.api.routing import JsonRoute
from it2studio.api.surfaces import Firing, Surface, SurfaceRequest, firing_at, surface_of
from it2studio.engine import System
from it2studio.engine.classes import classification

router = APIRouter(route_class=JsonRoute)


class EvaluateRequest(DesignRequest):
    # Checked by ``points_in``.
    inputs: SkipValidation[list[list[Value]]] = Field(
        description="One row per point. A category is its name or its position, and a missing "
        "value null.",
        json_schema_extra={"maxItems": MOST_POINTS},
    )


class Evaluation(BaseModel):
    """One row per point. A value is null where no rule fires, a formula is undefined or the
    method gives no interval."""

    outputs: list[Values]
    left: list[Values]
    right: list[Values]
    no_rule_fired: list[list[bool]]
    out_of_range: list[list[bool]] = Field(description="Also true for an unseen category.")
    missing: list[list[bool]] = Field([], description="Only if some input has a `missing_as`.")
    undefined: list[list[bool]] = Field(
        [], description="Only with formulas: where that of a rule which fires has no value."
    )
    far_from_data: list[bool] = Field([], description="Only if the design has `data`.")
    labels: list[str | None] = Field(
        [], description="Only for a classifier, whose `outputs` are its classes' scores."
    )
    probabilities: list[Values] = Field([], description="Only for a classifier: one per class.")
    undecided: list[bool] = Field([], description="Only for a classifier.")


@router.post("/evaluate", response_model=Evaluation)
def evaluate(request: EvaluateRequest) -> Response:
    """The outputs, and the type-reduced intervals, at each row of inputs."""
    design = request.design
    points, system = points_in(request.inputs, design), System(design)
    result = system.infer(points)
    tables = dict(vars(result))
    if all(each.missing_as is None for each in design.inputs):
        del tables["missing"]
    if not len(system.packed.formulas):
        del tables["undefined"]
    if design.data:
        tables["far_from_data"] = system.far_from_data(points)
    if design.classifier:
        tables |= vars(classification(design, result))
        del tables["classes"]
    return tables_response(tables)


@router.post("/firing", response_model=Firing)
def firing(request: PointRequest) -> ArrayResponse:
    """Every grade interval, firing interval and output at one point."""
    return ArrayResponse(firing_at(request))


@router.post("/surface", response_model=Surface)
async def surface(request: SurfaceRequest) -> ArrayResponse:
    """One output over the ranges of one or two inputs, and the firing at the point."""
    return ArrayResponse(await surface_of(request))
