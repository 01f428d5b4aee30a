"""Assignments, and what is handed in for them. Times are seconds since 1970."""

import secrets
import time
import zlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import orjson
import sqlalchemy as sa

from it2studio.storage.database import Database, take_turn
from it2studio.storage.designs import StoredDesign, unpack
from it2studio.storage.errors import ForbiddenError, NotFoundError, QuotaError
from it2studio.storage.keys import digest
from it2studio.storage.tables import metadata
from it2studio.teaching.assignments import Assignment
from it2studio.teaching.goals import Result

MOST_ASSIGNMENTS = 200
MOST_SUBMISSIONS = 5_000
MOST_ATTEMPTS = 50
MOST_SUBMITTED_BYTES = 100_000_000

assignments = sa.Table(
    "assignments",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("owner", sa.String(64), nullable=False),
    sa.Column("key_digest", sa.String(64), nullable=False),
    sa.Column("created_at", sa.Double, nullable=False),
    sa.Column("content", sa.LargeBinary, nullable=False),  # JSON, compressed by zlib.
    sa.Index("assignments_by_owner", "owner"),
)

# Each keeps its own copy of the revision, which the student cannot delete.
submissions = sa.Table(
    "submissions",
    metadata,
    sa.Column(
        "assignment_id", sa.ForeignKey("assignments.id", ondelete="CASCADE"), primary_key=True
    ),
    sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("design_id", sa.String(32), nullable=False),
    sa.Column("revision", sa.Integer, nullable=False),
    sa.Column("submitted_at", sa.Double, nullable=False),
    sa.Column("results", sa.Text, nullable=False),
    sa.Column("content", sa.LargeBinary, nullable=False),
)


@dataclass(frozen=True)
class Submission:
    """``superseded``: the same copy was handed in again later, under the same name."""

    number: int
    name: str
    design_id: str
    revision: int
    submitted_at: float
    results: list[Result]
    superseded: bool


class AssignmentStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def create(self, assignment: Assignment, owner: str) -> tuple[str, str]:
        """Returns the new id and the teacher's key."""
        assignment_id, key = secrets.token_hex(12), secrets.token_urlsafe(24)
        document = assignment.model_dump(mode="json") | {"design": assignment.design.to_dict()}
        row = {"id": assignment_id, "owner": owner, "key_digest": digest(key)}
        owned = sa.select(sa.func.count()).where(assignments.c.owner == owner)
        with self._database.write() as connection:
            if connection.execute(owned).scalar_one() >= MOST_ASSIGNMENTS:
                raise QuotaError(f"You have {MOST_ASSIGNMENTS} assignments. Delete one first.")
            values = {"created_at": time.time(), "content": _pack(document)}
            connection.execute(assignments.insert().values(row | values))
        return assignment_id, key

    def read(self, assignment_id: str) -> Assignment:
        with self._database.read() as connection:
            content = _field(connection, assignment_id, "content")
        return Assignment.model_validate(unpack(content))

    def delete(self, assignment_id: str, key: str) -> None:
        with self._database.write() as connection:
            _check_key(connection, assignment_id, key)
            connection.execute(assignments.delete().filter_by(id=assignment_id))

    def submit(
        self, assignment_id: str, name: str, design: StoredDesign, results: Sequence[Result]
    ) -> None:
        content = _pack(design.design)
        so_far = sa.select(
            sa.func.count(),
            sa.func.count().filter(submissions.c.design_id == design.id),
            sa.func.coalesce(sa.func.sum(sa.func.length(submissions.c.content)), 0),
        ).where(submissions.c.assignment_id == assignment_id)
        with self._database.write() as connection:
            take_turn(connection, f"assignment {assignment_id}")
            _field(connection, assignment_id, "id")
            count, attempts, size = connection.execute(so_far).one()
            if attempts >= MOST_ATTEMPTS:
                raise QuotaError(f"This copy has been submitted {MOST_ATTEMPTS} times already.")
            if count >= MOST_SUBMISSIONS or size + len(content) > MOST_SUBMITTED_BYTES:
                raise QuotaError("This assignment has no room for more. Tell your teacher.")
            row = submissions.insert().values(
                assignment_id=assignment_id,
                number=count + 1,
                name=name,
                design_id=design.id,
                revision=design.revision,
                submitted_at=time.time(),
                results=orjson.dumps([asdict(result) for result in results]).decode(),
                content=content,
            )
            connection.execute(row)

    def submissions(self, assignment_id: str, key: str) -> list[Submission]:
        fields = ("number", "name", "design_id", "revision", "submitted_at", "results")
        query = sa.select(*submissions.c[fields]).filter_by(assignment_id=assignment_id)
        with self._database.read() as connection:
            _check_key(connection, assignment_id, key)
            rows = connection.execute(query.order_by(submissions.c.number)).all()
        latest = {(row.design_id, row.name): row.number for row in rows}
        return [
            Submission(
                **{field: getattr(row, field) for field in fields[:-1]},
                results=[Result(**result) for result in orjson.loads(row.results)],
                superseded=latest[row.design_id, row.name] != row.number,
            )
            for row in rows
        ]

    def submitted_design(self, assignment_id: str, key: str, number: int) -> dict[str, Any]:
        query = sa.select(submissions.c.content).filter_by(
            assignment_id=assignment_id, number=number
        )
        with self._database.read() as connection:
            _check_key(connection, assignment_id, key)
            if (content := connection.scalar(query)) is None:
                raise NotFoundError("There is no such submission.")
        return unpack(content)


def _pack(document: dict[str, Any]) -> bytes:
    return zlib.compress(orjson.dumps(document))


def _field(connection: sa.Connection, assignment_id: str, name: str) -> Any:
    query = sa.select(assignments.c[name]).where(assignments.c.id == assignment_id)
    if (value := connection.scalar(query)) is None:
        raise NotFoundError("There is no such assignment. Check that the link is whole.")
    return value


def _check_key(connection: sa.Connection, assignment_id: str, key: str) -> None:
    if _field(connection, assignment_id, "key_digest") != digest(key):
        raise ForbiddenError("Only the teacher's private link opens this. Check that it is whole.")
