"""How far points lie from the rows that a design was fitted to. Nothing is stored."""

import numpy as np
from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.design_requests import GridRequest
from it2studio.api.responses import ArrayResponse, GridValues
from it2studio.api.routing import JsonRoute
from it2studio.engine.data_distance import distance_from_data, seconds_per_distance

router = APIRouter(route_class=JsonRoute)


class DistanceRequest(GridRequest):
    size: int = Field(61, ge=2, le=301, description="Points along each axis.")


class Distances(BaseModel):
    """Above 1 a point is far from the data. All are 0 for a design that has no `data`."""

    axes: list[list[float]]
    values: GridValues
    at_point: float


@router.post("/data-distance", response_model=Distances)
def data_distance(request: DistanceRequest) -> ArrayResponse:
    """The distance from the design's data, at the point and over one or two inputs."""
    grid = request.admitted_grid(seconds_per_distance(request.design))
    distances = distance_from_data(request.design, np.vstack([grid.points, request.point]))
    values = grid.shaped(distances[:-1].round(2))
    return ArrayResponse({"axes": grid.steps, "values": values, "at_point": float(distances[-1])})
