"""Which design is a student's copy of which assignment. Only those who may edit it are told."""

from dataclasses import dataclass

import sqlalchemy as sa

from it2studio.storage.assignment_tables import copies, submissions
from it2studio.storage.assignments import columns_of
from it2studio.storage.database import Database, take_turn
from it2studio.storage.design_tables import designs
from it2studio.storage.designs import Belonging
from it2studio.storage.errors import NotFoundError
from it2studio.storage.keys import check_key
from it2studio.storage.library import LOCAL_VISITOR, owned_by
from it2studio.storage.shared import shared_with


@dataclass(frozen=True)
class Copy:
    id: str
    name: str
    revision: int
    updated_at: float


class Copies:
    """One visitor's copies: in their library, or opened by the edit ``key`` that a method takes."""

    def __init__(self, database: Database, visitor: str) -> None:
        self._database = database
        self._own = owned_by(visitor, designs)
        self._held = self._own | shared_with(visitor)

    def of(self, assignment_id: str) -> list[Copy]:
        """Latest first, without those in the trash."""
        query = (
            sa.select(*designs.c["id", "name", "revision", "updated_at"])
            .join(copies)
            .where(copies.c.assignment_id == assignment_id, self._held, ~designs.c.trashed)
            .order_by(designs.c.updated_at.desc())
        )
        with self._database.read() as connection:
            return [Copy(*row) for row in connection.execute(query)]

    def belonging(self, design_id: str, key: str) -> Belonging:
        with self._database.read() as connection:
            self._check_right(connection, design_id, key)
            return _belonging(connection, design_id)

    def in_library(self, design_id: str) -> Belonging:
        """As ``belonging``, without a key. A mere viewer is told of no assignment."""
        with self._database.read() as connection:
            return _belonging(connection, design_id, self._held)

    def attach(self, design_id: str, key: str, assignment_id: str | None) -> None:
        """Make the design a copy of that assignment, or with None of none."""
        with self._database.write() as connection:
            self._check_right(connection, design_id, key)
            if assignment_id:
                columns_of(connection, assignment_id, "id")
            record_copy(connection, design_id, assignment_id)

    def give_if_ownerless(self, design_id: str, browser: str) -> None:
        """A copy for which no browser was recorded becomes this one's, with its submissions."""
        copy = designs.update().filter_by(id=design_id, owner=LOCAL_VISITOR).where(self._own)
        handed_in = submissions.update().filter_by(design_id=design_id, owner=LOCAL_VISITOR)
        with self._database.write() as connection:
            if connection.execute(copy.values(owner=browser)).rowcount:
                connection.execute(handed_in.values(owner=browser))

    def draft_answer(self, design_id: str, key: str, answer: str) -> None:
        change = copies.update().filter_by(design_id=design_id).values(answer=answer)
        with self._database.write() as connection:
            self._check_right(connection, design_id, key)
            if not connection.execute(change).rowcount:
                raise NotFoundError("This design is no copy of an assignment.")

    def _check_right(self, connection: sa.Connection, design_id: str, key: str) -> None:
        held = sa.select(designs.c.id).where(designs.c.id == design_id, self._held)
        if connection.scalar(held) is None:
            check_key(connection, design_id, key)


def record_copy(connection: sa.Connection, design_id: str, assignment_id: str | None) -> None:
    take_turn(connection, f"copy {design_id}")
    if _belonging(connection, design_id).assignment == assignment_id:
        return
    connection.execute(copies.delete().filter_by(design_id=design_id))
    if assignment_id:
        connection.execute(copies.insert().values(design_id=design_id, assignment_id=assignment_id))


def _belonging(
    connection: sa.Connection, design_id: str, *only: sa.ColumnElement[bool]
) -> Belonging:
    query = sa.select(*copies.c["assignment_id", "answer"]).join(designs)
    row = connection.execute(query.where(designs.c.id == design_id, *only)).first()
    return Belonging(*row) if row else Belonging()
