"""Blank designs, and the choice between Mamdani and Sugeno rules. Nothing is stored."""

from fastapi import APIRouter
from pydantic import Field

from it2studio.analysis.blank import Blank, blank_design
from it2studio.analysis.rule_types import RuleType, with_rule_type
from it2studio.api.design_requests import DesignReply, DesignRequest
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute

router = APIRouter(route_class=JsonRoute)


class RuleTypeRequest(DesignRequest):
    to: RuleType


class ConvertedDesign(DesignReply):
    message: str = Field(description="What changed, and how far the output moved.")


@router.post("/blank", response_model=DesignReply)
def start_blank(blank: Blank) -> ArrayResponse:
    """A design with evenly spread sets and a plain table of rules. Every field has a default."""
    return ArrayResponse({"design": blank_design(blank).to_dict()})


@router.post("/rule-type", response_model=ConvertedDesign)
def change_rule_type(request: RuleTypeRequest) -> ArrayResponse:
    """Convert to Mamdani (Zadeh) rules, which give sets, or to Sugeno (TSK) rules."""
    design, message = with_rule_type(request.design, request.to)
    return ArrayResponse({"design": design.to_dict(), "message": message})
