"""What evaluating a design costs, in seconds of one core.

The figures are those of the computer in docs/benchmarks.md. They choose the sizes of grids and of
parts, and refuse what is far too costly. Nearer the limit, the clock decides: see ``budget``.
"""

import math
import random
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from it2studio import budget
from it2studio.design import Design, FuzzySet, Input
from it2studio.design.formulas import SECONDS_PER_CHARACTER, formulas_in_rules
from it2studio.design.methods import method_named
from it2studio.design.sets import points_in
from it2studio.design.variables import numeric_sets
from it2studio.engine import layout
from it2studio.engine.kernels import interpreter
from it2studio.engine.kernels.lanes import WIDTH

if TYPE_CHECKING:
    from it2studio.engine.system import System

NANOSECOND = 1e-9
PART_SECONDS = 0.1
PART_VALUES = 500_000
_UNDERFLOW = 1e-250
_MOST_PROBES = 2 * WIDTH
# Nanoseconds for one point and a step of the formulas: arithmetic, a function that is taken in
# lanes, and one of the maths library.
_STEP, _FUNCTION, _LIBRARY = 0.3, 2.0, 25.0
# The steps that can make a formula undefined within its inputs' ranges.
_PARTIAL = [
    interpreter.OPERATIONS.index(name)
    for name in ("/", "^", "sqrt", "log", "log1p", "log10", "asin", "acos")
]


class _Costs(NamedTuple):
    """Nanoseconds for one point."""

    firing: float
    """The grades, and the rules' firing."""
    reducing: float
    joining: float
    """If every rule fires."""
    logarithms: float
    """What the log-domain path adds."""


def _grade(variable: Input, fuzzy_set: FuzzySet) -> float:
    if fuzzy_set.shape == "gaussian":
        return 2.5
    if fuzzy_set.shape == "trapezoid":
        return 15 if variable.noise_sigma else 1.5
    points = points_in(fuzzy_set)
    # A non-singleton grade is found by search, in pieces that each walk through a list's points.
    return 1_000 + points * (30 + 1.2 * points) if variable.noise_sigma else 15 + 0.5 * points


def _costs(design: Design, lines: bool = True) -> _Costs:
    inference = design.inference
    inputs, rules, outputs = len(design.inputs), len(design.rules), len(design.outputs)
    grades = [_grade(part, each) for part in design.inputs for each in numeric_sets(part)]
    method = method_named(inference.method)
    samples = inference.samples * method.joins_sets
    per_rule = 25 if method.is_fast else 50
    per_rule += 4 * inputs + samples * (4 if inference.aggregation == "maximum" else 23)
    return _Costs(
        firing=10 + 1.5 * inputs + sum(grades) + rules * (0.4 + 0.17 * inputs),
        reducing=outputs * (rules * (1 + lines * (2 + 0.08 * inputs)) + 1.5 * samples),
        joining=outputs * rules * samples * 0.55,
        logarithms=outputs
        * (WIDTH * sum(grades) + 10 * len(grades) + 25 * samples + rules * per_rule),
    )


def _operations(packed: layout.Packed) -> layout.Integers:
    first, end = packed.settings[[layout.FIRST_OPERATION, layout.FIRST_TERM]]
    return packed.formulas["operation"][first:end]


def _of_formulas(packed: layout.Packed, approximated: float) -> float:
    """Nanoseconds for one point, with that many for each step that has a quicker form."""
    if not len(packed.formulas):
        return 0.0
    codes = _operations(packed)
    kinds = [codes < 0, codes >= interpreter.POWER, codes >= interpreter.EXP]
    functions = np.select(kinds, [approximated, _LIBRARY, _FUNCTION]).sum()
    return float(_STEP * len(packed.formulas) + functions)


def worst_seconds_per_point(design: Design) -> float:
    """The cost of a point at which every rule fires and the firing underflows, formulas apart."""
    return sum(_costs(design)) * NANOSECOND


def worst_seconds_for_formulas(design: Design, points: int) -> float:
    """The most that packing the formulas and evaluating them can cost, judged from their length."""
    characters = sum(len(text) for *_, texts in formulas_in_rules(design.rules) for text in texts)
    return characters * (SECONDS_PER_CHARACTER + points * _LIBRARY / 2 * NANOSECOND)


def seconds_to_pack(design: Design) -> float:
    """The cost of making a ``System``."""
    variables = len(design.inputs) + len(design.outputs)
    sampled = (100 + design.inference.samples) * sum(len(each.sets) for each in design.outputs)
    sets = sum(len(each.sets) for each in design.inputs)
    return (250 * len(design.rules) * variables + 5_000 * sets + 500 * sampled) * NANOSECOND


def seconds_per_point(system: "System", at_once: int = WIDTH, reach: float = 1.0) -> float:
    """The mean cost of a point within ``reach`` times the ranges, in batches of ``at_once``.

    The firing at a few seeded points tells how many rules fire, and how often they underflow.
    """
    design, packed = system.outline, system.packed
    costs = _costs(design, bool(packed.plans[:, layout.LINES].any()))
    always = not method_named(design.inference.method).is_fast
    share_firing, share_slow = 1.0, float(always or packed.settings[layout.FADES])
    affordable = budget.FREE_SECONDS / NANOSECOND // costs.firing
    if design.rules and affordable and not always:
        low, high = np.array([variable.range for variable in design.inputs]).T
        shape = (int(min(affordable, _MOST_PROBES)), len(low))
        offsets = np.random.default_rng(0).uniform(-reach / 2, reach / 2, shape)
        with budget.under(None):
            firing = system.firing((low + high) / 2 + offsets * (high - low))
        is_slow = firing[..., layout.LOWER].sum(axis=1) < _UNDERFLOW
        if len(packed.formulas) and np.isin(abs(_operations(packed)), _PARTIAL).any():
            # Logarithms tell whether a rule whose formula is undefined truly does not fire.
            is_slow |= (firing[..., layout.UPPER] == 0).any(axis=1)
        share_slow *= float(np.mean(is_slow))
        # A rule that fires in one lane costs as much as in all.
        share_firing = float(np.mean(firing[: min(at_once, WIDTH)].any(axis=0)))
    lanes = WIDTH * math.ceil(at_once / WIDTH) / at_once
    formulas = _of_formulas(packed, _FUNCTION)
    in_lanes = lanes * (costs.firing + formulas + costs.reducing + share_firing * costs.joining)
    return (in_lanes + share_slow * costs.logarithms) * NANOSECOND


def in_parts(system: "System", rows: int) -> Iterable[slice]:
    """A batch's rows in parts that are small in time and in memory, charged to the budget."""
    worst = worst_seconds_per_point(system.outline)
    worst += _of_formulas(system.packed, _LIBRARY) * NANOSECOND
    if worst * max(rows, WIDTH) <= budget.FREE_SECONDS:
        return [slice(0, rows)]
    if worst * WIDTH > budget.BRIEF_SECONDS:  # Too slow to learn its pace by trying.
        seconds = rows * seconds_per_point(system, at_once=max(rows, 1))
        budget.spend(budget.MARGIN * seconds, budget.SEND_FEWER)
    width = len(system.outline.inputs) + len(system.outline.outputs)
    size = WIDTH * max(int(min(PART_SECONDS / worst, PART_VALUES / width)) // WIDTH, 1)
    parts = [slice(start, min(start + size, rows)) for start in range(0, rows, size)]
    # Neighbouring rows cost alike, so in their own order the first would misjudge the rest.
    random.Random(0).shuffle(parts)
    return budget.paced(parts, budget.SEND_FEWER)
