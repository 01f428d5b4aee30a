"""Sixty people dragging at once, beside a running fit and then on an idle server.

Each has a live socket, changes a width of W2 ten times a second, and asks for a 61 x 61 surface.
A move's time runs from when it was due until its answer or a later move's, so a server that falls
behind cannot hide it. The people share the machine with the server.
"""

import asyncio
import json
import tempfile
import time

import httpx
import numpy as np
from websockets.asyncio.client import connect

from benchmarks.workloads import w2
from tests.support.live import header_of
from tests.support.server import AS_SHIPPED, StudioServer
from tests.support.waiting import wait_until

PEOPLE = 60
PER_SECOND = 10
SECONDS = 8


async def drag(port: int, person: int, start: float) -> tuple[list[float], int]:
    """The seconds that each move waited, and the number of answers. A refusal raises."""
    moves = SECONDS * PER_SECOND
    due = [start + (step + person / PEOPLE) / PER_SECOND for step in range(moves)]
    ask = {"point": [0.1, 0.2], "axes": [0, 1], "size": 61}
    cookie = {"Cookie": f"it2studio_visitor={person:048x}"}
    address = f"ws://127.0.0.1:{port}/api/v1/live"
    async with connect(address, additional_headers=cookie, proxy=None) as socket:

        async def move() -> None:
            for step in range(moves):
                width = 0.2 + step / 1000 + person / 1e6
                changes = [{"path": ["inputs", 0, "sets", 3, "sigma", 1], "value": width}]
                changes[:0] = [] if step else [{"path": [], "value": w2()}]
                await asyncio.sleep(due[step] - time.perf_counter())
                question = {"id": step, "changes": changes, "ask": ask, "compact": True}
                await socket.send(json.dumps(question))

        moving, waits, answers = asyncio.create_task(move()), [], 0
        while len(waits) < moves:
            last, answers = header_of(await socket.recv())["id"], answers + 1
            waits += [time.perf_counter() - each for each in due[len(waits) : last + 1]]
        await moving
    return waits, answers


def measure(label: str, port: int) -> None:
    async def everyone() -> list[tuple[list[float], int]]:
        start = time.perf_counter() + 1
        return await asyncio.gather(*(drag(port, person, start) for person in range(PEOPLE)))

    waits, answers = zip(*asyncio.run(everyone()), strict=True)
    median, p95 = 1000 * np.percentile(waits, [50, 95])
    print(f"{label:<14}{np.size(waits):>9}{sum(answers):>9}{median:>11.1f}{p95:>9.1f}")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        StudioServer(folder, hosted=True, **AS_SHIPPED) as server,
        httpx.Client(base_url=f"{server.url}/api/v1", timeout=60) as api,
    ):
        table = (
            api.post("/datasets/generated", json={"name": "mackey-glass"}).raise_for_status().json()
        )
        # Evolution alone is slow to converge, so the fit outlasts the drags.
        settings = {"seconds": 300, "step_one": "evolution", "generations": 1_000_000}
        request = {"dataset_id": table["id"], "task": table["task"], "settings": settings}
        job = f"/jobs/{api.post('/fits', json=request).raise_for_status().json()['id']}"
        wait_until(lambda: api.get(job).json()["best"], "the fit to get going", pause=0.2)

        print(f"{'':<14}{'moves':>9}{'answers':>9}{'median ms':>11}{'p95 ms':>9}")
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
