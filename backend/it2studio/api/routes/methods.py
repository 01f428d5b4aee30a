"""The output methods, for forms that offer them."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.design.methods import METHODS

router = APIRouter(tags=["inference"])


class MethodSummary(BaseModel):
    name: str
    title: str
    is_main: bool = Field(description="Whether a fit can use it.")
    joins_sets: bool = Field(description="Whether it needs rules that name output sets.")


class MethodList(BaseModel):
    methods: list[MethodSummary]


@router.get("/methods")
def list_methods() -> MethodList:
    """Every output method, the default first."""
    return MethodList.model_validate({"methods": list(METHODS.values())}, from_attributes=True)
