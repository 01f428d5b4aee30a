"""Edits of a design. Nothing is stored: the changed design is the reply."""

import inspect
import operator
from functools import reduce
from typing import Annotated, Any, Literal

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field, create_model

from it2studio.api.design_requests import DesignReply, DesignRequest
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import RewritingRoute
from it2studio.design import edits

router = APIRouter(route_class=RewritingRoute)


def _request_model(kind: str) -> type[BaseModel]:
    """An edit's arguments as a request body, so that the two cannot drift apart."""
    function = getattr(edits, kind)
    _, *arguments = inspect.signature(function).parameters.values()
    fields: dict[str, Any] = {"kind": (Literal[kind], ...)}
    fields |= {
        argument.name: (
            argument.annotation,
            ... if argument.default is argument.empty else argument.default,
        )
        for argument in arguments
    }
    return create_model(
        kind.title().replace("_", ""),
        __doc__=inspect.getdoc(function),
        __config__=ConfigDict(extra="forbid"),
        **fields,
    )


Edit: Any = Annotated[
    reduce(operator.or_, map(_request_model, edits.__all__)), Field(discriminator="kind")
]


class EditRequest(DesignRequest):
    edit: Edit | None = Field(None, description="Leave it out to have the design only validated.")


@router.post("/edit", response_model=DesignReply)
def edit_design(request: EditRequest) -> ArrayResponse:
    """Apply one edit. Variables, sets and rules are given by their index, from 0."""
    design = request.design
    if request.edit is not None:
        arguments = dict(request.edit)
        design = getattr(edits, arguments.pop("kind"))(design, **arguments)
    return ArrayResponse({"design": design.to_dict()})
