"""Whether a design's intervals are still the prediction intervals that it records."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.design_requests import DesignRequest
from it2studio.api.routing import JsonRoute
from it2studio.design.calibration import is_calibrated
from it2studio.design.cost import REWRITING_COPIES, charge_for

router = APIRouter(tags=["fitting"], route_class=JsonRoute)


class CalibrationStatus(BaseModel):
    holds: bool = Field(description="False if there is no `calibration`, or an edit voided it.")


@router.post("/calibration")
def check_calibration(request: DesignRequest) -> CalibrationStatus:
    """Whether the design is as it was when its intervals were calibrated."""
    charge_for(request.design.to_dict(), REWRITING_COPIES)
    return CalibrationStatus(holds=is_calibrated(request.design))
