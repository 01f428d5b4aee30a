"""A worker process's life: answer the doorbell, and tidy the queue while idle."""

import logging
import multiprocessing
import os
import threading
import time

from huey.consumer import Worker
from sqlalchemy.exc import SQLAlchemyError

from it2studio.jobs.doorbell import Doorbell
from it2studio.jobs.kinds import warm_up_steps
from it2studio.jobs.runner import run_next_job
from it2studio.settings import Settings
from it2studio.storage import open_database
from it2studio.storage.job_claims import JobClaims

SWEEP_SECONDS = 2.0
WARM_UP_DELAY_SECONDS = 5.0

logger = logging.getLogger(__name__)


def work(settings: Settings, name: str) -> None:
    """Run jobs until the parent process ends."""
    database = open_database(settings.database_url)
    claims = JobClaims(database, name)
    stopping = threading.Event()
    watcher = threading.Thread(target=_die_with_parent, args=(claims, stopping), daemon=True)
    watcher.start()

    def run_waiting_jobs() -> None:
        while not stopping.is_set() and run_next_job(database, name):
            pass

    huey = Doorbell(settings, run_waiting_jobs).task.huey
    # huey's own consumer would add a scheduler and signal handlers, and neither is wanted.
    listener = Worker(huey, stopping, default_delay=0.1, max_delay=0.3, backoff=1.15)
    cold_kinds = warm_up_steps()
    next_sweep = time.monotonic()
    warm_from = next_sweep + WARM_UP_DELAY_SECONDS
    while not stopping.is_set():
        if time.monotonic() >= next_sweep:
            try:
                claims.requeue_abandoned(settings.heartbeat_timeout)
                run_waiting_jobs()
            except SQLAlchemyError as error:
                logger.warning("The jobs table cannot be reached: %s", error)
            # After the first page load, and only when no job is waiting.
            if cold_kinds and time.monotonic() >= warm_from:
                try:
                    cold_kinds.pop()()
                except Exception:
                    logger.exception("A kind of job could not be warmed up.")
            next_sweep = time.monotonic() + SWEEP_SECONDS
        listener.loop()
    watcher.join()


def _die_with_parent(claims: JobClaims, stopping: threading.Event) -> None:
    parent = multiprocessing.parent_process()
    if parent is None:
        return
    parent.join()
    stopping.set()
    try:
        claims.release(crashed=False)
    finally:
        os._exit(0)
