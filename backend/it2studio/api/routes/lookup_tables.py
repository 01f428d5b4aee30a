"""A design's lookup table in a form that can be simulated. Nothing is stored."""

from fastapi import APIRouter
from pydantic import Field

from it2studio import budget
from it2studio.api.design_requests import DesignReply, DesignRequest
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.formats.report import Fact, Loss

router = APIRouter(route_class=JsonRoute)

SECONDS_PER_VALUE = 2e-5


class TableRequest(DesignRequest):
    size: int = Field(ge=2, description="Points along each input.")


class TableReply(DesignReply):
    facts: list[Fact] = Field(description="The table's size, and each output's largest error.")
    losses: list[Loss] = Field(description="Jumps, gaps and values that are cut off.")


@router.post("/lookup-table", response_model=TableReply)
def lookup_table(request: TableRequest) -> ArrayResponse:
    """A type-1 design, in the same loop, that gives what the exported lookup table gives."""
    from it2studio.formats.code.embedded import Table
    from it2studio.formats.code.lookup_table import largest_size
    from it2studio.formats.code.table_design import as_design, check_size

    design, size = request.design, request.size
    largest_size(design)
    check_size(design, size)
    budget.spend(size ** len(design.inputs) * (2 + len(design.outputs)) * SECONDS_PER_VALUE)
    table = Table(design, size)
    said = {"facts": table.accuracy(), "losses": table.departures()}
    return ArrayResponse({"design": as_design(table.table).to_dict(), **said})
