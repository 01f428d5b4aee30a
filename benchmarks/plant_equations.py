"""What a user's equations cost in the loop, beside the built-in plant that they describe.

python -m benchmarks.plant_equations

The built-in tanks and pendulum are equations themselves, so the telling rows are the linear
plants, which are stepped by one product with a matrix. Each time is the least of 30.
"""

from collections.abc import Callable
from functools import partial
from time import thread_time
from timeit import timeit
from typing import Any

import numpy as np

from it2studio.control.runs import prepare
from it2studio.control.simulation import controller_of, run, setup_of, simulate
from it2studio.design import parse_design
from it2studio.engine import System
from it2studio.examples import load_example

TARGET = 3

_FLOW = "10 * sign(h1 - h2) * sqrt(abs(h1 - h2))"
_PUSH = "(u - 0.05 * w^2 * sin(a)) / 1.1"
# For each example: its plant as a user might type it, with the output first, and its start.
TYPED: dict[str, tuple[dict[str, str], float]] = {
    "tanks": (
        {
            "h2": f"({_FLOW} - 5.6186 * sqrt(max(h2, 0))) / 36.52",
            "h1": f"(u - 5.6186 * sqrt(max(h1, 0)) - {_FLOW}) / 36.52",
        },
        0,
    ),
    "pendulum": (
        {"a": "w", "w": f"(9.81 * sin(a) + cos(a) * {_PUSH}) / (0.5 * (4/3 - cos(a)^2 / 11))"},
        0.2,
    ),
    "motor": ({"w": "(0.1 * i - 0.0005 * w) / 0.001", "i": "(u - 2 * i - 0.1 * w) / 0.02"}, 0),
    "fuzzy-pid-it2": ({"y": "(0.5 * u - y) / 0.5"}, 0),
}


def systems(name: str, scenarios: int) -> list[System]:
    """The example in copies of its first scenario, with its own plant and with the typed one."""
    design: dict[str, Any] = load_example(name).to_dict()
    control, (derivatives, start) = design["control"], TYPED[name]
    control["scenarios"] = [control["scenarios"][0] | {"name": str(n)} for n in range(scenarios)]
    output = next(iter(derivatives))
    typed = {
        "kind": "equations",
        "states": dict.fromkeys(derivatives, 0) | {output: start},
        "derivatives": derivatives,
        "output": output,
        "dead_time": control["plant"].get("dead_time", 0),
    }
    return [
        System(parse_design(design | {"control": control | {"plant": plant}}))
        for plant in (control["plant"], typed)
    ]


def tasks(system: System) -> list[Callable[[], object]]:
    """A whole simulation, and the compiled loop alone, which is what tuning repeats."""
    design, setup = system.design, setup_of(system.design)
    runs = prepare(setup, setup.scenarios)
    controllers = [controller_of(setup.loop, design, pid) for pid in (None, setup.pid)]
    return [partial(simulate, system), *(partial(run, system, each, runs) for each in controllers)]


def ratio(own: Callable[[], object], typed: Callable[[], object]) -> float:
    times = [
        [timeit(each, timer=thread_time, number=1) for each in (own, typed)] for _ in range(30)
    ]
    least = np.min(times, axis=0)
    return float(least[1] / least[0])


def main() -> None:
    print(f"Typed equations against the built-in plant (target {TARGET} times)")
    print(f"{'':<15}{'Scenarios':>10}{'simulate':>10}{'Its loop':>10}{'PID loop':>10}")
    for name in TYPED:
        for scenarios in (1, 4):
            pair = systems(name, scenarios)
            own, typed = (simulate(each)[0].output for each in pair)
            np.testing.assert_allclose(typed, own, atol=1e-5 * np.ptp(own))
            ratios = map(ratio, *map(tasks, pair))
            print(f"{name:<15}{scenarios:>10}", *(f"{each:>9.2f}" for each in ratios))


if __name__ == "__main__":
    main()
