"""Assignments. The id lets anyone read the brief; only a teacher can change it."""

from typing import Annotated

from fastapi import APIRouter, Response
from pydantic import BaseModel, ConfigDict, Field

from it2studio.api.design_requests import DesignRequest
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.api.teachers import AssignmentId, CurrentAssignments, TaughtId
from it2studio.api.uploads import EncodedTable
from it2studio.api.visitors import CurrentBrowser
from it2studio.design import Design, Input
from it2studio.design.categories import UNSEEN
from it2studio.design.fields import Description, Name
from it2studio.design.limits import LONGEST_NAME
from it2studio.errors import InputError
from it2studio.formats.tables import write_csv
from it2studio.formats.tables.input_values import positions_in
from it2studio.formats.tables.table import Column
from it2studio.teaching.assignments import Assignment, Brief, Goals, LockKeys, column_names
from it2studio.teaching.goals import Goal, Result, describe
from it2studio.teaching.locks import Lock, locks_named, possible_locks

router = APIRouter(prefix="/assignments", route_class=JsonRoute)

YEAR_3000 = 32_503_680_000
Moment = Annotated[float, Field(ge=0, lt=YEAR_3000, description="In seconds since 1970, UTC.")]


class GoalTable(EncodedTable):
    columns: list[str] | None = Field(None, description="For each input, then for the target.")

    def rows_for(self, design: Design) -> tuple[tuple[float, ...], ...]:
        names = column_names(design)
        columns = self.columns or names
        if len(columns) != len(names):
            raise InputError.at("table.columns", "Name a column for each input, and the target.")
        table = self.read(names)
        *inputs, target = map(table.column, columns)
        read = [*map(_in_numbers, inputs, design.inputs), target]
        return tuple(map(tuple, table.select_from(read, [False] * len(read)).values.tolist()))


def _in_numbers(column: Column, variable: Input) -> Column:
    """Categories are given by name. Numbers that are not all names are taken for positions."""
    if not variable.categories:
        return column
    positions = positions_in(column, variable.categories)
    if column.is_numeric and UNSEEN in positions:
        return column
    return Column(column.name, column.cells, positions, is_numeric=True)


class NewAssignment(Brief):
    table: GoalTable | None = None
    due_at: Moment | None = None

    def as_assignment(self) -> Assignment:
        brief = {name: getattr(self, name) for name in Brief.model_fields}
        return Assignment(**brief, rows=self.table.rows_for(self.design) if self.table else ())


class AssignmentChanges(BaseModel):
    """What is left out stays as it is. Null takes away the table or the due date."""

    model_config = ConfigDict(extra="forbid")

    title: Name | None = None
    instructions: Description | None = None
    design: Design | None = None
    locked: LockKeys | None = None
    goals: Goals | None = None
    table: GoalTable | None = None
    due_at: Moment | None = None
    closed: bool | None = Field(None, description="A closed assignment takes no submissions.")


class CreatedAssignment(BaseModel):
    id: str
    teacher_key: str = Field(description="Shown only this once.")


class Locks(BaseModel):
    locks: list[Lock]


class ShownAssignment(Locks):
    title: str
    instructions: str = Field(description="Markdown, with formulas in LaTeX.")
    design: Design
    goals: list[str]
    goal_settings: list[Goal] = Field(description="The goals as they were set.")
    locked: list[str] = Field(description="The locks that were chosen, of those in force.")
    table_rows: int
    rows_to_fit: int = Field(description="The fewest rows that this design can be fitted to.")
    due_at: Moment | None
    closed: bool
    edition: int = Field(description="Goes up when the design, goals, locks or table are edited.")


class Results(BaseModel):
    results: list[Result]


@router.post("/locks")
def list_possible_locks(request: DesignRequest) -> Locks:
    """The parts of a design that an assignment can lock."""
    return Locks(locks=list(possible_locks(request.design)))


@router.post("", status_code=201)
def create_assignment(
    body: NewAssignment, store: CurrentAssignments, browser: CurrentBrowser
) -> CreatedAssignment:
    assignment = body.as_assignment()
    assignment.check_table()
    assignment_id, key = store.create(assignment, browser, body.due_at)
    return CreatedAssignment(id=assignment_id, teacher_key=key)


@router.get("/{assignment_id}", response_model=ShownAssignment)
def read_assignment(assignment_id: AssignmentId, store: CurrentAssignments) -> ArrayResponse:
    status, assignment = store.status(assignment_id), store.read(assignment_id)
    return ArrayResponse(
        {
            "locks": locks_named(assignment.design, assignment.lock_keys),
            "title": assignment.title,
            "instructions": assignment.instructions,
            "design": assignment.design.to_dict(),
            "goals": [describe(goal) for goal in assignment.goals],
            "goal_settings": [goal.model_dump() for goal in assignment.goals],
            "locked": assignment.locked,
            "table_rows": len(assignment.rows),
            "rows_to_fit": assignment.rows_to_fit,
            **vars(status),
        }
    )


@router.patch("/{assignment_id}", status_code=204)
def change_assignment(
    assignment_id: TaughtId, body: AssignmentChanges, store: CurrentAssignments
) -> None:
    """Copies and submissions stay as they are. Further work is held to the new goals and locks."""
    given = {name: getattr(body, name) for name in Brief.model_fields}
    parts = {name: value for name, value in given.items() if value is not None}
    if parts or "table" in body.model_fields_set:
        before = store.read(assignment_id)
        if "table" in body.model_fields_set:
            parts["rows"] = body.table.rows_for(body.design or before.design) if body.table else ()
        after = before.revised(parts)
        store.replace(assignment_id, after, is_new_edition=not after.measures_as(before))
    if "due_at" in body.model_fields_set:
        store.change(assignment_id, {"due_at": body.due_at})
    if body.closed is not None:
        store.change(assignment_id, {"closed": body.closed})


@router.post("/{assignment_id}/duplicate", status_code=201)
def duplicate_assignment(
    assignment_id: TaughtId, store: CurrentAssignments, browser: CurrentBrowser
) -> CreatedAssignment:
    """A new assignment of the visitor's own: open, with no due date and no submissions."""
    original, suffix = store.read(assignment_id), " (copy)"
    title = original.title[: LONGEST_NAME - len(suffix)] + suffix
    new_id, key = store.create(original.revised({"title": title}), browser)
    return CreatedAssignment(id=new_id, teacher_key=key)


@router.delete("/{assignment_id}", status_code=204)
def delete_assignment(assignment_id: TaughtId, store: CurrentAssignments) -> None:
    store.delete(assignment_id)


@router.get("/{assignment_id}/table", response_class=Response)
def download_table(assignment_id: AssignmentId, store: CurrentAssignments) -> Response:
    assignment = store.read(assignment_id)
    text = write_csv(assignment.table_as_written())
    headers = {"Content-Disposition": 'attachment; filename="table.csv"'}
    return Response(text.encode("utf-8-sig"), headers=headers, media_type="text/csv")


@router.post("/{assignment_id}/check")
def check_goals(
    assignment_id: AssignmentId, request: DesignRequest, store: CurrentAssignments
) -> Results:
    """How a design stands against the goals. Nothing is stored."""
    return Results(results=store.read(assignment_id).mark(request.design))
