"""Suggested loops and tunings on plants of many kinds, with no gain set by hand.

python -m benchmarks.control_plants [--seconds 55] [--processes 1] [WORD ...]

Words choose plants by name. It prints a Markdown table, and fails if a target is missed.
"""

import argparse
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.optimize import differential_evolution, minimize

from it2studio.control.kernels import layout
from it2studio.control.runs import prepare
from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import controller_of, run, setup_of, simulate, warm_up
from it2studio.control.suggestion import suggest_loop
from it2studio.control.tuning import tune
from it2studio.design import Design
from it2studio.design.control import Pid, changed
from it2studio.design.plants import AnyPlant
from it2studio.design.plants.reading import read_transfer_function
from it2studio.engine import System
from it2studio.engine.layout import Array
from it2studio.examples import load_example

PLANTS = {
    "Fast lag": "1000/(0.001s+1)",
    "Slow oven": "2.5e^(-300s)/((3600s+1)(400s+1))",
    "Weak, two lags": "0.001e^(-1.5s)/((5s+1)(2s+1))",
    "Long dead time": "3e^(-10s)/(s+1)",
    "High order": "1/(20s+1)^6",
    "Integrating": "0.02e^(-4s)/(s(10s+1))",
    "Double integrator": "50/s^2",
    "Unstable": "4e^(-0.3s)/(s-1)",
    "Inverse response": "0.5(1-3s)/((4s+1)(2s+1))",
    "Oscillatory": "e^(-0.5s)/(s^2+0.4s+1)",
    "Lightly damped": "400/(s^2+0.8s+400)",
    "Reverse-acting": "-200e^(-0.002s)/((0.01s+1)(0.003s+1))",
    "Stiff": "10/((100s+1)(0.001s+1))",
}
# Each plant is tuned again in other units. These are no powers of ten, so nothing rounds alike.
OTHER_GAIN, OTHER_TIME = 0.037, 7.3
PID_WITHIN, T1_WITHIN, UNITS_WITHIN, SECONDS = 1.05, 1.25, 0.05, 60
NAMES = {"pid": "PID", "t1": "T1", "it2": "IT2", "none": "None"}


class Outcome(NamedTuple):
    """``costs`` are each controller's best weighted ITAE on the tuning scenarios."""

    design: Design
    settles: bool
    costs: dict[str, float]
    winner: str
    seconds: float


def tuned(plant: AnyPlant, settings: TuneSettings) -> Outcome:
    began = time.perf_counter()
    design = suggest_loop(load_example("fuzzy-pid-it2"), plant).design
    tuning = tune(design, settings)
    seconds = time.perf_counter() - began
    loops = simulate(design), simulate(design, pid=True)
    settles = all(
        responses[0].metrics["settling_time"] is not None
        and not any(each.unstable for each in responses)
        for responses in loops
    )
    costs = {name: min(each.tuning for each in trials) for name, trials in tuning.trials.items()}
    winner = NAMES[tuning.verdict.winner] + "*" * (not tuning.verdict.converged)
    return Outcome(design, settles, costs, winner, seconds)


def independent_optimum(design: Design) -> float:
    """The least cost of a stable PID, by differential evolution over ten decades of either sign.

    It shares the simulated loop with the studio's search, and none of its starts, scales or steps.
    """
    setup, system = setup_of(design), System(design)
    scenarios = [each for each in setup.scenarios if each.role == "tuning"]
    runs, weights = prepare(setup, scenarios), [each.weight for each in scenarios]
    dt, limit = setup.loop.sample_time, np.ptp(setup.loop.limits or (0, 1))
    units = 1e-4 * limit * np.array([1, 1 / scenarios[0].duration, dt])

    def cost(vector: Array) -> float:
        kp, ki, kd = (units * np.sinh(vector.clip(-25, 25))).tolist()
        pid = Pid.model_construct(proportional=kp, integral=ki, derivative=kd)
        metrics = run(system, controller_of(setup.loop, design, pid), runs)[2]
        fines = 1 + 1000 * metrics[:, layout.UNSTABLE]
        return float(np.log(np.dot(weights, fines * metrics[:, layout.ITAE])))

    found = differential_evolution(
        cost, [(-18, 18)] * 3, popsize=25, maxiter=100, tol=0, atol=1e-3, rng=0, polish=False
    )
    return float(np.exp(minimize(cost, found.x, method="Nelder-Mead").fun))


def row(name: str, settings: TuneSettings) -> tuple[str, list[str]]:
    """The plant's line of the table, and the targets that it misses."""
    warm_up()
    plant = read_transfer_function(PLANTS[name]).plant
    factors = {"gain": OTHER_GAIN, "time_scale": OTHER_TIME, "dead_time": OTHER_TIME}
    rescaled = changed(plant, {key: plant.value_of(key) * by for key, by in factors.items()})
    first, second = tuned(plant, settings), tuned(rescaled, settings)
    optimum = independent_optimum(first.design)
    shares = {key: cost / optimum for key, cost in first.costs.items()}
    # ITAE is in seconds squared, so it is normalised by the square of the scenarios' duration.
    stretch = setup_of(second.design).scenarios[0].duration
    stretch /= setup_of(first.design).scenarios[0].duration
    drift = max(abs(second.costs[key] / stretch**2 / first.costs[key] - 1) for key in shares)
    seconds = max(first.seconds, second.seconds)
    met = {
        "the suggested loop settles": first.settles and second.settles,
        "the PID is within 5%": shares["pid"] <= PID_WITHIN,
        "the T1 is within 25%": shares["t1"] <= T1_WITHIN,
        "other units change under 5%": drift < UNITS_WITHIN,
        "it takes at most 60 s": seconds <= SECONDS,
    }
    cells = [name, f"`{PLANTS[name]}`", *(f"{share:.3f}" for share in shares.values())]
    cells += [first.winner.replace("*", r"\*"), f"{drift:.1%}", f"{seconds:.0f} s"]
    return f"| {' | '.join(cells)} |", [f"{name}: {target}" for target, ok in met.items() if not ok]


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--seconds", type=float, default=55)
    parser.add_argument("--processes", type=int, default=1)
    options = parser.parse_args()
    words = [word.lower() for word in options.words] or [""]
    names = [name for name in PLANTS if any(word in name.lower() for word in words)]
    if not names:
        parser.error(f"The plants are: {'; '.join(PLANTS)}.")

    print("| Plant | Transfer function | PID | T1 | IT2 | Winner | In other units | Time |")
    print("|---" * 8 + "|")
    missed, work = [], partial(row, settings=TuneSettings(seconds=options.seconds))
    with ProcessPoolExecutor(options.processes) as pool:
        for line, misses in pool.map(work, names):
            print(line, flush=True)
            missed += misses
    if missed:
        sys.exit("\n".join(["", "Missed:", *missed]))


if __name__ == "__main__":
    main()
