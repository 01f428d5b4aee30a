"""The queue's order and bounds, and how a job ends."""

import math
from concurrent.futures import ThreadPoolExecutor

import pytest

from it2studio.jobs.queue import JobQueue
from it2studio.storage.errors import QueueFullError
from it2studio.storage.job_claims import MOST_CRASHES, JobClaims
from tests.support.jobs import Counting, wait_for_job

pytestmark = pytest.mark.on_postgresql_too


def test_visitors_take_turns_and_are_told_their_place(queue, database):
    owners = ["ann", "ann", "ann", "bo", "bo", "cy"]
    jobs = [queue.submit("counting", Counting(), owner) for owner in owners]
    places = [
        queue.read(job.id, owner).queue_position for job, owner in zip(jobs, owners, strict=True)
    ]
    assert places == [1, 4, 6, 2, 5, 3]

    claims, order = JobClaims(database, "worker"), []
    while claim := claims.claim_next():
        order.append(claim.id)
        claims.finish(claim.id, {"status": "done"})
    assert order == [jobs[index].id for index in (0, 3, 5, 1, 4, 2)]


def test_racing_workers_take_each_job_once(queue, database):
    jobs = [queue.submit("counting", Counting(), f"visitor {number}") for number in range(6)]
    with ThreadPoolExecutor(10) as pool:
        claims = list(pool.map(lambda n: JobClaims(database, str(n)).claim_next(), range(10)))
    assert sorted(claim.id for claim in claims if claim) == sorted(job.id for job in jobs)


def test_the_queue_is_bounded_for_each_visitor_and_in_all(settings, database, run_jobs):
    limits = {"max_jobs_per_visitor": 2, "max_jobs": 3}
    queue = JobQueue(settings.model_copy(update=limits), database)

    def accepted(owner):
        try:
            return bool(queue.submit("counting", Counting(), owner))
        except QueueFullError:
            return False

    with ThreadPoolExecutor(8) as pool:
        assert sum(pool.map(accepted, ["ann"] * 8)) == 2
    assert [accepted("bo"), accepted("cy")] == [True, False]
    run_jobs()
    assert accepted("ann")


def test_failures_are_explained(queue, run_jobs):
    troubles = ["refuse", "raise", "unsavable"]
    jobs = [queue.submit("counting", Counting(trouble=trouble), "ann") for trouble in troubles]
    run_jobs()
    refused, crashed, unsavable = (queue.read(job.id, "ann") for job in jobs)
    assert {refused.status, crashed.status, unsavable.status} == {"failed"}
    assert (refused.message, refused.problems[0].path) == ("target: is text", "target")
    assert "secret" not in crashed.message
    assert "could not be saved" in unsavable.message


@pytest.mark.parametrize("trouble", ["none", "deaf"])
def test_cancelling_keeps_the_best_so_far(queue, start_worker, finish_line, trouble):
    job = queue.submit("counting", Counting(until=finish_line, trouble=trouble), "ann")
    worker = start_worker()
    seen = wait_for_job(queue, job, "ann", lambda job: job.best)
    assert (seen.status, seen.fraction, seen.message) == ("running", 0.5, "Counting")

    cancelled = queue.cancel(job.id, "ann")
    assert cancelled.status == "cancelled"
    assert cancelled.best["count"] >= seen.best["count"]

    if trouble == "deaf":
        finish_line.touch()
    worker.join()
    ended = queue.read(job.id, "ann")
    assert (ended.status, ended.result["count"]) == ("cancelled", ended.best["count"])


def test_deleting_a_running_job_stops_it(queue, start_worker, finish_line):
    job = queue.submit("counting", Counting(until=finish_line), "ann")
    worker = start_worker()
    wait_for_job(queue, job, "ann", lambda job: job.best)
    queue.delete(job.id, "ann")
    worker.join()
    assert queue.search("ann") == []


def test_an_abandoned_job_passes_to_another_worker_with_its_exact_checkpoint(queue, database):
    job = queue.submit("counting", Counting(), "ann")
    silent, other = JobClaims(database, "silent"), JobClaims(database, "other")
    checkpoint = {"generator": 2**127 + 1, "cost": math.inf, "x": [0.1 + 0.2]}
    silent.claim_next()
    silent.save_progress(job.id, {"checkpoint": checkpoint})

    other.requeue_abandoned(timeout=3600)
    assert other.claim_next() is None
    other.requeue_abandoned(timeout=0)
    assert other.claim_next().checkpoint == checkpoint

    assert not silent.is_wanted(job.id)
    silent.finish(job.id, {"status": "done", "result": "too late"})
    assert queue.read(job.id, "ann").status == "running"


def test_a_job_that_keeps_killing_workers_fails_but_restarts_do_not_count(queue, database):
    job = queue.submit("counting", Counting(), "ann")
    claims = JobClaims(database, "worker")
    for crashed in [False] * MOST_CRASHES + [True] * MOST_CRASHES:
        assert claims.claim_next().id == job.id
        claims.release(crashed)
    assert queue.read(job.id, "ann").status == "failed"
