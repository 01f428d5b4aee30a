"""Grades and firing intervals: for eight points at once, and as logarithms for one point."""

# An element of an array has no static type.
# mypy: warn-return-any=False

import math

from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels import layout
from it2studio.engine.kernels.arithmetic import combine, exp, log_combine, log_complement
from it2studio.engine.kernels.curves import curve_logarithm, noisy_curve_logarithm
from it2studio.engine.kernels.lanes import WIDTH, first_lane, load, repeat, store
from it2studio.engine.kernels.layout import (
    HEIGHT,
    INPUT_SETS,
    KIND,
    LOWER,
    NOISE,
    T_NORM,
    UPPER,
    VARIABLE,
    Array,
    Integers,
    Packed,
    Workspace,
)
from it2studio.engine.kernels.shapes import gaussian_exponent, noisy_trapezoid, trapezoid


@inner
def log_grade(
    codes: Integers, functions: Array, bound: int, x: float, noise: float, t_norm: int
) -> float:
    """The logarithm of one bound of a set's grade, whatever its kind."""
    function = functions[bound]
    if codes[KIND] == layout.GAUSSIAN:
        return math.log(function[HEIGHT]) + gaussian_exponent(function, bound, x, noise, t_norm)
    if codes[KIND] == layout.TRAPEZOID:
        if noise == 0:
            return math.log(function[HEIGHT] * trapezoid(function, x))
        factor, exponent = noisy_trapezoid(function, repeat(x), noise, t_norm)
        return math.log(first_lane(factor)) + first_lane(exponent)
    if noise == 0:
        return curve_logarithm(codes, functions, bound, x)
    return noisy_curve_logarithm(codes, functions, bound, x, noise, t_norm)


@inlined
def grade_lanes(packed: Packed, work: Workspace) -> None:
    """Fill ``work.grades`` from ``work.point``: two rows of lanes for each row of grades."""
    count, t_norm, grades = packed.settings[INPUT_SETS], packed.settings[T_NORM], work.grades
    for number in range(count):
        codes, functions = packed.sets[number], packed.functions[number]
        variable = codes[VARIABLE]
        x = load(work.point, variable)
        for bound in range(2):
            function, row = functions[bound], 2 * number + bound
            noise = packed.inputs[variable, NOISE + bound]
            if codes[KIND] == layout.GAUSSIAN:
                exponent = gaussian_exponent(function, bound, x, noise, t_norm)
                store(grades, row, exp(exponent) * function[HEIGHT])
            elif codes[KIND] == layout.TRAPEZOID and noise == 0:
                store(grades, row, trapezoid(function, x) * function[HEIGHT])
            else:
                _grade_rarer_kind(
                    codes,
                    functions,
                    bound,
                    noise,
                    t_norm,
                    work.point[WIDTH * variable :],
                    grades[WIDTH * row :],
                )
    if packed.settings[layout.NEGATES]:
        for row in range(2 * count):
            store(grades, 2 * count + row, 1.0 - load(grades, row ^ 1))
    for row in range(4):
        store(grades, 4 * count + row, repeat(row < 2))


@inner
def _grade_rarer_kind(
    codes: Integers, functions: Array, bound: int, noise: float, t_norm: int, x: Array, out: Array
) -> None:
    """Kept out of ``grade_lanes``, where it would take registers from the common cases."""
    if codes[KIND] == layout.TRAPEZOID:
        factor, exponent = noisy_trapezoid(functions[bound], load(x, 0), noise, t_norm)
        store(out, 0, exp(exponent) * factor)
        return
    for lane in range(WIDTH):
        # Surfaces and single points repeat a value along the lanes.
        if lane and x[lane] == x[lane - 1]:
            out[lane] = out[lane - 1]
        else:
            out[lane] = math.exp(log_grade(codes, functions, bound, x[lane], noise, t_norm))


@inlined
def fire_lanes(packed: Packed, work: Workspace) -> None:
    """Fill ``work.firing`` from ``work.grades``: two rows of lanes for each rule."""
    rules, grades, inputs = packed.rules, work.grades, packed.inputs.shape[0]
    t_norm, s_norm = packed.settings[T_NORM], packed.settings[layout.S_NORM]
    for rule in range(rules.shape[0]):
        terms = rules[rule]
        lower, upper = load(grades, 2 * terms[0]), load(grades, 2 * terms[0] + 1)
        operator = s_norm if terms[inputs] else t_norm
        # The usual operator has a loop of its own, with no test inside.
        if operator == layout.PRODUCT:
            for variable in range(1, inputs):
                lower = lower * load(grades, 2 * terms[variable])
                upper = upper * load(grades, 2 * terms[variable] + 1)
        else:
            for variable in range(1, inputs):
                lower = combine(operator, lower, load(grades, 2 * terms[variable]))
                upper = combine(operator, upper, load(grades, 2 * terms[variable] + 1))
        if packed.weights[rule] != 1:
            lower, upper = lower * packed.weights[rule], upper * packed.weights[rule]
        store(work.firing, 2 * rule, lower)
        store(work.firing, 2 * rule + 1, upper)


@inner
def fire_in_logarithms(packed: Packed, work: Workspace, lane: int) -> None:
    """Fill ``work.log_grades`` and ``work.log_firing`` for one lane of ``work.point``."""
    count, t_norm, grades = packed.settings[INPUT_SETS], packed.settings[T_NORM], work.log_grades
    inputs = packed.inputs.shape[0]
    for number in range(count):
        codes = packed.sets[number]
        x = work.point[WIDTH * codes[VARIABLE] + lane]
        for bound in range(2):
            noise = packed.inputs[codes[VARIABLE], NOISE + bound]
            grade = log_grade(codes, packed.functions[number], bound, x, noise, t_norm)
            grades[2 * number + bound] = grade
            if packed.settings[layout.NEGATES]:
                grades[2 * (count + number) + LOWER + UPPER - bound] = log_complement(grade)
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
