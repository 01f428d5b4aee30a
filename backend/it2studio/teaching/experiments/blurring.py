"""Footprints at random, and by tuning, on a curve that three rules cannot quite follow."""

from functools import lru_cache

import numpy as np

from it2studio.analysis.counts import counts_of
from it2studio.design import Design, edits
from it2studio.engine import System
from it2studio.formats import open_design
from it2studio.learning.space import ParameterSpace
from it2studio.learning.stages import Budget
from it2studio.learning.study import Study
from it2studio.learning.two_steps import TwoSteps, two_steps
from it2studio.teaching.experiments.drawing import series
from it2studio.teaching.experiments.outcome import Chart, Outcome, Role, Spread
from it2studio.teaching.experiments.problems import TARGET, X, curve_chart
from it2studio.teaching.lesson_files import BUILT_IN

_COPIES = 200
_GENERATIONS = 200
_STARTS = 4
_ROLES: dict[str, Role] = {
    "Target": "aim",
    "Type-1": "t1",
    "Type-1, tuned longer": "t1_longer",
    "Type-2": "it2",
    "A typical blurred copy": "it2",
    f"{_COPIES} blurred copies": "it2",
}


def _error(system: System, _: object = None) -> float:
    return float(np.sqrt(np.mean(np.square(system.evaluate(X)[:, 0] - TARGET))))


@lru_cache(maxsize=50)
def _tuned(seed: int) -> TwoSteps:
    start = open_design(BUILT_IN / "curve.json").design
    # One search can stick short of the best type-1 system, and type-2 would get the credit.
    space, budget = ParameterSpace(start, False), Budget(generations=_GENERATIONS)
    seeds = range(_STARTS * seed, _STARTS * (seed + 1))
    tries = [Study().tune("start", space, _error, budget, seed=each) for each in seeds]
    best = min(tries, key=lambda tuned: tuned.cost)
    return two_steps(Study(), best.design, _error, budget, seed=seed)


def _chart(designs: dict[str, Design]) -> Chart:
    lines = {name: System(design).evaluate(X)[:, 0].tolist() for name, design in designs.items()}
    return curve_chart(lines)


def _misses(designs: dict[str, Design]) -> Chart:
    misses = {name: design.evaluate(X)[:, 0] - TARGET for name, design in designs.items()}
    drawn = [series(name, "line", X, values) for name, values in misses.items()]
    return Chart("How far each is from it", "x", "output minus target", series=drawn)


def random_blurs(seed: int) -> list[Outcome]:
    tuned, random = _tuned(seed).t1, np.random.default_rng(seed)
    copies = []
    for _ in range(_COPIES):
        design = tuned.design
        for index in range(len(design.inputs[0].sets)):
            design = edits.blur_set(design, "inputs", 0, index, random.uniform(0.05, 1))
        copies.append(design)
    errors = np.array([_error(System(design)) for design in copies])
    middle, better = int(np.argsort(errors)[_COPIES // 2]), int((errors < tuned.cost).sum())
    outcome = Outcome(
        numbers={
            "type_1": tuned.cost,
            "median": float(errors[middle]),
            "copies": _COPIES,
            "better": better,
            "share_better": better / _COPIES,
        },
        table={"Type-1 error": tuned.cost, "Best blurred copy": float(errors.min())},
        design=tuned.design,
        roles=_ROLES,
        charts=[_chart({"Type-1": tuned.design, "A typical blurred copy": copies[middle]})],
        spread=Spread(f"{_COPIES} blurred copies", "Error", errors.tolist(), tuned.cost, "Type-1"),
    )
    return [outcome]


def in_two_steps(seed: int) -> list[Outcome]:
    steps = _tuned(seed)
    first, second, longer = steps.t1, steps.it2, steps.t1_longer
    rivals = {"Type-2": second.design, "Type-1, tuned longer": longer.design}
    outcome = Outcome(
        numbers={
            "type_1": first.cost,
            "type_2": second.cost,
            "longer": longer.cost,
            "gain": 100 * (1 - second.cost / longer.cost),
            "extra": counts_of(second.design)["parameters"] - counts_of(first.design)["parameters"],
        },
        table={
            "Step 1: type-1 error": first.cost,
            "Type-1, tuned longer": longer.cost,
            "Step 2: type-2 error": second.cost,
        },
        design=second.design,
        roles=_ROLES,
        charts=[_chart(rivals), _misses(rivals)],
    )
    return [outcome]
