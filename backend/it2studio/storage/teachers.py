"""Who teaches an assignment: whoever set it, holds one of its keys, or has opened it by one."""

from dataclasses import dataclass

import sqlalchemy as sa

from it2studio.storage.assignment_tables import (
    assignments,
    copies,
    shared_assignments,
    submissions,
    teacher_keys,
)
from it2studio.storage.assignments import columns_of
from it2studio.storage.database import Database, take_turn
from it2studio.storage.errors import ForbiddenError, QuotaError
from it2studio.storage.keys import digest, issue_teacher_key
from it2studio.storage.library import LOCAL_VISITOR
from it2studio.storage.shared import KEYS_TURN, MOST_SHARED


@dataclass(frozen=True)
class Taught:
    """``mine``: the visitor set it. ``copies`` and ``submissions`` are counts, of every attempt."""

    id: str
    title: str
    created_at: float
    due_at: float | None
    closed: bool
    mine: bool
    copies: int
    submissions: int


class Teacher:
    """One visitor's list of assignments."""

    def __init__(self, database: Database, visitor: str) -> None:
        self._database, self._visitor = database, visitor
        shared = sa.select(shared_assignments.c.assignment_id).filter_by(owner=visitor)
        self._listed = (assignments.c.owner == visitor) | assignments.c.id.in_(shared)

    def assignments(self) -> list[Taught]:
        """Newest first."""
        counts = [
            sa.select(sa.func.count())
            .where(table.c.assignment_id == assignments.c.id)
            .scalar_subquery()
            for table in (copies, submissions)
        ]
        shown = assignments.c["owner", "id", "title", "created_at", "due_at", "closed"]
        query = sa.select(*shown, *counts).where(self._listed)
        with self._database.read() as connection:
            rows = connection.execute(query.order_by(assignments.c.created_at.desc())).all()
        return [
            Taught(key, title, created_at, due_at, closed, owner == self._visitor, made, handed)
            for owner, key, title, created_at, due_at, closed, made, handed in rows
        ]

    def teaches(self, assignment_id: str) -> bool:
        with self._database.read() as connection:
            columns_of(connection, assignment_id, "id")
            return self._lists(connection, assignment_id)

    def check_key(self, assignment_id: str, key: str) -> None:
        with self._database.read() as connection:
            _check_key(connection, assignment_id, key)

    def add(self, assignment_id: str, key: str) -> None:
        """The assignment stays in the list for as long as ``key`` works.

        One for which no browser was recorded becomes the visitor's own, or nobody could stop
        its links.
        """
        ownerless = assignments.update().filter_by(id=assignment_id, owner=LOCAL_VISITOR)
        held = sa.select(sa.func.count()).where(shared_assignments.c.owner == self._visitor)
        with self._database.write() as connection:
            take_turn(connection, KEYS_TURN)
            _check_key(connection, assignment_id, key)
            connection.execute(ownerless.values(owner=self._visitor))
            if self._lists(connection, assignment_id):
                return
            if connection.execute(held).scalar_one() >= MOST_SHARED:
                raise QuotaError(
                    f"Your list has {MOST_SHARED:,} assignments that others set. Remove one first."
                )
            entry = {"owner": self._visitor, "assignment_id": assignment_id}
            connection.execute(shared_assignments.insert().values(key_digest=digest(key), **entry))

    def remove(self, assignment_id: str) -> None:
        """Only from this visitor's list. The assignment and its keys stay."""
        entry = {"owner": self._visitor, "assignment_id": assignment_id}
        with self._database.write() as connection:
            connection.execute(shared_assignments.delete().filter_by(**entry))

    def new_key(self, assignment_id: str, revoke_others: bool) -> str:
        with self._database.write() as connection:
            take_turn(connection, KEYS_TURN)
            owner = columns_of(connection, assignment_id, "owner").owner
            if not self._lists(connection, assignment_id):
                raise ForbiddenError("This assignment is not in your list.")
            if revoke_others:
                if owner != self._visitor:
                    raise ForbiddenError("Only whoever set the assignment can stop its links.")
                connection.execute(teacher_keys.delete().filter_by(assignment_id=assignment_id))
            return issue_teacher_key(connection, assignment_id)

    def _lists(self, connection: sa.Connection, assignment_id: str) -> bool:
        query = sa.select(assignments.c.id).where(assignments.c.id == assignment_id, self._listed)
        return connection.scalar(query) is not None


def revoke_teacher_keys(connection: sa.Connection, owner: str) -> None:
    own = sa.select(assignments.c.id).filter_by(owner=owner)
    connection.execute(teacher_keys.delete().where(teacher_keys.c.assignment_id.in_(own)))


def _check_key(connection: sa.Connection, assignment_id: str, key: str) -> None:
    columns_of(connection, assignment_id, "id")
    found = teacher_keys.select().filter_by(assignment_id=assignment_id, digest=digest(key))
    if connection.execute(found).first() is None:
        raise ForbiddenError(
            "Only the teacher's private link opens this. Check that it is whole, and has not "
            "been replaced."
        )
