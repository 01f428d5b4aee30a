"""What exported C takes on an 8-bit AVR, without compiling it.

Work is counted from the engine's firing at seeded points. Each figure is cycles or bytes with
avr-gcc -Os and avr-libc's floating point; benchmarks/microcontroller.py holds them to a simulator.
"""

from typing import NamedTuple

import numpy as np

from it2studio.engine.layout import UPPER, Array
from it2studio.engine.results import Flags
from it2studio.formats.code.c_plan import Plan
from it2studio.formats.code.c_rules import OutputRow
from it2studio.formats.code.c_sets import SetRow, shape_formulas
from it2studio.formats.code.lookup_table import LookupTable
from it2studio.formula import Formula

HERTZ = 16_000_000
UNO_FLASH, UNO_RAM = 32_256, 2_048
_POINTS = 48

_ADD, _MULTIPLY, _DIVIDE, _COMPARE, _EXP, _LOG = 130, 160, 500, 70, 2600, 2400
_OPERATIONS = {"+": _ADD, "-": _ADD, "*": _MULTIPLY, "/": _DIVIDE, "^": _EXP + _LOG, "sqrt": 520}
_OPERATIONS |= dict.fromkeys(("exp", "expm1", "log", "log1p", "sin", "cos", "tanh"), _LOG)
_OPERATIONS |= dict.fromkeys(
    ("log10", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh"), _EXP
)
# A search for a fuzzy number's grade takes this many grades of the curve, and a bisection steps.
_SEARCHED_GRADES, _BISECTIONS = 260, 30


class Estimate(NamedTuple):
    flash: int
    """Bytes, with the floating-point routines."""
    stack: int
    cycles: int
    """The mean of a call."""
    most_cycles: int


def table_estimate(table: LookupTable) -> Estimate:
    inputs, outputs = len(table.design.inputs), len(table.design.outputs)
    cycles = 60 + 60 * inputs + outputs * (55 * 2**inputs + 85 * (2**inputs - 1))
    return Estimate(table.nodes.nbytes + 250 + 90 * 2**inputs, 18 + 3 * inputs, cycles, cycles)


def exact_estimate(plan: Plan) -> Estimate:
    inputs = plan.design.inputs
    low, high = np.transpose([variable.range for variable in inputs])
    points = np.random.default_rng(0).uniform(low, high, (_POINTS, len(inputs)))
    fires = plan.system.firing(points)[..., UPPER] > 0
    if not plan.has_supports:
        fires[:] = True  # Also where the engine's plain number underflowed.
    cycles = 500 + 450 * len(inputs) + _grading(plan, points - plan.origins)
    for output in plan.rules.outputs:
        cycles += _output(plan, output, fires)
    return Estimate(_flash(plan), _stack(plan), int(cycles.mean()), int(cycles.max()))


def _formula_cycles(formula: Formula) -> float:
    steps = [step.operation for step in formula.steps if step.operands]
    # Only one branch of an "if" is computed.
    return sum(_OPERATIONS.get(each, _COMPARE) for each in steps) * (0.7 if "if" in steps else 1)


def _grading(plan: Plan, points: Array) -> Array:
    formulas = {
        s.name: _formula_cycles(f) + _LOG * (plan.log_grades and not s.fades)
        for s, f in shape_formulas(plan.sets.shapes)
    }
    is_product = plan.design.inference.t_norm == "product"

    def one_bound(each: SetRow) -> float:
        if each.kind == "gaussian":
            return 3200 if each.noisy else 900
        if each.kind == "trapezoid" and each.noisy:
            return 6500 if is_product else _BISECTIONS * (_EXP + 2000)
        if each.kind == "trapezoid":
            return 450 + _LOG * plan.log_grades
        curve = 300 + formulas.get(each.functions[UPPER].shape, 1600 + _LOG * plan.log_grades)
        curve *= (1 + plan.bounds) / 2  # The upper curve is computed again, to cap the lower.
        return _SEARCHED_GRADES * (curve + 1600) if each.noisy else curve

    cycles = np.zeros(len(points))
    for each in plan.sets.sets:
        (low, high), x = each.support, points[:, each.input]
        own = one_bound(each) + _EXP * (plan.log_grades and not plan.logarithms)
        cycles += 300 * plan.has_supports + ((low <= x) & (x <= high)) * plan.bounds * (own + 330)
    return cycles


def _output(plan: Plan, output: OutputRow, fires: Flags) -> Array:
    rules = [plan.rules.rules[number] for number in output.rules]
    columns = [plan.rules.columns[number] for number in output.columns]
    inputs, bounds = len(plan.design.inputs), plan.bounds
    fired = fires[:, [rule.number for rule in rules]]
    opened = np.zeros((len(fires), len(columns)), bool)
    np.logical_or.at(opened.T, [rule.column for rule in rules], fired.T)
    conditions = np.array([np.count_nonzero(rule.terms) + plan.has_weights for rule in rules])
    firing, terms = fired.sum(axis=1), opened.sum(axis=1)
    visited = np.minimum(len(rules), firing * (2 + inputs))
    joining = _EXP + _LOG + 1400 if plan.logarithms and plan.join == "sum" else _ADD + 40
    cycles = 400 + visited * (90 + 40 * inputs) + bounds * (fired @ (conditions * _MULTIPLY))
    cycles += 250 * terms + bounds * joining * (firing - terms)
    cycles += plan.has_slopes * terms * plan.ends * inputs * (_ADD + _MULTIPLY + 60)
    if plan.has_formulas:
        each = np.array([0, *map(_formula_cycles, plan.formulas.formulas)]) + 2 * _ADD + _COMPARE
        cycles += opened @ np.array([each[list(c.formulas[: plan.ends])].sum() for c in columns])

    weighing = 40.0 * terms
    if plan.sampled:
        spans = np.array([column.samples[:2] for column in columns]).reshape(-1, 2)
        weighing = opened @ (spans[:, 1] - spans[:, 0]) * 330.0
        first = np.where(opened, spans[:, 0], np.inf).min(axis=1, initial=np.inf)
        samples = np.maximum((opened * spans[:, 1]).max(axis=1, initial=0) - first, 0)
        weighing, terms = weighing + samples * terms * 45, samples
    one_pass = weighing + terms * (780 + plan.logarithms * _EXP * 0.8)
    return np.asarray(cycles + _passes(plan) * (one_pass + _DIVIDE))


def _passes(plan: Plan) -> float:
    """How many times the reduction goes over the terms."""
    method = plan.method
    if method.picks_sample:
        return 1.2 * plan.bounds
    if not method.gives_interval:
        return plan.bounds
    if plan.needs_every_column:
        return 3 * max(plan.bounds, plan.ends)
    if plan.bounds == 1:
        return plan.ends
    return 2 if not method.has_switch_points else 8 if plan.varies else 3.2


def _stack(plan: Plan) -> int:
    inputs, bounds = len(plan.design.inputs), plan.bounds
    grades = 4 * inputs + (1 + len(plan.sets.sets)) * (4 * bounds + plan.has_supports)
    slot = 4 * bounds + (6 if plan.sampled else 4 * plan.ends if plan.varies else 1)
    frames = 70 + 30 * bounds + 8 * len(plan.design.outputs) + 40 * bool(plan.noisy)
    return (
        grades + plan.most_fired * slot + plan.most_columns + frames + 4 * plan.has_slopes * inputs
    )


def _flash_of_formulas(formulas: list[Formula]) -> int:
    """Their own code, and once each function of the library that they call."""
    steps = [step.operation for formula in formulas for step in formula.steps if step.operands]
    called = {each for each in steps if _OPERATIONS.get(each, 0) > _DIVIDE}
    return 26 * len(steps) + 20 * len(formulas) + 250 * len(called) + 200 * bool(formulas)


def _flash(plan: Plan) -> int:
    sets, rules, inputs = plan.sets, plan.rules, len(plan.design.inputs)
    tables = len(sets.sets) * (2 + 28 * plan.bounds + 9 * plan.has_supports)
    tables += 8 * len(sets.points) + 4 * len(sets.landmarks) + 4 * plan.bounds * len(rules.grades)
    tables += len(rules.rules) * (1 + inputs * (1 + plan.has_supports) + 4 * plan.has_weights)
    tables += len(rules.columns) * 4 * plan.ends * (1 + inputs * plan.has_slopes)
    formulas = sum(22 * len(formula.steps) + 200 for _, formula in shape_formulas(sets.shapes))
    tables += len(rules.columns) * 2 * plan.ends * plan.has_formulas
    formulas += _flash_of_formulas(plan.formulas.formulas)
    code = 2800 + 500 * plan.bounds + 400 * plan.sampled + formulas + 900 * bool(sets.points)
    return int(
        tables + code + 600 * plan.log_grades + 1200 * plan.logarithms + 1400 * len(plan.noisy)
    )
