"""How well and how fast designs are fitted, with the default settings.

python -m benchmarks.fitting [PART ...] [--data FOLDER] [--seconds S] [--at-once N]
"""

import time
from functools import partial

import httpx
import numpy as np

from benchmarks.browser import report_drag, studio
from benchmarks.fitting_accuracy import CASES, accuracy, arguments_for, mackey_glass_rows
from benchmarks.fitting_large import large
from benchmarks.peers import pyit2fls_system
from benchmarks.workloads import w2
from it2studio import load
from it2studio.design.edits import blur
from it2studio.engine import warm_up
from it2studio.learning import FitSettings
from it2studio.learning.propose.simple import grid
from it2studio.learning.stages import Budget
from it2studio.learning.study import Study
from it2studio.learning.tune.least_squares import solved
from it2studio.learning.tune.objective import Aim, Objective, Penalties
from tests.support.waiting import wait_until

PARTS = (*CASES, "speed", "large", "job")


def speed() -> None:
    """Candidates per second on 16 type-2 rules with lines and 500 rows, the optimiser included."""
    rows, _ = mackey_glass_rows()
    start = Objective(grid(rows, FitSettings(), 2), False, rows, Aim(), Penalties(0.3))
    design = blur(start.space.design(solved(start, start.space.start).vector), 0.3)
    objective = Objective(design, True, rows, Aim(), Penalties(0.3))

    began = time.process_time()
    peer = pyit2fls_system(design.to_dict())
    theirs = [peer.evaluate(dict(zip(rows.inputs, point, strict=True)))["y"] for point in rows.x]
    peer_rate = 1 / (time.process_time() - began)
    np.testing.assert_allclose(theirs, load(design.to_dict()).evaluate(rows.x)[:, 0], atol=1e-9)

    for optimiser in ("cma_es", "quantum_swarm"):
        Study().tune("warm", objective.space, objective, Budget(generations=2), optimiser=optimiser)
        began = time.process_time()
        tuned = Study().tune(
            "it2", objective.space, objective, Budget(evaluations=8000), optimiser=optimiser
        )
        rate = tuned.evaluations / (time.process_time() - began)
        print(
            f"{optimiser}: {rate:,.0f} candidates per CPU second, pyit2fls {peer_rate:.2f}: "
            f"{rate / peer_rate:,.0f} times (target 500)"
        )


def job() -> None:
    """A drag while a fit runs on the same server, and then how soon that fit stops."""
    with (
        studio() as (browser, url),
        httpx.Client(base_url=f"{url}/api/v1", trust_env=False, timeout=60) as api,
    ):
        data = {"name": "friedman", "rows": 5000, "noise": 0.1}
        table = api.post("/datasets/generated", json=data).json()
        settings = {"seconds": 600, "generations": 100_000, "sets": 3}
        request = {"dataset_id": table["id"], "task": table["task"], "settings": settings}
        path = f"/jobs/{api.post('/fits', json=request).json()['id']}"
        wait_until(lambda: "Step 2" in api.get(path).json()["message"], "step 2")
        report_drag("W2 beside a fit", browser, url, w2())
        began, stopped = time.perf_counter(), api.post(f"{path}/cancel").json()
        print(f"The fit was {stopped['status']} in {time.perf_counter() - began:.2f} s")


def main() -> None:
    arguments = arguments_for(__doc__, PARTS)
    parts = arguments.parts
    warm_up()
    if cases := {part: CASES[part] for part in parts if part in CASES}:
        accuracy(cases, arguments.data, FitSettings(seconds=arguments.seconds), arguments.at_once)
    others = {"large": partial(large, arguments.seconds), "speed": speed, "job": job}
    for name, part in others.items():
        if name in parts:
            part()


if __name__ == "__main__":
    main()
