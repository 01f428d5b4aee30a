"""Handing work in, and marking it."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Path, Query
from pydantic import BaseModel, ConfigDict, Field

from it2studio.api.dependencies import CurrentDatabase, CurrentDesigns
from it2studio.api.design_requests import DesignReply
from it2studio.api.responses import ArrayResponse
from it2studio.api.routes.assignments import Results
from it2studio.api.routes.designs import DesignId, RevisionNumber
from it2studio.api.routing import JsonRoute
from it2studio.api.teachers import AssignmentId, CurrentAssignments, TaughtId
from it2studio.api.visitors import CurrentBrowser, EditKey
from it2studio.design.cost import parse_charged
from it2studio.design.fields import Description, Label, Name
from it2studio.errors import InputError
from it2studio.formats.tables import write_csv
from it2studio.storage.errors import ClosedError
from it2studio.storage.submissions import MOST_SUBMISSIONS, SubmissionStore
from it2studio.teaching.attempts import Submission, compare, mark_sheet
from it2studio.teaching.goals import describe

router = APIRouter(prefix="/assignments/{assignment_id}/submissions", route_class=JsonRoute)

Number = Annotated[int, Path(ge=1, le=MOST_SUBMISSIONS)]


class HandIn(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Name
    design_id: DesignId
    revision: RevisionNumber
    answer: Description = Field("", description="What the student writes to go with the design.")


class Receipt(Results):
    number: int


class Submissions(BaseModel):
    submissions: list[Submission]
    csv: str = Field(description="Empty if it was not wanted.")


class Feedback(BaseModel):
    """What is left out stays as it is."""

    model_config = ConfigDict(extra="forbid")

    mark: Label = Field("", description="On any scale, such as 17 or B+.")
    comment: Description = ""
    draft: bool = Field(False, description="Keep it from the student until it is returned.")


class Returning(BaseModel):
    model_config = ConfigDict(extra="forbid")

    number: int | None = Field(None, ge=1, le=MOST_SUBMISSIONS, description="By default, all.")


class Returned(BaseModel):
    returned: int = Field(description="How many drafts there were.")


@router.post("", status_code=201)
def submit(
    assignment_id: AssignmentId,
    body: HandIn,
    key: EditKey,
    store: CurrentAssignments,
    designs: CurrentDesigns,
    database: CurrentDatabase,
    browser: CurrentBrowser,
) -> Receipt:
    """Hand in a saved revision. The key is that design's edit key. 409 if it is closed."""
    designs.check_key(body.design_id, key)
    saved = designs.read(body.design_id, body.revision)
    edition = store.status(assignment_id).edition
    results = store.read(assignment_id).mark(parse_charged(saved.design))
    name, answer = " ".join(body.name.split()), body.answer.strip()
    try:
        number = SubmissionStore(database, assignment_id).add(
            saved, results, edition=edition, owner=browser, name=name, answer=answer
        )
    except ClosedError as refusal:
        raise HTTPException(409, str(refusal)) from None
    return Receipt(results=results, number=number)


@router.get("")
def list_submissions(
    assignment_id: TaughtId,
    store: CurrentAssignments,
    database: CurrentDatabase,
    csv: Annotated[bool, Query(description="Whether to write the CSV too.")] = True,
) -> Submissions:
    found = compare(SubmissionStore(database, assignment_id).attempts())
    if not csv:
        return Submissions(submissions=found, csv="")
    goals = [describe(goal) for goal in store.read(assignment_id).goals]
    return Submissions(submissions=found, csv=write_csv(mark_sheet(goals, found)))


@router.get("/{number}", response_model=DesignReply)
def read_submission(
    assignment_id: TaughtId, number: Number, database: CurrentDatabase
) -> ArrayResponse:
    return ArrayResponse({"design": SubmissionStore(database, assignment_id).design(number)})


@router.patch("/{number}", status_code=204)
def give_feedback(
    assignment_id: TaughtId, number: Number, body: Feedback, database: CurrentDatabase
) -> None:
    """The student who handed this in sees it at once, unless it is a draft."""
    if not (given := body.model_dump(exclude_unset=True, exclude={"draft"})):
        raise InputError.at("", "Give a mark, a comment or both.")
    SubmissionStore(database, assignment_id).give_feedback(number, given, draft=body.draft)


@router.post("/return")
def return_feedback(
    assignment_id: TaughtId, body: Returning, database: CurrentDatabase
) -> Returned:
    """Show the draft marks and comments to their students."""
    return Returned(returned=SubmissionStore(database, assignment_id).return_feedback(body.number))
