"""The kernels that Python, and other compiled code, call."""

import math

import numpy as np

from it2studio.engine import layout
from it2studio.engine.compiling import any_int, inlined, inner, kernel, shared
from it2studio.engine.kernels import reduce_lanes, sampled
from it2studio.engine.kernels.firing import fire_in_logarithms, fire_lanes
from it2studio.engine.kernels.formulas import run_formulas, take_consequents
from it2studio.engine.kernels.grades import grade_curves, grade_tile, log_grade_tile
from it2studio.engine.kernels.interpreter import TILE, TILE_POINTS, evaluate
from it2studio.engine.kernels.lanes import (
    WIDTH,
    absolute,
    any_lane,
    element,
    load,
    maximum,
    minimum,
    repeat,
    store,
    where,
)
from it2studio.engine.kernels.reduce_logarithms import consequent_at, reduce_one, type_reduced
from it2studio.engine.kernels.workspace import (
    UNDEFINED_FIRING,
    Workspace,
    room_for_curves,
    workspace,
)
from it2studio.engine.layout import Array, Integers, Packed, Programs

# The planes of a result. It may have the first alone, or none.
OUTPUT, LEFT_END, RIGHT_END, FLAG = range(4)
# A FLAG is 0, or one of these.
NO_RULE_FIRED, UNDEFINED = 1, 2
ALL_WELL = -1

# Beside a total weight above this, whatever underflowed is too small to matter.
_TRUSTED = 1e-250


