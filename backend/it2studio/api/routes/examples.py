"""The built-in examples."""

from fastapi import APIRouter, HTTPException
from pydantic import BaseModel

from it2studio.api.responses import ArrayResponse
from it2studio.design import Design
from it2studio.examples import example_names, load_example

router = APIRouter()


class Example(BaseModel):
    design: Design


@router.get("/examples/{name}", response_model=Example)
def read_example(name: str) -> ArrayResponse:
    if name not in example_names():
        raise HTTPException(404, "There is no such example.")
    return ArrayResponse({"design": load_example(name).to_dict()})
