"""Both types on grids of more and more rules, judged on points that the tuning never saw."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from it2studio.analysis.counts import counts_of
from it2studio.design import Design
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows
from it2studio.learning.scores import rmse
from it2studio.teaching.experiments import SEEDS
from it2studio.teaching.experiments.drawing import Map, series
from it2studio.teaching.experiments.outcome import Chart, Outcome, Role, Slider
from it2studio.teaching.experiments.problems import LEVELS, Surface, dead_zones, diagonal
from it2studio.teaching.experiments.tuning import rule_grid, settings_for, tuned

_GRIDS = ((2, 2), (3, 2), (3, 3), (4, 3), (4, 4), (5, 4))
_INPUTS = [{"name": "e", "range": [-1, 1]}, {"name": "de", "range": [-1, 1]}]
_OUTPUT = {"name": "du", "range": [-2, 2]}
_TUNING_ROWS, _TEST_ROWS, _NOISE = 300, 500, 0.02
_GOAL = 0.05
_ROLES: dict[str, Role] = {
    "Wanted": "aim",
    "Type-1": "t1",
    "Chosen": "t1",
    "Type-2": "it2",
    "Goal": "aim",
}


@dataclass(frozen=True)
class _Size:
    design: Design
    rules: int
    parameters: int
    error: float

    def numbers(self, prefix: str) -> dict[str, float]:
        return {f"{prefix}_{key}": getattr(self, key) for key in ("rules", "parameters", "error")}


@lru_cache(maxsize=2 * SEEDS)
def _sizes(wanted: Surface, seed: int) -> tuple[list[_Size], list[_Size]]:
    """Type-1 and type-2, by rising number of rules."""
    random = np.random.default_rng(seed)
    x = random.uniform(-1, 1, (_TUNING_ROWS + _TEST_ROWS, 2))
    y = wanted(x) + random.normal(0, _NOISE, len(x))
    rows = Rows.of(x[:_TUNING_ROWS], y[:_TUNING_ROWS], ["e", "de"], "du")

    def judged(design: Design) -> _Size:
        error = rmse(design.evaluate(x[_TUNING_ROWS:])[:, 0] - y[_TUNING_ROWS:])
        return _Size(design, len(design.rules), counts_of(design)["parameters"], error)

    starts = (rule_grid("Fitted controller", _INPUTS, counts, _OUTPUT) for counts in _GRIDS)
    fits = [tuned(start, rows, settings_for(seed)) for start in starts]
    return [judged(fit["t1"]) for fit in fits], [judged(fit["it2"]) for fit in fits]


def _first_good(sizes: list[_Size]) -> _Size:
    """The smallest that meets the goal. If none does, the largest."""
    return next((each for each in sizes if each.error <= _GOAL), sizes[-1])


def _numbers(type1: list[_Size], type2: list[_Size]) -> dict[str, float]:
    """``it2`` and ``match`` meet the goal; ``peer`` is a type-1 with ``it2``'s parameters."""
    small = _first_good(type2)
    peer = next((each for each in type1 if each.parameters >= small.parameters), type1[-1])
    named = {"it2": small, "match": _first_good(type1), "peer": peer}
    named |= {"largest_t1": type1[-1], "largest_it2": type2[-1]}
    numbers = {
        key: value for name, size in named.items() for key, value in size.numbers(name).items()
    }
    return numbers | {"goal": _GOAL}


def _outcomes(wanted: Surface, seed: int, count: Literal["rules", "parameters"]) -> list[Outcome]:
    type1, type2 = _sizes(wanted, seed)
    small, grid = _first_good(type2), Map((-1, 1), (-1, 1))
    slider = Slider("Type-1 rules", [str(each.rules) for each in type1])

    def places(sizes: list[_Size]) -> tuple[list[int], list[float]]:
        return [getattr(each, count) for each in sizes], [each.error for each in sizes]

    def outputs(size: _Size) -> Array:
        return size.design.evaluate(grid.points)[:, 0]

    contours = [
        grid.contours("Type-2", "line", outputs(small), LEVELS),
        grid.contours("Wanted", "line", wanted(grid.points), LEVELS),
    ]
    most = max(places(type1 + type2)[0])
    errors = [
        series("Type-1", "joined dots", *places(type1)),
        series("Type-2", "joined dots", *places(type2)),
        series("Goal", "line", [0, most], [_GOAL] * 2),
    ]
    error_range = (0, 1.08 * max(places(type1 + type2)[1]))

    def outcome(chosen: _Size) -> Outcome:
        surface = Chart(
            f"Lines of equal output: {chosen.rules} type-1 rules, {small.rules} type-2",
            "e",
            "de",
            series=[grid.contours("Type-1", "line", outputs(chosen), LEVELS), *contours],
            x_range=grid.ranges[0],
            y_range=grid.ranges[1],
        )
        curve = Chart(
            f"Test error against {count}",
            count,
            "error (RMSE)",
            series=[*errors, series("Chosen", "ring", *places([chosen]))],
            x_range=(0, 1.05 * most),
            y_range=error_range,
        )
        table = {
            f"{kind} {label}": getattr(size, label)
            for kind, size in (("Type-1", chosen), ("Type-2", small))
            for label in ("rules", "parameters", "error")
        }
        numbers = _numbers(type1, type2) | chosen.numbers("t1")
        return Outcome(numbers, table, small.design, _ROLES, [surface, curve], slider=slider)

    return [outcome(chosen) for chosen in type1]


def fewer_rules(seed: int) -> list[Outcome]:
    return _outcomes(diagonal, seed, "rules")


def fewer_parameters(seed: int) -> list[Outcome]:
    return _outcomes(diagonal, seed, "parameters")


def separate_inputs(seed: int) -> list[Outcome]:
    return _outcomes(dead_zones, seed, "parameters")
