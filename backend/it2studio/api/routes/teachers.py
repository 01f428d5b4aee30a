"""A teacher's list of assignments, and the keys that let others teach them too."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.routing import JsonRoute
from it2studio.api.teachers import AssignmentId, CurrentTeacher, TeacherKey
from it2studio.storage.teachers import Taught

router = APIRouter(prefix="/library/assignments", route_class=JsonRoute)


class TaughtList(BaseModel):
    assignments: list[Taught]


class TeacherKeyRequest(BaseModel):
    revoke_others: bool = Field(False, description="Earlier keys, and who came by them, are out.")


class NewTeacherKey(BaseModel):
    teacher_key: str = Field(description="Shown only this once.")


@router.get("")
def list_assignments(teacher: CurrentTeacher) -> TaughtList:
    """Those that the visitor set, or added by a teacher's key. Newest first."""
    return TaughtList(assignments=teacher.assignments())


@router.put("/{assignment_id}", status_code=204)
def add_assignment(assignment_id: AssignmentId, key: TeacherKey, teacher: CurrentTeacher) -> None:
    """From now on the visitor's cookie does what this key does, for as long as the key works."""
    teacher.add(assignment_id, key)


@router.delete("/{assignment_id}", status_code=204)
def remove_assignment(assignment_id: AssignmentId, teacher: CurrentTeacher) -> None:
    """Take someone else's assignment out of the visitor's list."""
    teacher.remove(assignment_id)


@router.post("/{assignment_id}/keys", status_code=201)
def add_teacher_key(
    assignment_id: AssignmentId, body: TeacherKeyRequest, teacher: CurrentTeacher
) -> NewTeacherKey:
    return NewTeacherKey(teacher_key=teacher.new_key(assignment_id, body.revoke_others))
