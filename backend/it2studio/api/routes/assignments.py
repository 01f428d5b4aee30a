"""Assignments. The id lets anyone read the brief; submissions need the teacher's key."""

from datetime import UTC, datetime
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Path, Response
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import BaseModel, ConfigDict, Field

from it2studio.api.dependencies import CurrentDatabase, CurrentDesigns
from it2studio.api.design_requests import DesignReply, DesignRequest
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.api.uploads import EncodedTable
from it2studio.api.visitors import CurrentVisitor, EditKey
from it2studio.design import Design
from it2studio.design.cost import parse_charged
from it2studio.design.fields import Name
from it2studio.errors import InputError
from it2studio.formats.tables import write_csv
from it2studio.storage.assignments import MOST_SUBMISSIONS, AssignmentStore, Submission
from it2studio.teaching.assignments import Assignment, Brief, check_table
from it2studio.teaching.goals import Result, describe
from it2studio.teaching.locks import Lock, locks_named, possible_locks

router = APIRouter(prefix="/assignments", tags=["assignments"], route_class=JsonRoute)

_bearer = HTTPBearer(auto_error=False, scheme_name="TeacherKey", description="The teacher's key.")


async def _teacher_key(
    sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)],
) -> str:
    if sent is None:
        message = "Only the teacher's private link opens this."
        raise HTTPException(401, message, {"WWW-Authenticate": "Bearer"})
    return sent.credentials


async def _store(database: CurrentDatabase) -> AssignmentStore:
    return AssignmentStore(database)


TeacherKey = Annotated[str, Depends(_teacher_key)]
Store = Annotated[AssignmentStore, Depends(_store)]
AssignmentId = Annotated[str, Path(pattern=r"^[\w-]{1,64}$")]


class GoalTable(EncodedTable):
    columns: list[str] | None = Field(None, description="For each input, then for the target.")


class NewAssignment(Brief):
    table: GoalTable | None = None


class CreatedAssignment(BaseModel):
    id: str
    teacher_key: str = Field(description="Shown only this once.")


class Locks(BaseModel):
    locks: list[Lock]


class ShownAssignment(Locks):
    title: str
    instructions: str
    design: Design
    goals: list[str]
    table_rows: int


class Results(BaseModel):
    results: list[Result]


class HandIn(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Name
    design_id: str = Field(pattern=r"^[A-Za-z0-9_-]{1,32}$")
    revision: int = Field(ge=1, le=2**31 - 2)


class Submissions(BaseModel):
    submissions: list[Submission]
    csv: str


def _column_names(design: Design) -> list[str]:
    return [*(variable.name for variable in design.inputs), design.outputs[0].name]


@router.post("/locks")
def list_possible_locks(request: DesignRequest) -> Locks:
    """The parts of a design that an assignment can lock."""
    return Locks(locks=list(possible_locks(request.design)))


@router.post("", status_code=201)
def create_assignment(
    body: NewAssignment, store: Store, visitor: CurrentVisitor
) -> CreatedAssignment:
    rows, names = [], _column_names(body.design)
    if body.table:
        columns = body.table.columns or names
        if len(columns) != len(names):
            raise InputError.at("table.columns", "Name a column for each input, and the target.")
        rows = body.table.read(names).select(columns).values.tolist()
    check_table(body, rows)
    brief = {name: getattr(body, name) for name in Brief.model_fields}
    assignment_id, key = store.create(Assignment(**brief, rows=rows), visitor)
    return CreatedAssignment(id=assignment_id, teacher_key=key)


@router.get("/{assignment_id}", response_model=ShownAssignment)
def read_assignment(assignment_id: AssignmentId, store: Store) -> ArrayResponse:
    assignment = store.read(assignment_id)
    return ArrayResponse(
        {
            "locks": locks_named(assignment.design, assignment.lock_keys),
            "title": assignment.title,
            "instructions": assignment.instructions,
            "design": assignment.design.to_dict(),
            "goals": [describe(goal) for goal in assignment.goals],
            "table_rows": len(assignment.rows),
        }
    )


@router.delete("/{assignment_id}", status_code=204)
def delete_assignment(assignment_id: AssignmentId, key: TeacherKey, store: Store) -> None:
    store.delete(assignment_id, key)


@router.get("/{assignment_id}/table", response_class=Response)
def download_table(assignment_id: AssignmentId, store: Store) -> Response:
    assignment = store.read(assignment_id)
    text = write_csv([_column_names(assignment.design), *assignment.rows])
    headers = {"Content-Disposition": 'attachment; filename="table.csv"'}
    return Response(text.encode("utf-8-sig"), headers=headers, media_type="text/csv")


@router.post("/{assignment_id}/check")
def check_goals(assignment_id: AssignmentId, request: DesignRequest, store: Store) -> Results:
    """How a design stands against the goals. Nothing is stored."""
    return Results(results=store.read(assignment_id).mark(request.design))


@router.post("/{assignment_id}/submissions", status_code=201)
def submit(
    assignment_id: AssignmentId, body: HandIn, key: EditKey, store: Store, designs: CurrentDesigns
) -> Results:
    """Hand in a saved revision. The key is that design's edit key."""
    designs.check_key(body.design_id, key)
    saved = designs.read(body.design_id, body.revision)
    results = store.read(assignment_id).mark(parse_charged(saved.design))
    store.submit(assignment_id, " ".join(body.name.split()), saved, results)
    return Results(results=results)


@router.get("/{assignment_id}/submissions")
def list_submissions(assignment_id: AssignmentId, key: TeacherKey, store: Store) -> Submissions:
    found = store.submissions(assignment_id, key)
    names = ["Name", "Submitted (UTC)", "Latest attempt", "Goals met"]
    for goal in map(describe, store.read(assignment_id).goals):
        names += [goal, f"{goal}: measured"]
    return Submissions(submissions=found, csv=write_csv([names, *map(_row, found)]))


@router.get("/{assignment_id}/submissions/{number}", response_model=DesignReply)
def read_submission(
    assignment_id: AssignmentId,
    number: Annotated[int, Path(ge=1, le=MOST_SUBMISSIONS)],
    key: TeacherKey,
    store: Store,
) -> ArrayResponse:
    return ArrayResponse({"design": store.submitted_design(assignment_id, key, number)})


def _row(submission: Submission) -> list[object]:
    when = datetime.fromtimestamp(submission.submitted_at, UTC).strftime("%Y-%m-%d %H:%M:%S")
    met = sum(result.met for result in submission.results)
    row: list[object] = [submission.name, when, "no" if submission.superseded else "yes", met]
    for result in submission.results:
        row += [
            "yes" if result.met else "no",
            result.found if result.value is None else result.value,
        ]
    return row
