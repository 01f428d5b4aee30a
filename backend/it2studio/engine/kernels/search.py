"""The grade of a fuzzy number in any curve: the supremum of their t-norm, found by a search.

The line is cut into pieces at the landmarks, and beyond them into pieces that grow. A piece has a
cell for each lane, in which the t-norm is taken to have one peak at most. The curve is evaluated
at each cell's ends once, for all the points. Where a point's t-norm rises into a cell from both
ends, the cell is handed to ``peaks``. Beside a cusp, where one cell can hold a peak and a valley,
the cells are made finer. Everything here is a logarithm.
"""

import math

from it2studio.engine.compiling import any_int, inlined, inner
from it2studio.engine.kernels.curves import (
    AT,
    BEST,
    CENTRE,
    LOW,
    POINT,
    VALUE,
    Curve,
    log_curve,
    next_landmark,
)
from it2studio.engine.kernels.interpreter import TILE, TILE_POINTS
from it2studio.engine.kernels.lanes import (
    WIDTH,
    any_lane,
    greatest_lane,
    in_lane,
    load,
    maximum,
    minimum,
    store,
    where,
)
from it2studio.engine.kernels.peaks import Number, climb, met
from it2studio.engine.layout import PRODUCT, Array

# Each piece beyond the landmarks is this many times as long as the last.
_GROWTH = 4.0
# A slope is taken over this share of a cell, but over no less than float64 tells apart.
_NUDGE, _RESOLUTION = 1e-8, 1e-15
# A convexity below this may be rounding.
_FLAT = 1e-6
# No finer cells are needed where the fuzzy number changes by less than this across them.
_NEGLIGIBLE = 1e-10


@inner
def log_suprema(curve: Curve, noise: float, t_norm: int, x: Array, out: Array) -> None:
    """Raise ``out`` from the grades at x to those of fuzzy numbers centred there."""
    room, number, waiting = curve.room, Number(-0.5 / (noise * noise), t_norm), any_int(0)
    for point in range(len(x)):
        # Surfaces repeat a value from point to point, and it is searched for once.
        room[BEST, point] = 0.0 if point and x[point] == x[point - 1] else out[point]
    first = next_landmark(curve, -math.inf)
    # The way up passes all the landmarks, so the way down already knows a good value.
    for side in (1.0, -1.0):
        edge, length = first, noise
        while math.isfinite(edge) and _any_reaches(number, x, edge, side * math.inf, room[BEST]):
            end = next_landmark(curve, edge) if side > 0 else math.inf
            if end == math.inf:
                end, length = edge + side * length, length * _GROWTH
            if _any_reaches(number, x, edge, end, room[BEST]):
                waiting = _cover(curve, number, x, min(edge, end), max(edge, end), out, waiting)
            if length > noise and room[BEST, 0] == -math.inf:
                break  # Past the landmarks, a curve that has been 0 throughout stays so.
            edge = end
    climb(curve, number, waiting, out)
    for point in range(len(x)):
        repeated = point and x[point] == x[point - 1]
        out[point] = out[point - 1] if repeated else max(out[point], room[BEST, point])


@inlined
def _reaches(number: Number, x: float, low: float, high: float, best: float) -> bool:
    """Whether the fuzzy number itself is above the best so far somewhere from low to high."""
    distance = max(low - x, x - high, 0.0)
    return distance * distance * number.scale > best


@inlined
def _any_reaches(number: Number, x: Array, one: float, other: float, best: Array) -> bool:
    low, high, point = min(one, other), max(one, other), 0
    while point < len(x) and not _reaches(number, x[point], low, high, best[point]):
        point += 1
    return point < len(x)


@inlined
def _cover(
    curve: Curve, number: Number, x: Array, low: float, high: float, out: Array, waiting: int
) -> int:
    """Scan a piece, and again each cell at its ends for as long as that is bent upwards."""
    waiting, bent_low, bent_high = _scan(curve, number, x, low, high, out, waiting)
    span = high - low
    while (bent_low or bent_high) and -number.scale * span * span > _NEGLIGIBLE:
        span /= WIDTH
        if bent_low:
            waiting, bent_low, _ = _scan(curve, number, x, low, low + span, out, waiting)
        if bent_high:
            waiting, _, bent_high = _scan(curve, number, x, high - span, high, out, waiting)
    return waiting


@inner
def _scan(
    curve: Curve, number: Number, x: Array, low: float, high: float, out: Array, waiting: int
) -> tuple[int, bool, bool]:
    """Raise BEST to the ends of a piece's cells, and add its peaks to those ``waiting``.

    Also returns whether the product may be bent upwards in the first cell, and in the last.
    """
    room, cell = curve.room, (high - low) / WIDTH
    nudge = min(max(_NUDGE * cell, _RESOLUTION * max(-low, high)), cell / 5)
    for lane in range(WIDTH):
        room[AT, lane] = low + lane * cell
    # The curve may jump at a landmark, so the slopes are taken wholly inside the cell.
    start = load(room, TILE * AT)
    a, b = start + nudge, start + 2 * nudge
    c, d = start + (cell - 2 * nudge), start + (cell - nudge)
    for row, place in enumerate((a, b, c, d), 1):
        store(room, TILE * AT + row, place)
    log_curve(curve, any_int(5))
    grades = room[VALUE]
    at_start, at_a, at_b = load(grades, 0), load(grades, 1), load(grades, 2)
    at_c, at_d = load(grades, 3), load(grades, 4)
    for point in range(len(x)):
        centre = x[point]
        if not _reaches(number, centre, low, high, room[BEST, point]):
            continue
        left, inner_left = met(number, at_a, a - centre), met(number, at_b, b - centre)
        inner_right, right = met(number, at_c, c - centre), met(number, at_d, d - centre)
        inside = maximum(inner_left, inner_right)
        ends = maximum(maximum(left, right), met(number, at_start, start - centre))
        room[BEST, point] = max(room[BEST, point], greatest_lane(maximum(inside, ends)))
        peaked = (left <= inner_left) & (inner_right >= right) & (inside > minimum(left, right))
        if not any_lane(peaked):
            continue
        is_left = inner_left > inner_right
        middle, at_middle = where(is_left, b, c), where(is_left, at_b, at_c)
        for lane in range(WIDTH):
            if in_lane(where(peaked, 1.0, 0.0), lane):
                for slot, value in enumerate((a, middle, d, at_a, at_middle, at_d), LOW):
                    room[slot, waiting] = in_lane(value, lane)
                room[CENTRE, waiting], room[POINT, waiting] = centre, point
                waiting += 1
                if waiting == TILE_POINTS:
                    climb(curve, number, waiting, out)
                    waiting = 0
    # How far the curve's tangent at each end falls short of its other end.
    left = at_d - at_a - (at_b - at_a) * ((d - a) / (b - a))
    right = (at_d - at_c) * ((d - a) / (d - c)) - (at_d - at_a)
    # A cusp bends it at one end far more than at the other.
    lopsided = maximum(left, right) > minimum(left, right) * 4.0
    sharp = lopsided | (left + right > -2 * number.scale * cell * cell)
    bent = where(sharp & (left + right > (1.0 - at_a) * _FLAT), number.t_norm == PRODUCT, False)
    return waiting, in_lane(bent, 0) > 0, in_lane(bent, WIDTH - 1) > 0
