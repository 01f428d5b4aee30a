"""A student's side of an assignment: their copies, and what they have handed in."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.dependencies import CurrentDatabase, CurrentDesigns
from it2studio.api.routes.designs import Created, DesignId
from it2studio.api.routing import JsonRoute
from it2studio.api.teachers import AssignmentId, CurrentAssignments
from it2studio.api.visitors import CurrentBrowser, CurrentVisitor, OptionalEditKey
from it2studio.design.fields import Description
from it2studio.storage.copies import Copies, Copy
from it2studio.storage.designs import Belonging
from it2studio.storage.submissions import SubmissionStore
from it2studio.teaching.attempts import Attempt

router = APIRouter(route_class=JsonRoute)


class OwnWork(BaseModel):
    copies: list[Copy] = Field(description="Latest first.")
    submissions: list[Attempt] = Field(description="Oldest first, with the teacher's feedback.")


class Draft(BaseModel):
    answer: Description = ""


@router.post("/assignments/{assignment_id}/copies", status_code=201)
def start_copy(
    assignment_id: AssignmentId,
    store: CurrentAssignments,
    designs: CurrentDesigns,
    browser: CurrentBrowser,
) -> Created:
    """A new design in the visitor's library: the starting design, as a copy of the assignment."""
    design = store.read(assignment_id).design
    design_id, key = designs.create(design, browser, belonging=Belonging(assignment_id))
    return Created(id=design_id, revision=1, edit_key=key)


@router.put("/assignments/{assignment_id}/copies/{design_id}", status_code=204)
def adopt_copy(
    assignment_id: AssignmentId,
    design_id: DesignId,
    key: OptionalEditKey,
    database: CurrentDatabase,
    visitor: CurrentVisitor,
    browser: CurrentBrowser,
) -> None:
    """Make a design a copy of the assignment. One outside the library needs its edit key."""
    copies = Copies(database, visitor)
    copies.attach(design_id, key, assignment_id)
    copies.give_if_ownerless(design_id, browser)


@router.get("/assignments/{assignment_id}/work")
def read_own_work(
    assignment_id: AssignmentId, database: CurrentDatabase, browser: CurrentBrowser
) -> OwnWork:
    """This browser's copies, and what it handed in. An edit key shows nobody's mark."""
    attempts = SubmissionStore(database, assignment_id).attempts(browser)
    copies = Copies(database, browser).of(assignment_id)
    return OwnWork(copies=copies, submissions=[attempt for attempt, _ in attempts])


@router.get("/designs/{design_id}/assignment")
def read_belonging(
    design_id: DesignId, key: OptionalEditKey, database: CurrentDatabase, visitor: CurrentVisitor
) -> Belonging:
    """The assignment that a design is a copy of. One outside the library needs its edit key."""
    return Copies(database, visitor).belonging(design_id, key)


@router.put("/designs/{design_id}/assignment/answer", status_code=204)
def save_draft(
    design_id: DesignId,
    body: Draft,
    key: OptionalEditKey,
    database: CurrentDatabase,
    visitor: CurrentVisitor,
) -> None:
    """Keep the written answer with the copy. The teacher sees only what is handed in."""
    Copies(database, visitor).draft_answer(design_id, key, body.answer)


@router.delete("/designs/{design_id}/assignment", status_code=204)
def detach_copy(
    design_id: DesignId, key: OptionalEditKey, database: CurrentDatabase, visitor: CurrentVisitor
) -> None:
    """Make a copy an ordinary design. What was handed in stays."""
    Copies(database, visitor).attach(design_id, key, None)
