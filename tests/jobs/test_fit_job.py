"""A real fit in a real worker."""

import httpx
import psutil

from it2studio.formats.tables import read_table
from it2studio.learning import FitSettings, fit
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.settings import Task
from tests.support.learning import curved_csv
from tests.support.server import StudioServer
from tests.support.waiting import wait_until

SETTINGS = {"generations": 150, "seconds": 3000, "sets": 2}


def test_a_killed_workers_fit_ends_as_if_nothing_had_happened_and_a_cancelled_one_keeps_its_best(
    tmp_path,
):
    with (
        StudioServer(tmp_path) as server,
        httpx.Client(base_url=f"{server.url}/api/v1", trust_env=False, timeout=60) as http,
    ):
        dataset = http.post("/datasets", content=curved_csv()).json()

        def start(**changes):
            body = {
                "dataset_id": dataset["id"],
                "task": dataset["task"],
                "settings": SETTINGS | changes,
            }
            return f"/jobs/{http.post('/fits', json=body).json()['id']}"

        def reached(path, condition):
            return wait_until(lambda: condition(job := http.get(path).json()) and job, "the job")

        path = start()
        reached(path, lambda job: job["best"] and job["best"]["stage"] != "start")
        for child in psutil.Process(server.process.pid).children():
            if "spawn_main" in " ".join(child.cmdline()):
                child.kill()
        assert http.get(path).json()["result"] is None
        result = reached(path, lambda job: job["status"] == "done")["result"]

        path = start(generations=1_000_000)
        reached(path, lambda job: job["best"] and job["best"]["stage"] == "it2")
        cancelled = http.post(f"{path}/cancel").json()
        assert cancelled["status"] == "cancelled" and cancelled["best"]["design"]["rules"]

    rows = rows_from_table(read_table(curved_csv().encode()), Task(target="y"))
    assert result["models"]["it2"]["design"] == fit(rows, FitSettings(**SETTINGS)).it2.to_dict()
