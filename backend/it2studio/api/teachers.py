"""What the routes of assignments ask for: the stores, and that the caller is a teacher."""

from typing import Annotated

from fastapi import Depends, HTTPException, Path
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from it2studio.api.dependencies import CurrentDatabase
from it2studio.api.visitors import CurrentBrowser
from it2studio.storage.assignments import AssignmentStore
from it2studio.storage.teachers import Teacher

_bearer = HTTPBearer(auto_error=False, scheme_name="TeacherKey", description="The teacher's key.")
_Sent = Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]

AssignmentId = Annotated[str, Path(pattern=r"^[\w-]{1,64}$")]


def _no_key() -> HTTPException:
    message = "Only the teacher's private link opens this."
    return HTTPException(401, message, {"WWW-Authenticate": "Bearer"})


async def _assignments(database: CurrentDatabase) -> AssignmentStore:
    return AssignmentStore(database)


async def _teacher(database: CurrentDatabase, browser: CurrentBrowser) -> Teacher:
    return Teacher(database, browser)


CurrentAssignments = Annotated[AssignmentStore, Depends(_assignments)]
CurrentTeacher = Annotated[Teacher, Depends(_teacher)]


async def _teacher_key(sent: _Sent) -> str:
    if sent is None:
        raise _no_key()
    return sent.credentials


def _taught(assignment_id: AssignmentId, sent: _Sent, teacher: CurrentTeacher) -> str:
    if sent:
        teacher.check_key(assignment_id, sent.credentials)
    elif not teacher.teaches(assignment_id):
        raise _no_key()
    return assignment_id


TeacherKey = Annotated[str, Depends(_teacher_key)]
# The id in the path, once the caller has sent its key, or sent none and has it in their list.
TaughtId = Annotated[str, Depends(_taught)]
