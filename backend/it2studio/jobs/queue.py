"""Submitting, reading and cancelling jobs, on behalf of their owner."""

import time
from functools import partial

from pydantic import BaseModel

from it2studio.jobs.doorbell import Doorbell
from it2studio.jobs.records import Job, JobSummary
from it2studio.settings import Settings
from it2studio.storage import Database
from it2studio.storage.jobs import UNFINISHED, JobLimits, JobStore

CANCEL_GRACE_SECONDS = 0.7


class JobQueue:
    """Methods that take a job's id raise ``NotFoundError`` unless the job is the owner's."""

    def __init__(self, settings: Settings, database: Database) -> None:
        self._store = JobStore(database)
        self._doorbell = Doorbell(settings)
        self._limits = JobLimits(settings.max_jobs_per_visitor, settings.max_jobs)

    def submit(
        self,
        kind: str,
        settings: BaseModel,
        owner: str,
        design_id: str | None = None,
        title: str = "",
    ) -> Job:
        """Queue a job, or raise ``QueueFullError``."""
        # Today's defaults are written down, but a design stays as its author wrote it.
        dump = partial(settings.model_dump, mode="json", by_alias=True)
        document = dump() | dump(exclude_unset=True)
        job_id = self._store.add(kind, document, owner, design_id, title, self._limits)
        self._doorbell.ring()
        return self.read(job_id, owner)

    def read(self, job_id: str, owner: str) -> Job:
        return Job(**self._store.read(job_id, owner))

    def search(
        self, owner: str, kind: str | None = None, design_id: str | None = None
    ) -> list[JobSummary]:
        """The owner's jobs, newest first."""
        return [JobSummary(**row) for row in self._store.search(owner, kind, design_id)]

    def cancel(self, job_id: str, owner: str) -> Job:
        """Stop a job. Its worker gets a moment to hand in a result; the best so far stays."""
        self._store.request_cancel(job_id, owner)
        deadline = time.monotonic() + CANCEL_GRACE_SECONDS
        while (job := self.read(job_id, owner)).status in UNFINISHED:
            if job.status == "queued" or time.monotonic() > deadline:
                self._store.mark_cancelled(job_id)
            else:
                time.sleep(0.05)
        return job

    def delete(self, job_id: str, owner: str) -> None:
        """Forget a job. If it is running, its worker notices and stops."""
        self._store.delete(job_id, owner)
