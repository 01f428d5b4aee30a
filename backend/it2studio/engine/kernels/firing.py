"""Firing intervals: for eight points at once, and as logarithms for one point."""

import math

from it2studio.engine import layout
from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.arithmetic import combine, log_combine, log_complement
from it2studio.engine.kernels.grades import log_grade_tile
from it2studio.engine.kernels.lanes import WIDTH, Lanes, element, load, store
from it2studio.engine.kernels.workspace import Workspace
from it2studio.engine.layout import (
    INPUT_SETS,
    LOWER,
    NOISE,
    T_NORM,
    UPPER,
    VARIABLE,
    Array,
    Integers,
    Packed,
)


@inlined
def fire_lanes(packed: Packed, grades: Array, firing: Array) -> None:
    """Fill ``firing`` from one block of grades: two rows of lanes for each rule."""
    rules, inputs = packed.rules, packed.inputs.shape[0]
    t_norm, s_norm = packed.settings[T_NORM], packed.settings[layout.S_NORM]
    for rule in range(rules.shape[0]):
        terms, weight = rule * (inputs + 1), element(packed.weights, rule)
        lower, upper = _grade(rules, terms, grades)
        operator = s_norm if element(rules, terms + inputs) else t_norm
        for variable in range(1, inputs):
            low, high = _grade(rules, terms + variable, grades)
            lower, upper = combine(operator, lower, low), combine(operator, upper, high)
        store(firing, 2 * rule, lower * weight)
        store(firing, 2 * rule + 1, upper * weight)


@inlined
def _grade(rules: Integers, term: int, grades: Array) -> tuple[Lanes, Lanes]:
    row = 2 * element(rules, term)
    return load(grades, row), load(grades, row + 1)


@inner
def fire_in_logarithms(packed: Packed, work: Workspace, lane: int) -> None:
    """Fill ``work.log_grades`` and ``work.log_firing`` for one lane of ``work.point``."""
    count, t_norm, grades = packed.settings[INPUT_SETS], packed.settings[T_NORM], work.log_grades
    inputs = packed.inputs.shape[0]
    for number in range(count):
        codes, functions = packed.sets[number], packed.functions[number]
        place = WIDTH * codes[VARIABLE] + lane
        x = work.point[place : place + 1]
        for bound in range(2):
            noise, out = packed.inputs[codes[VARIABLE], NOISE + bound], grades[2 * number + bound :]
            log_grade_tile(
                packed.programs, codes, functions, bound, noise, t_norm, x, out, work.room
            )
            if packed.settings[layout.NEGATES]:
                grades[2 * (count + number) + LOWER + UPPER - bound] = log_complement(out[0])
    for row in range(4):
        grades[4 * count + row] = 0.0 if row < 2 else -math.inf
    for rule in range(packed.rules.shape[0]):
        terms, weight = packed.rules[rule], math.log(packed.weights[rule])
        operator = packed.settings[layout.S_NORM] if terms[inputs] else t_norm
        for bound in range(2):
            firing = grades[2 * terms[0] + bound]
            for variable in range(1, inputs):
                firing = log_combine(operator, firing, grades[2 * terms[variable] + bound])
            work.log_firing[2 * rule + bound] = firing + weight
