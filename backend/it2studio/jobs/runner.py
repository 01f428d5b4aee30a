"""Running one job, while a second thread keeps its row up to date."""

import logging
import threading
import time
from dataclasses import asdict
from typing import Any

from sqlalchemy.exc import SQLAlchemyError

from it2studio.errors import InputError
from it2studio.jobs.context import JobContext
from it2studio.jobs.kinds import load_kind
from it2studio.storage import Database
from it2studio.storage.job_claims import Claim, JobClaims

POLL_SECONDS = 0.1
SAVE_SECONDS = 0.25
HEARTBEAT_SECONDS = 1.0
LONGEST_RUN_SECONDS = 4 * 3600

logger = logging.getLogger(__name__)


def run_next_job(database: Database, worker: str) -> bool:
    """Run the job whose turn it is. False if none is waiting."""
    claims = JobClaims(database, worker)
    claim = claims.claim_next()
    if claim is None:
        return False
    context = JobContext[Any](None, database, claim.owner, claim.checkpoint)
    monitor = _Monitor(claims, claim.id, context)
    monitor.start()
    try:
        outcome = _run(claim, context)
    finally:
        monitor.stop()
    try:
        claims.finish(claim.id, monitor.unsaved | context.take_unsaved() | outcome)
    except (TypeError, ValueError):
        logger.exception("The result of job %s has no JSON form.", claim.id)
        claims.finish(claim.id, _failure("The job's result could not be saved."))
    return True


def _run(claim: Claim, context: JobContext[Any]) -> dict[str, Any]:
    try:
        kind = load_kind(claim.kind)
        context.settings = kind.Settings.model_validate(claim.settings)
        result = kind.run(context)
    except InputError as error:
        return _failure(str(error)) | {"problems": [asdict(item) for item in error.problems]}
    except MemoryError:
        return _failure("The job ran out of memory. Try a smaller table or design.")
    except Exception:
        logger.exception("Job %s failed.", claim.id)
        return _failure("The job failed unexpectedly. The server's log says why.")
    if context.cancelled:
        return {"status": "cancelled", "result": result}
    return {"status": "done", "result": result, "fraction": 1.0}


def _failure(message: str) -> dict[str, Any]:
    return {"status": "failed", "message": message}


class _Monitor(threading.Thread):
    """Saves progress, beats the heart and passes on a request to stop."""

    def __init__(self, claims: JobClaims, job_id: str, context: JobContext[Any]) -> None:
        super().__init__(daemon=True)
        self.unsaved: dict[str, Any] = {}
        self._claims, self._job_id, self._job = claims, job_id, context
        self._finished = threading.Event()
        self._started_at = self._saved_at = time.monotonic()

    def stop(self) -> None:
        self._finished.set()
        self.join()

    def run(self) -> None:
        while not self._finished.wait(POLL_SECONDS):
            try:
                self._tick()
            except SQLAlchemyError as error:
                # The database may come back, and the job can go on meanwhile.
                logger.warning("Progress of job %s was not saved: %s", self._job_id, error)
                self._finished.wait(HEARTBEAT_SECONDS)
            except (TypeError, ValueError):
                logger.exception("Progress of job %s has no JSON form.", self._job_id)
                self.unsaved = {}

    def _tick(self) -> None:
        now = time.monotonic()
        overdue = now - self._started_at > LONGEST_RUN_SECONDS
        if overdue or not self._claims.is_wanted(self._job_id):
            self._job.cancelled = True
        self.unsaved |= self._job.take_unsaved()
        if now - self._saved_at >= (SAVE_SECONDS if self.unsaved else HEARTBEAT_SECONDS):
            self._claims.save_progress(self._job_id, self.unsaved)
            self.unsaved, self._saved_at = {}, now
