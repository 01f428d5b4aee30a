import threading

import pytest

from it2studio.jobs.queue import JobQueue
from it2studio.jobs.runner import run_next_job


@pytest.fixture
def queue(settings, database):
    return JobQueue(settings, database)


@pytest.fixture
def finish_line(tmp_path):
    """A counting job ends when this file exists."""
    return tmp_path / "finish"


@pytest.fixture
def start_worker(database, finish_line):
    """``start_worker(name)``: run the next job in a thread."""
    threads = []

    def start(name="worker"):
        threads.append(threading.Thread(target=run_next_job, args=(database, name)))
        threads[-1].start()
        return threads[-1]

    yield start
    finish_line.touch()
    for thread in threads:
        thread.join()
