"""Keeping worker processes alive, and putting a dead one's job back in the queue at once."""

import logging
import multiprocessing
import secrets
import signal
import socket
import sys
import threading
from multiprocessing import resource_tracker
from multiprocessing.process import BaseProcess

from sqlalchemy.exc import SQLAlchemyError

from it2studio.jobs.process import run_worker_process
from it2studio.settings import Settings
from it2studio.storage import Database
from it2studio.storage.job_claims import JobClaims

CHECK_SECONDS = 0.5

logger = logging.getLogger(__name__)


class WorkerPool(threading.Thread):
    """Runs ``settings.workers`` processes between ``start`` and ``stop``."""

    def __init__(self, settings: Settings, database: Database) -> None:
        super().__init__(daemon=True)
        self._settings = settings
        self._database = database
        self._stopping = threading.Event()

    def stop(self) -> None:
        """End the workers. Their jobs go back in the queue, with their checkpoints."""
        self._stopping.set()
        if self.is_alive():
            self.join()

    def run(self) -> None:
        if sys.platform != "win32":
            # Children inherit this thread's mask, so Ctrl+C cannot break into their start-up.
            # Starting the tracker would lift the mask again, so that comes first.
            resource_tracker.ensure_running()
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        processes = [self._spawn() for _ in range(self._settings.workers)]
        while not self._stopping.wait(CHECK_SECONDS):
            for slot, process in enumerate(processes):
                if not process.is_alive():
                    logger.warning("A worker ended with status %s; replacing it.", process.exitcode)
                    self._release(process, crashed=True)
                    processes[slot] = self._spawn()
        for process in processes:
            process.kill()
            process.join()
            self._release(process, crashed=False)

    def _spawn(self) -> BaseProcess:
        name = f"{socket.gethostname()[:40]}-{secrets.token_hex(8)}"
        # Spawned on every system: a fork would copy the server's threads and connections.
        process = multiprocessing.get_context("spawn").Process(
            target=run_worker_process, args=(self._settings, name), name=name, daemon=True
        )
        process.start()
        return process

    def _release(self, process: BaseProcess, crashed: bool) -> None:
        try:
            JobClaims(self._database, process.name).release(crashed)
        except SQLAlchemyError as error:
            logger.warning("A job stays claimed until its heartbeat times out: %s", error)
