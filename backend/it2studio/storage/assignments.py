"""Storing, reading and changing assignments. Who may do so is in ``teachers``."""

import secrets
import time
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import orjson
import sqlalchemy as sa

from it2studio.storage.assignment_tables import assignments
from it2studio.storage.database import Database
from it2studio.storage.designs import unpack
from it2studio.storage.errors import NotFoundError, QuotaError
from it2studio.storage.keys import issue_teacher_key
from it2studio.teaching.assignments import Assignment

MOST_ASSIGNMENTS = 200


@dataclass(frozen=True)
class Status:
    """``edition`` counts the edits of the design, goals, locks and table, from 1."""

    due_at: float | None
    closed: bool
    edition: int


class AssignmentStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def create(
        self, assignment: Assignment, owner: str, due_at: float | None = None
    ) -> tuple[str, str]:
        """Returns the new id and the teacher's key."""
        assignment_id = secrets.token_hex(12)
        row = {"id": assignment_id, "owner": owner, "due_at": due_at, **_columns(assignment)}
        owned = sa.select(sa.func.count()).where(assignments.c.owner == owner)
        with self._database.write() as connection:
            if connection.execute(owned).scalar_one() >= MOST_ASSIGNMENTS:
                raise QuotaError(f"You have {MOST_ASSIGNMENTS} assignments. Delete one first.")
            connection.execute(assignments.insert().values(created_at=time.time(), **row))
            return assignment_id, issue_teacher_key(connection, assignment_id)

    def read(self, assignment_id: str) -> Assignment:
        with self._database.read() as connection:
            row = columns_of(connection, assignment_id, "content")
        return Assignment.model_validate(unpack(row.content))

    def status(self, assignment_id: str) -> Status:
        with self._database.read() as connection:
            return status_of(connection, assignment_id)

    def replace(self, assignment_id: str, assignment: Assignment, is_new_edition: bool) -> None:
        edition = assignments.c.edition + int(is_new_edition)
        self.change(assignment_id, _columns(assignment) | {"edition": edition})

    def change(self, assignment_id: str, columns: Mapping[str, Any]) -> None:
        with self._database.write() as connection:
            connection.execute(assignments.update().filter_by(id=assignment_id).values(columns))

    def delete(self, assignment_id: str) -> None:
        with self._database.write() as connection:
            connection.execute(assignments.delete().filter_by(id=assignment_id))


def pack(document: dict[str, Any]) -> bytes:
    return zlib.compress(orjson.dumps(document))


def columns_of(connection: sa.Connection, assignment_id: str, *names: str) -> sa.Row[Any]:
    query = sa.select(*assignments.c[names]).where(assignments.c.id == assignment_id)
    if (row := connection.execute(query).first()) is None:
        raise NotFoundError("There is no such assignment. Check that the link is whole.")
    return row


def status_of(connection: sa.Connection, assignment_id: str) -> Status:
    row = columns_of(connection, assignment_id, "due_at", "closed", "edition")
    return Status(row.due_at, row.closed, row.edition)


def _columns(assignment: Assignment) -> dict[str, Any]:
    document = assignment.model_dump(mode="json") | {"design": assignment.design.to_dict()}
    return {"title": assignment.title, "content": pack(document)}
