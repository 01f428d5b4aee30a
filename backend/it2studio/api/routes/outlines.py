"""A design's sets as curves."""

from fastapi import APIRouter

from it2studio.analysis.outlines import Outlines, outlines
from it2studio.api.design_requests import DesignRequest
from it2studio.api.routing import JsonRoute

router = APIRouter(tags=["analysis"], route_class=JsonRoute)


@router.post("/outlines")
def outline_sets(request: DesignRequest) -> Outlines:
    """The lower and upper grades along each variable that the rules use, to draw its sets by."""
    return outlines(request.design)
