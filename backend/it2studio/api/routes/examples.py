"""The built-in examples."""

from fastapi import APIRouter, HTTPException, Response
from pydantic import BaseModel

from it2studio.analysis import thumbnail
from it2studio.api.design_requests import DesignReply
from it2studio.api.responses import ArrayResponse
from it2studio.design import Design
from it2studio.examples import example_names, load_example

router = APIRouter()


class ExampleSummary(BaseModel):
    id: str
    name: str
    description: str | None
    inputs: int
    rules: int


class Examples(BaseModel):
    examples: list[ExampleSummary]


def _example(name: str) -> Design:
    if name not in example_names():
        raise HTTPException(404, "There is no such example.")
    return load_example(name)


@router.get("/examples")
def list_examples() -> Examples:
    designs = {name: load_example(name) for name in example_names()}
    summaries = [
        ExampleSummary(
            id=name,
            name=d.name,
            description=d.description,
            inputs=len(d.inputs),
            rules=len(d.rules),
        )
        for name, d in designs.items()
    ]
    return Examples(examples=summaries)


@router.get("/examples/{name}", response_model=DesignReply)
def read_example(name: str) -> ArrayResponse:
    return ArrayResponse({"design": _example(name).to_dict()})


@router.get("/examples/{name}/thumbnail", response_class=Response)
def example_thumbnail(name: str) -> Response:
    """A small SVG picture."""
    return Response(thumbnail(_example(name)), media_type="image/svg+xml")
