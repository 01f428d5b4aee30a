"""Grades of Gaussian and trapezoid sets, for a crisp input and for a Gaussian fuzzy number.

``function`` is a row of ``Packed.functions``. Gaussians give logarithms, which never underflow.
"""

# An element of an array has no static type.
# mypy: warn-return-any=False

import math

from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.lanes import Lanes, maximum, minimum, square_root, where
from it2studio.engine.kernels.layout import HEIGHT, LOWER, PRODUCT, Array


@inlined
def gaussian_exponent(function: Array, bound: int, x: Lanes, noise: float, t_norm: int) -> Lanes:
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
def rise(x: Lanes, foot: float, top: float) -> Lanes:
    """0 up to ``foot`` and 1 from ``top`` on. A vertical edge is 1 at the edge."""
    return where(x >= top, 1.0, maximum((x - foot) * (1.0 / (top - foot)), 0.0))


@inlined
def fall(x: Lanes, top: float, foot: float) -> Lanes:
    return where(x <= top, 1.0, maximum((foot - x) * (1.0 / (foot - top)), 0.0))


@inlined
def trapezoid(function: Array, x: Lanes) -> Lanes:
    """The grade, before it is multiplied by the height."""
    return minimum(rise(x, function[0], function[1]), fall(x, function[2], function[3]))


@inner
def noisy_trapezoid_logarithm(function: Array, x: float, noise: float, t_norm: int) -> float:
    """The logarithm of the grade of a fuzzy number, height included."""
    top = math.log(function[HEIGHT])
    if function[1] <= x <= function[2]:
        return top
    # In noise sigmas: how wide the nearer flank is, and how far x lies inside its foot.
    if x < function[1]:
        flank, inside = (function[1] - function[0]) / noise, (x - function[0]) / noise
    else:
        flank, inside = (function[3] - function[2]) / noise, (function[3] - x) / noise
    at_top = -0.5 * (flank - inside) ** 2
    if t_norm == PRODUCT:
        root = math.hypot(inside, 2.0)
        best = 0.5 * (inside + root) if inside > 0 else 2.0 / (root - inside)
        if best >= flank:
            return top + at_top
        return top + math.log(best / flank) - 0.5 * (best - inside) ** 2
    if flank == 0 or at_top >= top:
        return min(top, at_top)
    return -0.5 * _crossing(inside, flank / function[HEIGHT], flank - inside) ** 2


@inner
def _crossing(inside: float, run: float, high: float) -> float:
    """The z below ``high`` with inside + z = run exp(-z²/2), by a bracketed Newton's method."""
    low = z = max(-inside, 0.0)
    for _ in range(200):
        bell = run * math.exp(-0.5 * z * z)
        excess = inside + z - bell
        low, high = (low, z) if excess > 0 else (z, high)
        step = excess / (1.0 + z * bell)
        if abs(step) <= 1e-14 * (1.0 + z):
            break
        z = z - step if low < z - step < high else 0.5 * (low + high)
    return z
