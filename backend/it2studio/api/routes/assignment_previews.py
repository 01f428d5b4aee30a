"""How an assignment will look and score. Nothing is stored."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.routes.assignments import NewAssignment, Results
from it2studio.api.routing import JsonRoute
from it2studio.api.teachers import CurrentAssignments
from it2studio.design.fields import Description, Name
from it2studio.teaching.attainability import warnings_about
from it2studio.teaching.instructions import Element, typeset

router = APIRouter(prefix="/assignments", route_class=JsonRoute)


class Trial(NewAssignment):
    title: Name = "Untitled"
    table_of: str | None = Field(
        None,
        pattern=r"^[\w-]{1,64}$",
        description="An assignment whose table to use, for want of one.",
    )


class StartingScores(Results):
    warnings: list[str]


class Instructions(BaseModel):
    text: Description


class Typeset(BaseModel):
    parts: list[Element | str]


@router.post("/preview")
def score_starting_design(body: Trial, store: CurrentAssignments) -> StartingScores:
    """The starting design against the goals, and whether they are too easy or out of reach."""
    assignment = body.as_assignment()
    if body.table_of and not body.table:
        stored = store.read(body.table_of)
        if stored.table_fits(body.design):
            assignment = assignment.model_copy(update={"rows": stored.rows})
    if assignment.rows:
        assignment.check_table()
    results = assignment.mark(body.design)
    return StartingScores(results=results, warnings=warnings_about(assignment, results))


@router.post("/instructions")
def typeset_instructions(body: Instructions) -> Typeset:
    """Markdown, with formulas in LaTeX, as a tree of HTML and MathML elements."""
    return Typeset(parts=typeset(body.text))
