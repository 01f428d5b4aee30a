"""How well and how fast designs are fitted, with the default settings.

python -m benchmarks.fitting [PART ...] [--data FOLDER] [--at-once N]
"""

import argparse
import multiprocessing
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import httpx
import numpy as np
import psutil

from benchmarks.browser import report_drag, studio
from benchmarks.peers import pyit2fls_system
from benchmarks.workloads import w2
from it2studio import load
from it2studio.design.edits import blur
from it2studio.engine import warm_up
from it2studio.formats.tables import open_table
from it2studio.learning import FitSettings, Rows, fit
from it2studio.learning.generated import GENERATORS, mackey_glass
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.propose.simple import grid
from it2studio.learning.regression import linear_regression
from it2studio.learning.scores import rmse
from it2studio.learning.settings import Task
from it2studio.learning.split import hold_out
from it2studio.learning.stages import Budget
from it2studio.learning.study import Study
from it2studio.learning.tune.least_squares import solved
from it2studio.learning.tune.objective import Aim, Objective, Penalties
from tests.support.waiting import wait_until

# Each table's file, its target's column, and the most that its share of linear regression may be.
TABLES = {
    "concrete": ("Concrete_Data.xls", -1, 0.57),
    "auto-mpg": ("auto-mpg.csv", 0, 0.90),
    "red-wine": ("winequality-red.csv", -1, 1.02),
}
PARTS = (*TABLES, "mackey-glass", "speed", "large", "job")
SPLITS = 5


def mackey_glass_rows() -> tuple[Rows, Rows]:
    x, t = mackey_glass(1124), np.arange(118, 1118)
    rows = Rows.of(np.column_stack([x[t - lag] for lag in (18, 12, 6, 0)]), x[t + 6], horizon=6)
    return rows.take(np.arange(500)), rows.take(np.arange(500, 1000))


def measured(training: Rows, test: Rows, seed: int) -> tuple[float, float, float, int, str]:
    """The fit never sees ``test``: it keeps test rows of its own out of ``training``."""
    began = time.perf_counter()
    result = fit(training, FitSettings(seed=seed))
    seconds, error = time.perf_counter() - began, rmse(result.predict(test.x) - test.y)
    linear = rmse(linear_regression(training, test.x) - test.y)
    assert result.verdict
    return error, linear, seconds, len(result.design.rules), result.verdict.decision


def accuracy(names: list[str], folder: Path, at_once: int) -> None:
    cases = {}
    for name in names:
        if name == "mackey-glass":
            cases[name] = [(*mackey_glass_rows(), 0)]
        elif (path := folder / TABLES[name][0]).exists():
            table = open_table(path)
            rows = rows_from_table(table, Task(target=table.names[TABLES[name][1]]))
            cases[name] = [(*hold_out(rows, 0.2, seed=100 + n), n) for n in range(SPLITS)]
        else:
            print(f"{name}: skipped, as there is no {path}")
    print("                  RMSE   linear  share  target         longest rules  verdicts")
    with ProcessPoolExecutor(at_once, multiprocessing.get_context("spawn"), warm_up) as pool:
        started = {
            name: [pool.submit(measured, *case) for case in each] for name, each in cases.items()
        }
        for name, fits in started.items():
            errors, linear, seconds, rules, verdicts = zip(*(f.result() for f in fits), strict=True)
            error, baseline = statistics.mean(errors), statistics.mean(linear)
            target = f"share <= {TABLES[name][2]}" if name in TABLES else "RMSE <= 0.0016"
            counts = ", ".join(f"{verdicts.count(v)} {v}" for v in sorted(set(verdicts)))
            print(
                f"{name:13}{error:9.4g}{baseline:9.4g}{error / baseline:7.3f}  {target:14}"
                f"{max(seconds):6.1f} s{statistics.median(rules):6.0f}  {counts}",
                flush=True,
            )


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


def large(seconds: int = 20) -> None:
    """The whole command, from its start to its exit, on 100,000 rows by 8 inputs."""
    columns = GENERATORS["friedman"].columns(120_000, noise=0.1)
    names = [*list(columns)[:8], "y"]
    values = np.column_stack([columns[name] for name in names])
    with tempfile.TemporaryDirectory() as folder:
        table, out = Path(folder, "large.csv"), Path(folder, "large.json")
        np.savetxt(table, values[:100_000], "%.6f", ",", header=",".join(names), comments="")
        command = ["fit", table, "--target", "y", "--out", out, "--seconds", str(seconds)]
        began, peak = time.perf_counter(), 0
        process = psutil.Popen(
            [sys.executable, "-m", "it2studio", *command], stdout=subprocess.DEVNULL
        )
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.01)
        took, test = time.perf_counter() - began, values[100_000:]
        error = rmse(load(out).evaluate(test[:, :8])[:, 0] - test[:, 8])
    noise = rmse(columns["y"] - GENERATORS["friedman"].columns(120_000)["y"])
    print(
        f"100,000 x 8: {took:.1f} s of {seconds} s, {peak / 1e6:.0f} MB (target 1,000), "
        f"RMSE {error:.3f} where the noise is {noise:.3f}"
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
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
    samples = Path(__file__).parents[2] / "shared" / "samples" / "data"
    parser.add_argument("--data", type=Path, default=samples, help="the folder of the UCI tables")
    parser.add_argument("--at-once", type=int, default=2, help="fits to run side by side")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    parts = arguments.parts or PARTS
    warm_up()
    if fitted := [part for part in parts if part in (*TABLES, "mackey-glass")]:
        accuracy(fitted, arguments.data, arguments.at_once)
    for name, part in {"speed": speed, "large": large, "job": job}.items():
        if name in parts:
            part()


if __name__ == "__main__":
    main()
