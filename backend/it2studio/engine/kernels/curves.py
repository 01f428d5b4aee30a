"""Logarithms of the grades of ``curves`` sets."""

# An element of an array has no static type.
# mypy: warn-return-any=False

import math

from it2studio.engine.compiling import inner
from it2studio.engine.kernels import layout
from it2studio.engine.kernels.arithmetic import log_combine, log_complement
from it2studio.engine.kernels.layout import HEIGHT, LOWER, SHAPE, UPPER, Array, Integers
from it2studio.engine.kernels.shapes import fall, rise, trapezoid

_SCAN = 8
_REFINEMENTS = 44
_GOLDEN = (math.sqrt(5) - 1) / 2


@inner
def _log_sigmoid(z: float) -> float:
    return min(z, 0.0) - math.log1p(math.exp(-abs(z)))


@inner
def _eased(share: float) -> float:
    return 2 * share * share if share < 0.5 else 1 - 2 * (1 - share) * (1 - share)


@inner
def _log_curve(shape: int, p: Array, x: float) -> float:
    if shape == layout.GAUSSIAN:
        return -0.5 * ((x - p[0]) / p[2]) ** 2
    if shape == layout.TWO_GAUSSIANS:
        return -0.5 * ((min(x - p[0], 0.0) / p[1]) ** 2 + (max(x - p[2], 0.0) / p[3]) ** 2)
    if shape == layout.BELL:
        return _log_sigmoid(-2 * p[2] * math.log(abs(x - p[0]) / p[1]))
    if shape == layout.SIGMOID:
        return _log_sigmoid(p[1] * (x - p[0]))
    if shape == layout.SIGMOID_PRODUCT:
        return _log_sigmoid(p[1] * (x - p[0])) + _log_sigmoid(p[3] * (x - p[2]))
    if shape == layout.SIGMOID_DIFFERENCE:
        # For a > b, s(a) - s(b) = s(a) s(-b) (1 - exp(b - a)), which does not cancel.
        a, b = p[1] * (x - p[0]), p[3] * (x - p[2])
        return _log_sigmoid(max(a, b)) + _log_sigmoid(-min(a, b)) + log_complement(-abs(a - b))
    if shape == layout.TRAPEZOID:
        return math.log(trapezoid(p, x))
    if shape == layout.PI_CURVE:
        return math.log(_eased(trapezoid(p, x)))
    rising = shape in (layout.S_CURVE, layout.RISING_RAMP)
    share = rise(x, p[0], p[1]) if rising else fall(x, p[0], p[1])
    return math.log(_eased(share) if shape <= layout.Z_CURVE else share)


@inner
def curve_logarithm(codes: Integers, functions: Array, bound: int, x: float) -> float:
    """For a row of ``Packed.sets`` and of ``Packed.functions``. The upper caps the lower."""
    logarithm = 0.0
    for each in range(bound, UPPER + 1):
        function = functions[each]
        own = _log_curve(codes[SHAPE + each], function, x) + math.log(function[HEIGHT])
        logarithm = min(logarithm, own)
    return logarithm


@inner
def _landmark(shape: int, p: Array, number: int) -> float:
    """One of four places between which the curve is smooth and has no narrow feature."""
    if shape == layout.TRAPEZOID or shape == layout.PI_CURVE:
        return p[number]
    if shape >= layout.S_CURVE:
        return p[number % 2]
    if shape == layout.BELL:
        return p[0] + p[1] * (0.0, -1.0, 1.0, 0.0)[number]
    if shape == layout.GAUSSIAN or shape == layout.SIGMOID:
        return p[0]
    return (p[0], p[2], 0.5 * (p[0] + p[2]), p[0])[number]


@inner
def _met(
    codes: Integers, functions: Array, bound: int, x: float, noise: float, t_norm: int, at: float
) -> float:
    grade = curve_logarithm(codes, functions, bound, at)
    return log_combine(t_norm, grade, -0.5 * ((at - x) / noise) ** 2)


@inner
def _best_between(
    codes: Integers,
    functions: Array,
    bound: int,
    x: float,
    noise: float,
    t_norm: int,
    low: float,
    high: float,
) -> float:
    """A coarse scan, then a golden-section search around its best point."""
    step = (high - low) / _SCAN
    best, place = -math.inf, low
    for number in range(_SCAN + 1):
        value = _met(codes, functions, bound, x, noise, t_norm, low + number * step)
        if value > best:
            best, place = value, low + number * step
    if best == -math.inf:
        return best
    low, high = max(low, place - step), min(high, place + step)
    for _ in range(_REFINEMENTS):
        far = low if place - low > high - place else high
        trial = place + (1 - _GOLDEN) * (far - place)
        value = _met(codes, functions, bound, x, noise, t_norm, trial)
        if value > best:
            best, place, trial = value, trial, place
        low, high = (trial, high) if trial < place else (low, trial)
    return best


@inner
def noisy_curve_logarithm(
    codes: Integers, functions: Array, bound: int, x: float, noise: float, t_norm: int
) -> float:
    """The supremum of the t-norm of the set and the fuzzy number, searched piece by piece."""
    best = _met(codes, functions, bound, x, noise, t_norm, x)
    count = 8 if bound == LOWER else 4
    first = last = x
    for number in range(count):
        each = UPPER - number // 4
        mark = _landmark(codes[SHAPE + each], functions[each], number % 4)
        best = max(best, _met(codes, functions, bound, x, noise, t_norm, mark))
        first, last = min(first, mark), max(last, mark)
    # Further from x than this, the fuzzy number alone is below the best so far.
    reach = noise * math.sqrt(-2 * best) if best > -math.inf else last - first + 8 * noise
    low = x - reach
    while low < x + reach:
        high = x if low < x else x + reach
        for number in range(count):
            each = UPPER - number // 4
            mark = _landmark(codes[SHAPE + each], functions[each], number % 4)
            high = mark if low < mark < high else high
        nearest = min(abs(low - x), abs(high - x))
        if -0.5 * (nearest / noise) ** 2 > best:
            best = max(best, _best_between(codes, functions, bound, x, noise, t_norm, low, high))
        low = high
    return best