@inlined
def _take_points(packed: Packed, work: Workspace, x: Array, start: int, count: int) -> bool:
    """Fill ``work.points`` with clamped rows, repeating the last. False if one is unusable."""
    inputs, blocks, unusable = x.shape[1], -(-count // WIDTH), repeat(0.0)
    for variable in range(inputs):
        points, limits = work.points[variable], packed.inputs[variable]
        for row in range(WIDTH * blocks):
            points[row] = element(x, (start + min(row, count - 1)) * inputs + variable)
        low, high, largest = limits[layout.LOW], limits[layout.HIGH], limits[layout.LARGEST]
        for block in range(blocks):
            value = load(points, block)
            unusable = where(absolute(value) <= largest, unusable, 1.0)
            store(points, block, minimum(maximum(value, low), high))
    return not any_lane(unusable > 0.0)


@inlined
def _answer(packed: Packed, work: Workspace, output: int) -> bool:
    """Fill ``work.answer`` with the output, both ends and the total. True if a lane is in doubt."""
    method, fades = packed.settings[layout.METHOD], packed.settings[layout.FADES] > 0
    has_formulas = packed.plans[output, layout.LINES] == layout.FORMULAS
    if has_formulas:
        take_consequents(packed, work, output)
    if method == layout.CENTER_OF_SETS and packed.plans[output, layout.LINES]:
        value, left, right, total = reduce_lanes.center_of_lines(packed, work, output)
    elif method == layout.CENTER_OF_SETS:
        value, left, right, total = reduce_lanes.center_of_constants(packed, work, output)
    elif method == layout.NIE_TAN or method == layout.BMM:
        value, left, right, total = reduce_lanes.mean_of_midpoints(packed, work, output)
    elif packed.settings[layout.JOINS]:
        value, left, right, total = sampled.from_joined_sets(packed, work, output)
    else:
        value = left = right = total = repeat(0.0)
        fades = True
    if has_formulas:  # Only its logarithm tells whether a firing of 0 has underflowed.
        total = where(load(work.answer, UNDEFINED_FIRING) == 0.0, 0.0, total)
    store(work.answer, 0, value)
    store(work.answer, 1, left)
    store(work.answer, 2, right)
    store(work.answer, 3, total)
    return bool(fades and any_lane(total < _TRUSTED))


@inlined
def _write(
    packed: Packed, answer: Array, result: Array, output: int, first: int, count: int
) -> None:
    default = packed.outputs[output, layout.DEFAULT]
    if count == WIDTH and result.shape[0] == result.shape[2] == 1:
        value = load(answer, 0)
        store(result[OUTPUT, first], 0, where(value == value, value, default))
        return
    for lane in range(count):
        silent = math.isnan(answer[lane])
        result[OUTPUT, first + lane, output] = default if silent else answer[lane]
        if result.shape[0] > 1:
            result[LEFT_END, first + lane, output] = answer[WIDTH + lane]
            result[RIGHT_END, first + lane, output] = answer[2 * WIDTH + lane]
            result[FLAG, first + lane, output] = NO_RULE_FIRED if silent else 0


@inner
def _flag_undefined(answer: Array, result: Array, output: int, first: int, count: int) -> None:
    for lane in range(count):
        if answer[WIDTH * UNDEFINED_FIRING + lane] > 0:
            for plane in range(result.shape[0]):
                result[plane, first + lane, output] = UNDEFINED if plane == FLAG else math.nan


@shared
def run_in(
    packed: Packed, work: Workspace, x: Array, result: Array, detail: Array, start: int, stop: int
) -> int:
    """``run``, for a compiled loop that keeps its workspace from one call to the next."""
    answer = work.answer
    for tile in range(start, stop, TILE_POINTS):
        points = min(TILE_POINTS, stop - tile)
        if not _take_points(packed, work, x, tile, points):
            return tile
        grade_curves(packed, work, points)
        grade_tile(packed, work, points)
        for block in range(-(-points // WIDTH)):
            first, count = tile + WIDTH * block, min(WIDTH, points - WIDTH * block)
            for variable in range(x.shape[1]):
                store(work.point, variable, load(work.points, TILE * variable + block))
            fire_lanes(packed, work.grades[block], work.firing)
            if len(packed.formulas) and result.shape[0]:
                run_formulas(packed, work.point, count)
            if detail.shape[0]:
                sets = packed.settings[layout.INPUT_SETS]
                _copy_detail(work.grades[block], work.firing, sets, detail[first : first + count])
            for output in range(result.shape[2] if result.shape[0] else 0):
                for lane in range(count if _answer(packed, work, output) else 0):
                    if answer[3 * WIDTH + lane] < _TRUSTED:
                        fire_in_logarithms(packed, work, lane)
                        exact = reduce_one(packed, work, lane, output)
                        answer[lane], answer[WIDTH + lane], answer[2 * WIDTH + lane] = exact
                _write(packed, answer, result, output, first, count)
                if packed.plans[output, layout.LINES] == layout.FORMULAS:
                    _flag_undefined(answer, result, output, first, count)
    return ALL_WELL


@inner
def _copy_detail(grades: Array, firing: Array, sets: int, detail: Array) -> None:
    for lane in range(detail.shape[0]):
        for row in range(detail.shape[1]):
            source, first = (grades, row) if row < sets else (firing, row - sets)
            for bound in range(2):
                detail[lane, row, bound] = source[WIDTH * (2 * first + bound) + lane]


@kernel
def run(packed: Packed, x: Array, result: Array, detail: Array, start: int, stop: int) -> int:
    """Evaluate rows ``start`` to ``stop`` of x. Returns ALL_WELL, or a row near an unusable one.

    ``result`` is [plane, row, output]. ``detail`` is [row, input sets and then rules, bound] for
    the grades and firings, or has no rows.
    """
    return run_in(packed, workspace(packed, stop - start), x, result, detail, start, stop)


@kernel
def trace(packed: Packed, point: Array, log_firing: Array, consequents: Array) -> None:
    """Fill [rule, bound] and [rule, output, end] for a point that is clamped already."""
    work, lane = workspace(packed, any_int(1)), any_int(0)
    for variable in range(point.shape[0]):
        work.point[WIDTH * variable] = point[variable]
    run_formulas(packed, work.point, any_int(1))
    fire_in_logarithms(packed, work, lane)
    for rule in range(packed.rules.shape[0]):
        for bound in range(2):
            log_firing[rule, bound] = work.log_firing[2 * rule + bound]
        for output in range(packed.outputs.shape[0]):
            ends = consequent_at(packed, work, lane, output, rule)
            consequents[rule, output, 0], consequents[rule, output, 1] = ends


@kernel
def log_grades(programs: Programs, codes: Integers, functions: Array, x: Array, out: Array) -> None:
    """Fill [bound, point] for one set."""
    room, t_norm = np.empty((room_for_curves(programs), TILE_POINTS)), any_int(layout.PRODUCT)
    for bound in range(2):
        for first in range(0, len(x), TILE_POINTS):
            places, found = x[first : first + TILE_POINTS], out[bound, first:]
            log_grade_tile(programs, codes, functions, bound, 0.0, t_norm, places, found, room)


@kernel
def run_program(program: Programs, variables: Array, parameters: Array, out: Array) -> None:
    """Fill ``out`` with a program's value at each column of ``variables``."""
    registers = np.zeros((len(variables) + len(program) + 1, TILE_POINTS))
    for first in range(0, len(out), TILE_POINTS):
        count = min(TILE_POINTS, len(out) - first)
        for variable in range(len(variables)):
            for point in range(count):
                registers[variable, point] = variables[variable, first + point]
        evaluate(program, parameters, -(-count // WIDTH), registers, registers[-1])
        for point in range(count):
            out[first + point] = registers[-1, point]


@kernel
def centroid(table: Array) -> tuple[float, float]:
    """The type-reduced interval of a table, as ``reduce_logarithms`` lays it out."""
    return type_reduced(table, table.shape[1])
