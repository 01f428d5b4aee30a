"""The grades of every kind of set, for a tile of points."""

import math

from it2studio.engine import layout
from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.arithmetic import exp
from it2studio.engine.kernels.curves import AT, FOUND, REGISTERS, VALUE, Curve, log_curve
from it2studio.engine.kernels.interpreter import TILE, evaluate
from it2studio.engine.kernels.lanes import WIDTH, in_lane, load, minimum, repeat, store
from it2studio.engine.kernels.search import log_suprema
from it2studio.engine.kernels.shapes import (
    function_in,
    gaussian_exponent,
    noisy_trapezoid,
    trapezoid,
)
from it2studio.engine.kernels.workspace import Workspace
from it2studio.engine.layout import (
    HEIGHT,
    KIND,
    LINEAR,
    LOWER,
    NOISE,
    SHAPE,
    UPPER,
    Array,
    Integers,
    Packed,
    Programs,
)


@inner
def log_grade_tile(
    programs: Programs,
    codes: Integers,
    functions: Array,
    bound: int,
    noise: float,
    t_norm: int,
    x: Array,
    out: Array,
    room: Array,
) -> None:
    """Fill ``out`` with the logarithms of one bound of a set's grades, for at most a tile of x."""
    if codes[KIND] == layout.CURVES:
        curve, rows = Curve(programs, codes, functions, bound, room), -(-len(x) // WIDTH)
        for point in range(WIDTH * rows):
            room[AT, point] = x[min(point, len(x) - 1)]
        log_curve(curve, rows)
        for point in range(len(x)):
            out[point] = room[VALUE, point]
        if noise > 0:
            log_suprema(curve, noise, t_norm, x, out)
        return
    function = function_in(functions[bound])
    for point in range(len(x)):
        at = repeat(x[point])
        if codes[KIND] == layout.GAUSSIAN:
            factor = repeat(function[HEIGHT])
            exponent = gaussian_exponent(function, bound, at, noise, t_norm)
        elif noise == 0:
            factor, exponent = trapezoid(function, at) * function[HEIGHT], repeat(0.0)
        else:
            factor, exponent = noisy_trapezoid(function, at, noise, t_norm)
        out[point] = math.log(in_lane(factor, 0)) + in_lane(exponent, 0)


@inlined
def grade_tile(packed: Packed, work: Workspace, points: int) -> None:
    """Fill ``work.grades`` from ``work.points``, once ``grade_curves`` has done its part."""
    count, t_norm = packed.settings[layout.INPUT_SETS], packed.settings[layout.T_NORM]
    grades, blocks, stride = work.grades, -(-points // WIDTH), work.grades.shape[1] // WIDTH
    for number in range(count):
        codes, functions = packed.sets[number], packed.functions[number]
        x, noises = work.points[codes[layout.VARIABLE]], packed.inputs[codes[layout.VARIABLE]]
        if codes[KIND] == layout.CURVES:
            continue
        for bound in range(2):
            function, noise = function_in(functions[bound]), noises[NOISE + bound]
            row = 2 * number + bound
            # The usual case has a loop of its own, with no test inside.
            if codes[KIND] == layout.GAUSSIAN and noise == 0:
                for block in range(blocks):
                    exponent = gaussian_exponent(function, bound, load(x, block), 0.0, t_norm)
                    store(grades, stride * block + row, exp(exponent) * function[HEIGHT])
            elif codes[KIND] == layout.GAUSSIAN:
                for block in range(blocks):
                    exponent = gaussian_exponent(function, bound, load(x, block), noise, t_norm)
                    store(grades, stride * block + row, exp(exponent) * function[HEIGHT])
            elif noise == 0:
                for block in range(blocks):
                    grade = trapezoid(function, load(x, block)) * function[HEIGHT]
                    store(grades, stride * block + row, grade)
            else:
                for block in range(blocks):
                    factor, exponent = noisy_trapezoid(function, load(x, block), noise, t_norm)
                    store(grades, stride * block + row, exp(exponent) * factor)
    for first in range(0, stride * blocks, stride):
        for row in range(2 * count if packed.settings[layout.NEGATES] else 0):
            store(grades, first + 2 * count + row, 1.0 - load(grades, first + (row ^ 1)))
        for row in range(4):
            store(grades, first + 4 * count + row, repeat(row < 2))


@inlined
def grade_curves(packed: Packed, work: Workspace, points: int) -> None:
    """Fill the rows of ``work.grades`` that belong to ``curves`` sets."""
    programs, t_norm, room = packed.programs, packed.settings[layout.T_NORM], work.room
    grades, blocks, stride = work.grades, -(-points // WIDTH), work.grades.shape[1] // WIDTH
    for number in range(packed.settings[layout.INPUT_SETS]):
        codes, functions = packed.sets[number], packed.functions[number]
        if codes[KIND] != layout.CURVES:
            continue
        x, found = work.points[codes[layout.VARIABLE], : WIDTH * blocks], room[FOUND]
        for bound in (UPPER, LOWER):
            noise, row = packed.inputs[codes[layout.VARIABLE], NOISE + bound], 2 * number + bound
            if noise > 0:
                log_grade_tile(programs, codes, functions, bound, noise, t_norm, x, found, room)
                for block in range(blocks):
                    store(grades, stride * block + row, exp(load(found, block)))
                continue
            for block in range(blocks):
                store(room, TILE * AT + block, load(x, block))
            program, height = programs[codes[SHAPE + bound], LINEAR], functions[bound, HEIGHT]
            evaluate(program, functions[bound], blocks, room[REGISTERS:], found)
            for block in range(blocks):
                cap = load(grades, stride * block + row + 1) if bound == LOWER else repeat(1.0)
                store(grades, stride * block + row, minimum(load(found, block) * height, cap))
