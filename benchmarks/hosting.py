"""Thirty people dragging at once, beside a running fit and then on an idle server.

Each sends W2 with a new width ten times a second and asks for a 61 x 61 surface. A request's time
counts from when it was due, so a server that falls behind cannot hide it. The people are threads
of this process, and share the machine with the server.
"""

import http.client
import json
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

import httpx
import numpy as np

from benchmarks.workloads import w2
from tests.support.server import AS_SHIPPED, StudioServer
from tests.support.waiting import wait_until

PEOPLE = 30
PER_SECOND = 10
SECONDS = 8


def drag(port: int, person: int, start: float) -> list[tuple[int, float]]:
    """The status and the seconds taken of each request."""
    design = w2()
    design["inputs"][0]["sets"] = [dict(each) for each in design["inputs"][0]["sets"]]
    design["inputs"][0]["sets"][3]["sigma"] = [0.15, "WIDTH"]
    template = json.dumps({"design": design, "point": [0.1, 0.2], "axes": [0, 1], "size": 61})
    headers = {"Content-Type": "application/json", "Cookie": f"it2studio_visitor={person:048x}"}
    connection = http.client.HTTPConnection("127.0.0.1", port)
    outcomes = []
    for step in range(SECONDS * PER_SECOND):
        body = template.replace('"WIDTH"', str(0.2 + step / 1000 + person / 1e6)).encode()
        due = start + (step + person / PEOPLE) / PER_SECOND
        time.sleep(max(due - time.perf_counter(), 0))
        connection.request("POST", "/api/v1/surface", body, headers)
        reply = connection.getresponse()
        reply.read()
        outcomes.append((reply.status, time.perf_counter() - due))
    return outcomes


def measure(label: str, port: int) -> None:
    start = time.perf_counter() + 0.5
    with ThreadPoolExecutor(PEOPLE) as pool:
        people = pool.map(lambda person: drag(port, person, start), range(PEOPLE))
        statuses, seconds = np.concatenate(list(people)).T
    median, p95 = 1000 * np.percentile(seconds, [50, 95])
    print(f"{label:<14}{len(seconds):>9}{(statuses != 200).sum():>8}{median:>11.1f}{p95:>9.1f}")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        StudioServer(folder, hosted=True, **AS_SHIPPED) as server,
        httpx.Client(base_url=f"{server.url}/api/v1", timeout=60) as api,
    ):
        table = (
            api.post("/datasets/generated", json={"name": "mackey-glass"}).raise_for_status().json()
        )
        request = {"dataset_id": table["id"], "task": table["task"], "settings": {"seconds": 300}}
        job = f"/jobs/{api.post('/fits', json=request).raise_for_status().json()['id']}"
        wait_until(lambda: api.get(job).json()["best"], "the fit to get going", pause=0.2)

        print(f"{'':<14}{'requests':>9}{'errors':>8}{'median ms':>11}{'p95 ms':>9}")
        measure("beside a fit", server.port)
        if api.get(job).json()["status"] != "running":
            raise SystemExit("The fit ended early, so that row does not show what it should.")
        started = time.perf_counter()
        api.post(f"{job}/cancel")
        cancel_seconds = time.perf_counter() - started
        wait_until(lambda: api.get(job).json()["result"], "the worker to be idle", pause=0.2)
        measure("idle", server.port)
        print(f"Cancelling the fit took {cancel_seconds:.2f} s.")


if __name__ == "__main__":
    main()
