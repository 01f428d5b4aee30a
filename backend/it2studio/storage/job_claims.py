"""The workers' side of the jobs table.

Every write names the worker that holds the job, so one that was given up for dead and then wakes
cannot overwrite its successor.
"""

import json
import time
from dataclasses import dataclass
from typing import Any

import orjson
import sqlalchemy as sa

from it2studio.storage.database import Database
from it2studio.storage.jobs import DOCUMENTS, as_text, jobs, waiting_in_turn

MOST_CRASHES = 3


@dataclass(frozen=True)
class Claim:
    id: str
    kind: str
    owner: str
    settings: dict[str, Any]
    checkpoint: Any


class JobClaims:
    def __init__(self, database: Database, worker: str) -> None:
        self._database = database
        self._worker = worker

    def claim_next(self) -> Claim | None:
        with self._database.read() as connection:
            waiting = waiting_in_turn(connection)
        for job_id in waiting:
            now = time.time()
            take = (
                jobs.update()
                .where(jobs.c.id == job_id, jobs.c.status == "queued")
                .values(status="running", worker=self._worker, started_at=now, heartbeat_at=now)
                .returning(jobs.c.kind, jobs.c.owner, jobs.c.settings, jobs.c.checkpoint)
            )
            with self._database.write() as connection:
                row = connection.execute(take).first()
            if row:  # Otherwise another worker was quicker.
                checkpoint = json.loads(row.checkpoint or "null")
                return Claim(job_id, row.kind, row.owner, json.loads(row.settings), checkpoint)
        return None

    def is_wanted(self, job_id: str) -> bool:
        """False once the job is cancelled, deleted or another worker's."""
        query = sa.select(jobs.c.id).where(self._holds(job_id), ~jobs.c.cancel_requested)
        with self._database.read() as connection:
            return connection.execute(query).first() is not None

    def save_progress(self, job_id: str, values: dict[str, Any]) -> None:
        self._update(job_id, _encode(values) | {"heartbeat_at": time.time()})

    def finish(self, job_id: str, values: dict[str, Any]) -> None:
        status = sa.case((jobs.c.cancel_requested, "cancelled"), else_=values["status"])
        ending = {"status": status, "finished_at": time.time(), "worker": None, "checkpoint": None}
        self._update(job_id, _encode(values) | ending)

    def release(self, crashed: bool) -> None:
        """Put this worker's job, if it has one, back in the queue."""
        self._requeue(jobs.c.worker == self._worker, crashed)

    def requeue_abandoned(self, timeout: float) -> None:
        """Put back every job whose heart has not beaten for ``timeout`` seconds."""
        self._requeue(jobs.c.heartbeat_at <= time.time() - timeout, crashed=True)

    def _holds(self, job_id: str) -> sa.ColumnElement[bool]:
        return sa.and_(jobs.c.id == job_id, jobs.c.worker == self._worker)

    def _update(self, job_id: str, values: dict[str, Any]) -> None:
        with self._database.write() as connection:
            connection.execute(jobs.update().where(self._holds(job_id)).values(values))

    def _requeue(self, condition: sa.ColumnElement[bool], crashed: bool) -> None:
        affected = sa.and_(jobs.c.status == "running", condition)
        with self._database.read() as connection:  # Usually there is none: take no write lock.
            if not connection.execute(sa.select(jobs.c.id).where(affected)).first():
                return
        crashes = jobs.c.crashes + int(crashed)
        change = jobs.update().where(affected).values(worker=None, crashes=crashes)
        give_up = change.where(crashes >= MOST_CRASHES).values(
            status="failed",
            finished_at=time.time(),
            message=f"Its worker died {MOST_CRASHES} times, perhaps for want of memory.",
        )
        with self._database.write() as connection:
            connection.execute(give_up)
            connection.execute(change.values(status="queued"))


def _encode(values: dict[str, Any]) -> dict[str, Any]:
    encoded = dict(values)
    for name in values.keys() & DOCUMENTS:  # These reach browsers, so NaN must become null.
        option = orjson.OPT_NON_STR_KEYS
        encoded[name] = orjson.dumps(values[name], default=_plain, option=option).decode()
    if "checkpoint" in values:  # This must come back exactly, infinities and huge integers too.
        encoded["checkpoint"] = json.dumps(values["checkpoint"], default=_plain)
    if "message" in values:
        encoded["message"] = as_text(values["message"])
    return encoded


def _plain(value: Any) -> Any:
    """NumPy's arrays and scalars as lists and numbers."""
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"{type(value).__name__} has no JSON form")
