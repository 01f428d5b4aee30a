"""Comparing and joining versions of a design. Nothing is stored."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.design import Design
from it2studio.design.merging import Rename, merge, with_later_names


class _ComparingRoute(JsonRoute):
    """Matching versions takes far more memory than holding them."""

    copies = 2.8


router = APIRouter(tags=["versions"], route_class=_ComparingRoute)


class MergeRequest(BaseModel):
    base: Design = Field(description="The version that both sides began from.")
    ours: Design
    theirs: Design


class Merged(BaseModel):
    design: Design | None = Field(description="Null if there is a clash.")
    clashes: list[str] = Field(description="A sentence for each.")


class TwoVersions(BaseModel):
    before: Design
    after: Design


class Renames(BaseModel):
    renames: list[Rename]
    before: Design = Field(description="The earlier version, under the later names.")


@router.post("/merge", response_model=Merged)
def merge_versions(body: MergeRequest) -> ArrayResponse:
    """One design with both sides' edits, unless they clash."""
    design, clashes = merge(body.base, body.ours, body.theirs)
    return ArrayResponse({"design": design and design.to_dict(), "clashes": clashes})


@router.post("/renames", response_model=Renames)
def find_renames(body: TwoVersions) -> ArrayResponse:
    """The variables, sets, categories and scenarios that have another name in the later version."""
    before, renames = with_later_names(body.before, body.after)
    return ArrayResponse({"renames": renames, "before": before.to_dict()})
