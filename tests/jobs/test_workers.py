"""Real worker processes, some of which are killed."""

import os

import psutil

from it2studio.jobs.queue import JobQueue
from tests.support.jobs import (
    Counting,
    has_ended,
    teach_subprocesses_to_count,
    wait_for_job,
    worker_command,
)
from tests.support.server import StudioServer
from tests.support.waiting import wait_until


def test_a_job_outlives_its_worker_and_its_server(settings, database, finish_line, monkeypatch):
    teach_subprocesses_to_count(monkeypatch)
    queue = JobQueue(settings, database)

    def taken_over_from(earlier):
        process = earlier.best["process"]
        wait_until(lambda: has_ended(process), "the old worker to end")
        return wait_for_job(queue, job, "ann", lambda job: job.best["process"] != process)

    # The heartbeat never times out here, so each recovery is one that the server made at once.
    with StudioServer(settings.data_dir, heartbeat_timeout=3600, worker_niceness=1) as server:
        job = queue.submit("counting", Counting(until=finish_line), "ann")
        first = wait_for_job(queue, job, "ann", lambda job: job.best)
        worker = psutil.Process(first.best["process"])
        assert worker.nice() > psutil.Process(os.getpid()).nice()

        worker.kill()
        second = taken_over_from(first)
        server.kill()
        server.start()
        third = taken_over_from(second)

        server.stop()
        assert server.process.returncode == 0
        assert has_ended(third.best["process"])
        assert queue.read(job.id, "ann").status == "queued"

    finish_line.touch()
    with worker_command(data_dir=settings.data_dir):
        done = wait_for_job(queue, job, "ann", lambda job: job.status == "done")
    assert done.result["resumed_from"] >= third.best["count"] > second.best["count"]
    assert second.best["count"] > first.best["count"]
