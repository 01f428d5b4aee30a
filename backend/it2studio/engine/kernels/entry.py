"""The kernels that Python, and other compiled code, call."""

import math

import numpy as np

from it2studio.engine.compiling import inlined, inner, kernel
from it2studio.engine.kernels import layout, reduce_lanes
from it2studio.engine.kernels.firing import fire_in_logarithms, fire_lanes, grade_lanes, log_grade
from it2studio.engine.kernels.lanes import WIDTH, any_lane, repeat, store
from it2studio.engine.kernels.layout import Array, Integers, Packed, Workspace
from it2studio.engine.kernels.reduce_logarithms import consequent_at, reduce_one, type_reduced

# The planes of a result. It may have the first alone, or none.
OUTPUT, LEFT_END, RIGHT_END, NO_RULE_FIRED = range(4)
ALL_WELL = -1

# Beside a total weight above this, whatever underflowed is too small to matter.
_TRUSTED = 1e-250


@kernel
def workspace(packed: Packed) -> Workspace:
    inputs, rules = packed.inputs.shape[0], packed.rules.shape[0]
    grades = 4 * packed.settings[layout.INPUT_SETS] + 4
    columns = max(rules, packed.footprints.shape[3])
    # One allocation, cut up, keeps a call for a single point cheap.
    a = WIDTH * inputs
    b = a + WIDTH * grades
    c = b + WIDTH * 2 * rules
    d = c + WIDTH * 2 * columns
    e = d + WIDTH * 4
    f = e + grades
    g = f + 2 * rules
    room = np.empty(g + 4 * columns)
    table = room[g:].reshape(4, columns)
    return Workspace(
        room[:a], room[a:b], room[b:c], room[c:d], room[d:e], room[e:f], room[f:g], table
    )


@inlined
def _take_points(packed: Packed, work: Workspace, x: Array, start: int, count: int) -> bool:
    """Copy rows into the lanes, clamped, repeating the last. False if a value is unusable."""
    usable = True
    for variable in range(x.shape[1]):
        limits = packed.inputs[variable]
        low, high, largest = limits[layout.LOW], limits[layout.HIGH], limits[layout.LARGEST]
        for lane in range(WIDTH):
            value = x[start + min(lane, count - 1), variable]
            usable &= abs(value) <= largest
            work.point[WIDTH * variable + lane] = min(max(value, low), high)
    return usable


@inner
def _redo_in_logarithms(packed: Packed, work: Workspace, output: int, count: int) -> None:
    answer = work.answer
    for lane in range(count):
        if answer[3 * WIDTH + lane] < _TRUSTED:
            fire_in_logarithms(packed, work, lane)
            answer[lane], answer[WIDTH + lane], answer[2 * WIDTH + lane] = reduce_one(
                packed, work, lane, output
            )


@inlined
def _answer(packed: Packed, work: Workspace, output: int, count: int) -> None:
    """Fill ``work.answer`` with the output, the left end and the right end."""
    method, fades = packed.settings[layout.METHOD], packed.settings[layout.FADES] > 0
    if method == layout.CENTER_OF_SETS and packed.plans[output, layout.LINES]:
        value, left, right, total = reduce_lanes.center_of_lines(packed, work, output)
    elif method == layout.CENTER_OF_SETS:
        value, left, right, total = reduce_lanes.center_of_constants(packed, work, output)
    elif method == layout.NIE_TAN or method == layout.BMM:
        value, left, right, total = reduce_lanes.mean_of_midpoints(packed, work, output)
    elif packed.settings[layout.JOINS]:
        value, left, right, total = reduce_lanes.from_joined_sets(packed, work, output)
    else:
        value = left = right = total = repeat(0.0)
        fades = True
    store(work.answer, 0, value)
    store(work.answer, 1, left)
    store(work.answer, 2, right)
    if fades and any_lane(total < _TRUSTED):
        store(work.answer, 3, total)
        _redo_in_logarithms(packed, work, output, count)


@inner
def infer(
    packed: Packed, work: Workspace, x: Array, result: Array, detail: Array, start: int, stop: int
) -> int:
    """Evaluate rows ``start`` to ``stop`` of x. Returns ALL_WELL, or a row near an unusable one.

    ``result`` is [plane, row, output]. ``detail`` is [row, input sets and then rules, bound] for
    the grades and firings, or has no rows.
    """
    for first in range(start, stop, WIDTH):
        count = min(WIDTH, stop - first)
        if not _take_points(packed, work, x, first, count):
            return first
        grade_lanes(packed, work)
        fire_lanes(packed, work)
        if detail.shape[0]:
            _copy_detail(work, packed.settings[layout.INPUT_SETS], detail[first : first + count])
        for output in range(result.shape[2] if result.shape[0] else 0):
            _answer(packed, work, output, count)
            default = packed.outputs[output, layout.DEFAULT]
            for lane in range(count):
                value = work.answer[lane]
                result[OUTPUT, first + lane, output] = default if math.isnan(value) else value
                if result.shape[0] > 1:
                    result[LEFT_END, first + lane, output] = work.answer[WIDTH + lane]
                    result[RIGHT_END, first + lane, output] = work.answer[2 * WIDTH + lane]
                    result[NO_RULE_FIRED, first + lane, output] = math.isnan(value)
    return ALL_WELL


@inner
def _copy_detail(work: Workspace, sets: int, detail: Array) -> None:
    for lane in range(detail.shape[0]):
        for row in range(detail.shape[1]):
            source, first = (work.grades, row) if row < sets else (work.firing, row - sets)
            for bound in range(2):
                detail[lane, row, bound] = source[WIDTH * (2 * first + bound) + lane]


@kernel
def run(packed: Packed, x: Array, result: Array, detail: Array, start: int, stop: int) -> int:
    """``infer`` with a workspace of its own. Compiled loops call this too."""
    return infer(packed, workspace(packed), x, result, detail, start, stop)


@kernel
def trace(packed: Packed, point: Array, log_firing: Array, consequents: Array) -> None:
    """Fill [rule, bound] and [rule, output, end] for a point that is clamped already."""
    work = workspace(packed)
    for variable in range(point.shape[0]):
        work.point[WIDTH * variable] = point[variable]
    fire_in_logarithms(packed, work, 0)
    for rule in range(packed.rules.shape[0]):
        for bound in range(2):
            log_firing[rule, bound] = work.log_firing[2 * rule + bound]
        for output in range(packed.outputs.shape[0]):
            ends = consequent_at(packed, work, 0, output, rule)
            consequents[rule, output, 0], consequents[rule, output, 1] = ends


@kernel
def log_grades(codes: Integers, functions: Array, x: Array, out: Array) -> None:
    """Fill [bound, point] for one set."""
    for bound in range(2):
        for point in range(x.shape[0]):
            out[bound, point] = log_grade(codes, functions, bound, x[point], 0.0, layout.PRODUCT)


@kernel
def centroid(table: Array) -> tuple[float, float]:
    """The type-reduced interval of a table, as ``reduce_logarithms`` lays it out."""
    return type_reduced(table, table.shape[1])
