"""Finds the peaks of the t-norm of a curve and fuzzy numbers, for a tile of brackets at once.

A bracket is three places, of which the middle one is highest. Everything here is a logarithm.
"""

import math
from typing import NamedTuple

from it2studio.engine.compiling import any_int, inlined, inner
from it2studio.engine.kernels.curves import (
    AT,
    AT_LOW,
    AT_MIDDLE,
    CENTRE,
    LOW,
    MIDDLE,
    POINT,
    VALUE,
    Curve,
    log_curve,
)
from it2studio.engine.kernels.interpreter import TILE
from it2studio.engine.kernels.lanes import (
    WIDTH,
    Lanes,
    absolute,
    any_lane,
    in_lane,
    load,
    maximum,
    minimum,
    square_root,
    store,
    where,
)
from it2studio.engine.layout import PRODUCT, Array

# A search ends when the peak, if it is concave, can be no further than this above the middle.
_TOLERANCE = 1e-10
# Interpolation needs few steps, unless the peak is a corner of the curve. So after these,
# it takes turns with golden sections.
_INTERPOLATIONS, _MOST_STEPS = 8, 300
_GOLDEN = (3 - math.sqrt(5)) / 2


class Number(NamedTuple):
    """A fuzzy number, whose grade at a distance d is ``scale`` d², and how it meets a set."""

    scale: float
    t_norm: int


@inlined
def _own(number: Number, distance: Lanes) -> Lanes:
    return distance * distance * number.scale


@inlined
def met(number: Number, grade: Lanes, distance: Lanes) -> Lanes:
    own = _own(number, distance)
    return grade + own if number.t_norm == PRODUCT else minimum(grade, own)


@inner
def climb(curve: Curve, number: Number, count: int, out: Array) -> None:
    """Raise ``out`` to the peaks of the first ``count`` brackets."""
    room, rows = curve.room, -(-count // WIDTH)
    for slot in range(LOW, POINT + 1):
        for spare in range(count, WIDTH * rows):
            room[slot, spare] = room[slot, count - 1]
    for step in range(_MOST_STEPS + 1):
        row = any_int(0)
        while row < rows:
            trial, middle = _trial(room, row, number, step), load(room, TILE * MIDDLE + row)
            if step < _MOST_STEPS and any_lane(absolute(trial - middle) > 0.0):
                store(room, TILE * AT + row, trial)
                row += 1
                continue
            peak = _at_middle(room, row, number)
            for lane in range(WIDTH):
                point = int(room[POINT, WIDTH * row + lane])
                out[point] = max(out[point], in_lane(peak, lane))
            rows -= 1
            for slot in range(LOW, POINT + 1):
                store(room, TILE * slot + row, load(room, TILE * slot + rows))
        if rows == 0:
            return
        log_curve(curve, rows)
        for row in range(rows):
            _narrow(room, row, number)


@inlined
def _three(room: Array, first: int) -> tuple[Lanes, Lanes, Lanes]:
    return load(room, first), load(room, first + TILE), load(room, first + 2 * TILE)


@inlined
def _at_middle(room: Array, row: int, number: Number) -> Lanes:
    distance = load(room, TILE * MIDDLE + row) - load(room, TILE * CENTRE + row)
    return met(number, load(room, TILE * AT_MIDDLE + row), distance)


@inlined
def _trial(room: Array, row: int, number: Number, step: int) -> Lanes:
    """The place to try next, or the middle where the search has ended."""
    low, middle, high = _three(room, TILE * LOW + row)
    at_low, at_middle, at_high = _three(room, TILE * AT_LOW + row)
    centre, best = load(room, TILE * CENTRE + row), _at_middle(room, row, number)
    left, right = middle - low, high - middle
    rise = (best - met(number, at_low, low - centre)) / left
    fall = (best - met(number, at_high, high - centre)) / right
    tolerance, wider = (1.0 - best) * _TOLERANCE, where(right > left, right, 0.0 - left)
    trial = middle + wider * _GOLDEN
    if step < _INTERPOLATIONS or step % 2:
        # To the top of the parabola, but far enough that the bracket's wider side can close.
        inverse = 1.0 / (rise + fall)
        move = (rise * right - fall * left) * inverse * 0.5
        least = square_root(tolerance * (left + right) * inverse) * 0.5
        if number.t_norm != PRODUCT:
            # The minimum peaks where the two cross, which inverse interpolation finds.
            a = at_low - _own(number, low - centre)
            b = at_middle - _own(number, middle - centre)
            c = at_high - _own(number, high - centre)
            crosses = a * c <= 0.0
            move = where(crosses, b * (right * a / (c - b) - left * c / (b - a)) / (c - a), move)
            least = where(crosses, tolerance * inverse * 0.5, least)
        guess = middle + where(absolute(move) < least, where(wider > 0.0, least, 0.0 - least), move)
        is_new = (low < guess) & (guess < high) & (absolute(guess - middle) > 0.0)
        trial = where(is_new, guess, trial)
    return where(maximum(rise * right, fall * left) > tolerance, trial, middle)


@inlined
def _narrow(room: Array, row: int, number: Number) -> None:
    """Take the trial into its bracket."""
    trial, middle = load(room, TILE * AT + row), load(room, TILE * MIDDLE + row)
    grade, best = load(room, TILE * VALUE + row), _at_middle(room, row, number)
    value = met(number, grade, trial - load(room, TILE * CENTRE + row))
    left, right = trial < middle, trial > middle
    better, worse = (value > best) & (left | right), value <= best
    for first, new in ((TILE * LOW + row, trial), (TILE * AT_LOW + row, grade)):
        a, b, c = _three(room, first)
        store(room, first, where(left & worse, new, where(right & better, b, a)))
        store(room, first + TILE, where(better, new, b))
        store(room, first + 2 * TILE, where(right & worse, new, where(left & better, b, c)))
