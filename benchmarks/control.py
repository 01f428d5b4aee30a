"""The control lab on the coupled tanks: the loop's speed, a drag, and a whole tuning.

python -m benchmarks.control [loop] [drag] [tune]
"""

import math
import subprocess
import sys
import time
from typing import Any

import numpy as np

from benchmarks.browser import report_drag, studio
from benchmarks.peers import pyit2fls_system
from it2studio.control.runs import prepare
from it2studio.control.simulation import controller_of, run, setup_of, warm_up
from it2studio.design import parse_design
from it2studio.engine import System
from it2studio.examples import load_example


def tanks(scenarios: int) -> dict[str, Any]:
    design = load_example("tanks").to_dict()
    del design["control"]["scenarios"][scenarios:]
    return design


def peer_loop(design: dict[str, Any], substeps: int = 2) -> list[float]:
    """The nominal scenario in plain Python, with pyit2fls as the controller."""
    flat = {"E": 0, "dE": 0}
    lines = [
        r | {"then": {"U": {"constant": r["then"]["U"], "slopes": flat}}} for r in design["rules"]
    ]
    peer, loop = pyit2fls_system(design | {"rules": lines}), design["control"]["loop"]

    def root(value: float) -> float:
        return math.copysign(math.sqrt(abs(value)), value)

    def rates(x: float, y: float) -> tuple[float, float]:
        between = 10 * root(y - x)
        return (between - 5.6186 * root(x)) / 36.52, (flow - 5.6186 * root(y) - between) / 36.52

    x = y = flow = error = 0.0
    levels, h = [], 1 / substeps
    for _ in range(401):
        levels.append(x)
        rate, error = 15 - x - error, 15 - x
        scaled = {"E": loop["error_gain"] * error, "dE": loop["rate_gain"] * rate}
        answer = peer.evaluate({name: min(max(value, -1), 1) for name, value in scaled.items()})[
            "U"
        ]
        flow = min(max(flow + loop["integral_gain"] * answer, 0), 75)
        for _ in range(substeps):
            x1, y1 = rates(x, y)
            x2, y2 = rates(x + h / 2 * x1, y + h / 2 * y1)
            x3, y3 = rates(x + h / 2 * x2, y + h / 2 * y2)
            x4, y4 = rates(x + h * x3, y + h * y3)
            x, y = x + h / 6 * (x1 + 2 * x2 + 2 * x3 + x4), y + h / 6 * (y1 + 2 * y2 + 2 * y3 + y4)
    return levels


def loop() -> None:
    began = time.process_time()
    theirs = [peer_loop(tanks(1)) for _ in range(5)]
    peer_rate = np.size(theirs) / (time.process_time() - began)
    # Two fixed steps a sample are 1e-3 cm off while the tanks are nearly empty.
    exact = peer_loop(tanks(1), substeps=200)
    for scenarios in (1, 4):
        system = System(parse_design(tanks(scenarios)))
        setup = setup_of(system.design)
        runs, controller = prepare(setup, setup.scenarios), controller_of(setup.loop, system.design)
        np.testing.assert_allclose(run(system, controller, runs)[0][0, 0, :401], exact, atol=1e-4)
        began = time.process_time()
        for _ in range(1000):
            run(system, controller, runs)
        rate = 1000 * runs.counts[:, 0].sum() / (time.process_time() - began)
        print(
            f"{scenarios} at once: {rate:,.0f} steps per CPU second, around pyit2fls "
            f"{peer_rate:,.0f}: {rate / peer_rate:,.0f} times (target 100)"
        )


def drag() -> None:
    with studio() as (browser, url):
        report_drag("Four tank scenarios", browser, url, tanks(4), "responses")


def tune() -> None:
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "it2studio", "tune", "tanks"], check=True)
    print(f"The tuning took {time.perf_counter() - began:.1f} s (target 60)")


if __name__ == "__main__":
    parts = {"loop": loop, "drag": drag, "tune": tune}
    if set(sys.argv[1:]) - set(parts):
        sys.exit(__doc__)
    warm_up()
    for name in sys.argv[1:] or parts:
        parts[name]()
        sys.stdout.flush()
