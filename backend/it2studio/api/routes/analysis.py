"""Advice, explanations, comparisons and the new design guide. Nothing is stored."""

from typing import Any, Literal

from fastapi import APIRouter
from pydantic import Field, model_validator

from it2studio import budget
from it2studio.analysis.change import output_change
from it2studio.analysis.checking import findings_of, report_on
from it2studio.analysis.comparison import compare, method_variants
from it2studio.analysis.explanation import explain
from it2studio.analysis.guide import Answers, guided_design
from it2studio.analysis.maps import maps_of, seconds_for_regions, seconds_per_mapped_point
from it2studio.analysis.repairs import zadeh_to_tsk
from it2studio.api.design_requests import (
    SMALLER_SIZE,
    DesignReply,
    DesignRequest,
    GridRequest,
    Index,
    OutputRequest,
)
from it2studio.api.replies.analysis import Comparison, Explanation, GuidedDesign, Maps, Report
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.design import Design, edits
from it2studio.engine import System
from it2studio.engine.cost import seconds_per_point
from it2studio.errors import InputError

router = APIRouter(route_class=JsonRoute)


class FixRequest(DesignRequest):
    finding: Index = Field(description="Its place in the list that `/check` gave for this design.")


class FixedDesign(DesignReply):
    message: str = Field(description="How far the fix moved the output.")


class ExplainRequest(OutputRequest):
    most_rules: int = Field(12, ge=1, le=1000, description="How many of the strongest to list.")


class CompareRequest(GridRequest):
    against: Literal["type_1", "methods"] | Design
    size: int = Field(61, ge=2, le=301, description="Points along each axis.")


class MapsRequest(GridRequest):
    size: int = Field(61, ge=2, le=301, description="Points along each axis.")

    @model_validator(mode="before")
    @classmethod
    def _refuse_by_counts(cls, body: Any) -> Any:
        """A large design takes seconds to validate, which a refusal need not wait for."""
        match body:
            case {"design": {"rules": list(rules), "inputs": list(inputs)}, "axes": [_, _]}:
                size = body.get("size", cls.model_fields["size"].default)
                if size in range(302) and not body.get("seconds"):
                    seconds = 2 * size**2 * seconds_for_regions(len(rules), len(inputs))
                    budget.refuse_if_too_long(budget.MARGIN * seconds, SMALLER_SIZE)
        return body


@router.post("/check", response_model=Report)
def check_design(request: DesignRequest) -> ArrayResponse:
    """`findings`, worst first, and `counts` of rules, sets and parameters."""
    return ArrayResponse(report_on(request.design))


@router.post("/fix", response_model=FixedDesign)
def fix_finding(request: FixRequest) -> ArrayResponse:
    """The design after one finding's fix."""
    fixes = [finding.fix for finding in findings_of(request.design)]
    if request.finding >= len(fixes) or not (fix := fixes[request.finding]):
        raise InputError.at("finding", "This design has no such finding with a fix.")
    fixed = fix.apply(request.design)
    message = output_change(request.design, fixed).sentence
    return ArrayResponse({"design": fixed.to_dict(), "message": message})


@router.post("/zadeh-to-tsk", response_model=DesignReply)
def convert_to_tsk(request: DesignRequest) -> ArrayResponse:
    """Replace each set that a rule gives by its centroid interval."""
    return ArrayResponse({"design": zadeh_to_tsk(request.design).to_dict()})


@router.post("/explain", response_model=Explanation)
def explain_output(request: ExplainRequest) -> ArrayResponse:
    """Every number on the way from the point to one output: for a classifier, the winner's."""
    output = request.output if "output" in request.model_fields_set else None
    return ArrayResponse(explain(System(request.design), request.point, output, request.most_rules))


@router.post("/compare", response_model=Comparison)
def compare_surfaces(request: CompareRequest) -> ArrayResponse:
    """The design's surface, then that of its collapse, its other methods or another design."""
    design, against = request.design, request.against
    if isinstance(against, Design):
        designs = [design, against]
    else:
        # A collapse costs no more to evaluate, so it is made only once the work is admitted.
        designs = method_variants(design) if against == "methods" else [design, design]
    grid = request.admitted_grid(sum(seconds_per_point(System(each)) for each in designs))
    if against == "type_1":
        designs[1] = edits.collapse(design)
    return ArrayResponse(
        {"axes": grid.steps, "surfaces": compare(designs, grid, request.point, request.output)}
    )


@router.post("/maps", response_model=Maps)
def partition_maps(request: MapsRequest) -> ArrayResponse:
    """The interval's width and the regions by rules and by switch points, and the type-1's."""
    grid = request.admitted_grid(2 * seconds_per_mapped_point(request.design))
    designs = {"design": request.design, "type_1": edits.collapse(request.design)}
    maps = {name: maps_of(design, grid, request.output) for name, design in designs.items()}
    return ArrayResponse({"axes": grid.steps, **maps})


@router.post("/guide", response_model=GuidedDesign)
def guide(answers: Answers) -> ArrayResponse:
    """A working first `design`, and the `reasons` for its choices."""
    design, reasons = guided_design(answers)
    return ArrayResponse({"design": design.to_dict(), "reasons": reasons})
