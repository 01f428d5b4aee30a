"""Grades of Gaussian and trapezoid sets, for a crisp input and for a Gaussian fuzzy number.

Gaussians give logarithms, which never underflow.
"""

# Lanes have no static type.
# mypy: warn-return-any=False

import math

from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.arithmetic import exp
from it2studio.engine.kernels.lanes import Lanes, any_lane, maximum, minimum, square_root, where
from it2studio.engine.layout import HEIGHT, LOWER, PRODUCT, Array

Function = tuple[float, float, float, float, float]


@inlined
def function_in(row: Array) -> Function:
    """A row of ``Packed.functions`` as plain numbers, which stay in registers through a loop."""
    return row[0], row[1], row[2], row[3], row[HEIGHT]


@inlined
def gaussian_exponent(function: Function, bound: int, x: Lanes, noise: float, t_norm: int) -> Lanes:
    """The logarithm of the grade, before it is multiplied by the height."""
    left, right, sigma = function[0], function[1], function[2]
    # The lower function is a Gaussian of the distance to the farther mean; it peaks midway,
    # `offset` from each. The upper one is of the distance to the interval.
    if bound == LOWER:
        offset, distance = 0.5 * (right - left), maximum(x - left, right - x)
    else:
        offset, distance = 0.0, maximum(maximum(left - x, x - right), 0.0)
    own = -0.5 / (sigma * sigma)
    if noise == 0:
        return distance * distance * own
    if t_norm == PRODUCT:
        # The product is greatest this far from the mean, unless that is past the peak.
        meeting = maximum(distance * (sigma * sigma / (sigma * sigma + noise * noise)), offset)
        rest = distance - meeting
        return meeting * meeting * own + rest * rest * (-0.5 / (noise * noise))
    # The minimum is greatest where the two cross, z noise sigmas from x, or else at the peak.
    drop = -2.0 * math.log(function[HEIGHT]) if function[HEIGHT] < 1 else 0.0
    squared = distance * distance
    root = square_root(squared + drop * (sigma * sigma - noise * noise))
    z = (squared + drop * sigma * sigma) / (distance * noise + root * sigma)
    peak = offset * offset * own
    to_peak = distance - offset
    covers_peak = to_peak * to_peak * (-0.5 / (noise * noise)) >= peak - 0.5 * drop
    return where(covers_peak, peak, minimum(0.5 * (drop - z * z), 0.0))


@inlined
def _rise(x: Lanes, foot: float, top: float) -> Lanes:
    """0 up to ``foot`` and 1 from ``top`` on. A vertical edge is 1 at the edge."""
    return where(x >= top, 1.0, maximum((x - foot) * (1.0 / (top - foot)), 0.0))


@inlined
def _fall(x: Lanes, top: float, foot: float) -> Lanes:
    return where(x <= top, 1.0, maximum((foot - x) * (1.0 / (foot - top)), 0.0))


@inlined
def trapezoid(function: Function, x: Lanes) -> Lanes:
    """The grade, before it is multiplied by the height."""
    return minimum(_rise(x, function[0], function[1]), _fall(x, function[2], function[3]))


@inner
def noisy_trapezoid(function: Function, x: Lanes, noise: float, t_norm: int) -> tuple[Lanes, Lanes]:
    """A fuzzy number's grade as a factor and an exponent, so that its logarithm is exact too."""
    height, scale, on_left = function[HEIGHT], 1.0 / noise, x < function[1]
    # In noise sigmas: how wide the nearer flank is, how far x lies inside its foot, and how far
    # it is from its top.
    flank = where(on_left, function[1] - function[0], function[3] - function[2]) * scale
    inside = where(on_left, x - function[0], function[3] - x) * scale
    to_top = maximum(maximum(function[1] - x, x - function[2]), 0.0) * scale
    if t_norm == PRODUCT:
        # The product is greatest z from x and `best` from the foot, and z times `best` is 1.
        larger = 0.5 * (maximum(inside, 0.0 - inside) + square_root(inside * inside + 4.0))
        z = where(inside > 0.0, 1.0 / larger, larger)
        best = where(inside > 0.0, inside + z, 1.0 / larger)
        factor = where(best < flank, best / flank, 1.0) * height
        z = where(best < flank, z, to_top)
        return factor, z * z * -0.5
    # Within this distance of the top, the fuzzy number is above it.
    covers = to_top <= math.sqrt(-2.0 * math.log(height))
    run = where(covers, 0.0, flank * (1.0 / height))
    z = _crossing(where(covers, 0.0, inside), run, to_top)
    return where(covers, height, 1.0), z * z * -0.5


@inlined
def _crossing(inside: Lanes, run: Lanes, high: Lanes) -> Lanes:
    """The z below ``high`` with inside + z = run exp(-z²/2), by a bracketed Newton's method."""
    low = z = maximum(0.0 - inside, 0.0)
    for _ in range(200):
        bell = run * exp(z * z * -0.5)
        excess = inside + z - bell
        step = excess / (1.0 + z * bell)
        goes_on = maximum(step, 0.0 - step) > (1.0 + z) * 1e-14
        if not any_lane(goes_on):
            break
        low, high = where(excess > 0.0, low, z), where(excess > 0.0, z, high)
        newton = z - step
        is_inside = minimum(newton - low, high - newton) > 0.0
        z = where(goes_on, where(is_inside, newton, (low + high) * 0.5), z)
    return z
