"""The jobs table, and what a job's owner may do with it. job_claims.py is the workers' side."""

import json
import secrets
import time
from collections import Counter
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from it2studio.storage.database import Database, take_turn
from it2studio.storage.errors import NotFoundError, QueueFullError
from it2studio.storage.tables import metadata

UNFINISHED = ("queued", "running")
MOST_KEPT_PER_VISITOR = 1000
DOCUMENTS = ("settings", "detail", "best", "result", "problems")

# Times are seconds since 1970. Documents are JSON text, which both databases keep to the letter.
jobs = sa.Table(
    "jobs",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("owner", sa.String(64), nullable=False),
    sa.Column("kind", sa.String(32), nullable=False),
    sa.Column("design_id", sa.String(64)),
    sa.Column("status", sa.String(16), nullable=False),
    sa.Column("cancel_requested", sa.Boolean, nullable=False, default=False),
    sa.Column("worker", sa.String(64)),
    sa.Column("crashes", sa.Integer, nullable=False, default=0),
    sa.Column("created_at", sa.Double, nullable=False),
    sa.Column("started_at", sa.Double),
    sa.Column("heartbeat_at", sa.Double),
    sa.Column("finished_at", sa.Double),
    sa.Column("fraction", sa.Double, nullable=False, default=0.0),
    sa.Column("title", sa.Text, nullable=False),
    sa.Column("message", sa.Text, nullable=False, default=""),
    sa.Column("problems", sa.Text, nullable=False, default="[]"),
    sa.Column("settings", sa.Text, nullable=False),
    sa.Column("detail", sa.Text),
    sa.Column("best", sa.Text),
    sa.Column("result", sa.Text),
    sa.Column("checkpoint", sa.Text),
    sa.Index("jobs_by_owner", "owner", "started_at"),
    sa.Index("jobs_by_status", "status"),
)

_SUMMARY = jobs.c[
    "id", "kind", "title", "design_id", "status", "fraction", "message",
    "created_at", "started_at", "finished_at",
]  # fmt: skip


@dataclass(frozen=True)
class JobLimits:
    """How many jobs may be waiting or running."""

    per_visitor: int
    in_all: int


def waiting_in_turn(connection: sa.Connection) -> list[str]:
    """The ids of queued jobs, fairest first.

    Visitors take turns, one job each. In a round, whoever was served longest ago goes first.
    """
    served = jobs.alias("served")
    last_served = sa.select(sa.func.max(served.c.started_at)).where(served.c.owner == jobs.c.owner)
    rows = connection.execute(
        sa.select(jobs.c.id, jobs.c.owner, jobs.c.status, last_served.scalar_subquery())
        .where(jobs.c.status.in_(UNFINISHED))
        .order_by(jobs.c.created_at)
    ).all()
    rounds = Counter(row.owner for row in rows if row.status == "running")
    turns = {}
    for job_id, owner, status, served_at in rows:
        if status == "queued":
            turns[job_id] = (rounds[owner], served_at or 0.0)
            rounds[owner] += 1
    return sorted(turns, key=turns.__getitem__)


def as_text(words: str) -> str:
    """PostgreSQL's text cannot hold NUL, and a title or a message may quote a user's file."""
    return words.replace("\0", "\N{REPLACEMENT CHARACTER}")


class JobStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(
        self,
        kind: str,
        settings: dict[str, Any],
        owner: str,
        design_id: str | None,
        title: str,
        limits: JobLimits,
    ) -> str:
        job_id = secrets.token_urlsafe(16)
        with self._database.write() as connection:
            take_turn(connection, "jobs")
            _check_room(connection, owner, limits)
            connection.execute(
                jobs.insert().values(
                    id=job_id,
                    owner=owner,
                    kind=kind,
                    design_id=design_id and as_text(design_id)[:64],
                    status="queued",
                    created_at=time.time(),
                    title=as_text(title),
                    settings=json.dumps(settings),
                )
            )
        return job_id

    def read(self, job_id: str, owner: str) -> dict[str, Any]:
        query = sa.select(*_SUMMARY, *jobs.c[DOCUMENTS]).where(_owned(job_id, owner))
        with self._database.read() as connection:
            row = connection.execute(query).mappings().first()
            if row is None:
                raise _no_such_job()
            waiting = waiting_in_turn(connection) if row["status"] == "queued" else []
        documents = {name: json.loads(row[name] or "null") for name in DOCUMENTS}
        position = waiting.index(job_id) + 1 if job_id in waiting else None
        return {**row, **documents, "queue_position": position}

    def search(self, owner: str, kind: str | None, design_id: str | None) -> list[dict[str, Any]]:
        filters = {"owner": owner, "kind": kind, "design_id": design_id}
        query = sa.select(*_SUMMARY).order_by(jobs.c.created_at.desc())
        query = query.filter_by(**{name: to for name, to in filters.items() if to is not None})
        with self._database.read() as connection:
            return [dict(row) for row in connection.execute(query).mappings()]

    def request_cancel(self, job_id: str, owner: str) -> None:
        with self._database.write() as connection:
            unfinished = jobs.update().where(_owned(job_id, owner), jobs.c.status.in_(UNFINISHED))
            connection.execute(unfinished.values(cancel_requested=True))

    def mark_cancelled(self, job_id: str) -> None:
        with self._database.write() as connection:
            unfinished = jobs.update().where(jobs.c.id == job_id, jobs.c.status.in_(UNFINISHED))
            connection.execute(unfinished.values(status="cancelled", finished_at=time.time()))

    def delete(self, job_id: str, owner: str) -> None:
        with self._database.write() as connection:
            if not connection.execute(jobs.delete().where(_owned(job_id, owner))).rowcount:
                raise _no_such_job()


def _owned(job_id: str, owner: str) -> sa.ColumnElement[bool]:
    return sa.and_(jobs.c.id == job_id, jobs.c.owner == owner)


def _no_such_job() -> NotFoundError:
    return NotFoundError("There is no such job among yours.")


def _check_room(connection: sa.Connection, owner: str, limits: JobLimits) -> None:
    def count(*conditions: sa.ColumnElement[bool]) -> int:
        return connection.execute(sa.select(sa.func.count()).where(*conditions)).scalar_one()

    own, unfinished = jobs.c.owner == owner, jobs.c.status.in_(UNFINISHED)
    if count(own, unfinished) >= limits.per_visitor:
        raise QueueFullError(
            f"You already have {limits.per_visitor} jobs waiting or running. "
            "Wait for one to end, or cancel one."
        )
    if count(unfinished) >= limits.in_all:
        raise QueueFullError("This server's queue is full. Try again in a few minutes.")
    if count(own) >= MOST_KEPT_PER_VISITOR:
        raise QueueFullError(f"You have {MOST_KEPT_PER_VISITOR} past runs. Delete some first.")
