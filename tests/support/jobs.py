"""The counting job, for tests of the queue itself."""

import os
import runpy
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import psutil

from it2studio.jobs.kinds import load_kind
from tests.support.server import environment_with
from tests.support.waiting import wait_until

HOOK = Path(__file__).with_name("job_kinds")
runpy.run_path(str(HOOK / "sitecustomize.py"))
Counting = load_kind("counting").Settings


def teach_subprocesses_to_count(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(HOOK), prepend=os.pathsep)


def wait_for_job(queue, job, owner, condition):
    def reached():
        current = queue.read(job.id, owner)
        return current if condition(current) else None

    return wait_until(reached, "the job to get there")


def has_ended(process_id):
    try:
        return psutil.Process(process_id).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def worker_command(**settings):
    """A real ``it2studio worker``."""
    command = [sys.executable, "-m", "it2studio", "worker"]
    process = subprocess.Popen(command, env=environment_with({"worker_niceness": 0} | settings))
    try:
        yield process
    finally:
        process.terminate()
        process.wait()
