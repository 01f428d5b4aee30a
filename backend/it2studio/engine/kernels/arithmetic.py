"""Elementary functions of lanes, and the fuzzy operators on grades and their logarithms."""

import math

from numpy.polynomial import Chebyshev, Polynomial

from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.lanes import (
    Lanes,
    absolute,
    as_exponent,
    maximum,
    minimum,
    round_down,
    split_exponent,
    where,
)
from it2studio.engine.layout import MAXIMUM, MINIMUM, PRODUCT, SUM

# Adding this rounds to a whole number, which then stands, with its bias, in the lowest bits.
_ROUNDER = 1.5 * 2.0**52 + 1023
_LOG2_E = 1 / math.log(2)
# ln 2 in two parts, the first short enough to multiply exactly.
_LN2_HIGH = 0.693359375
_LN2_LOW = -2.1219444005469058e-4
# π in three, of which the last is what its float lacks.
_PI_HIGH = round(math.pi * 2**22) / 2**22
_PI_MIDDLE, _PI_LOW = math.pi - _PI_HIGH, 1.2246467991473532e-16


def _economised(taylor: list[float], low: float, high: float, terms: int) -> tuple[float, ...]:
    """A power series from ``low`` to ``high`` in fewer terms, by Chebyshev's economisation."""
    shorter = Polynomial(taylor).convert(domain=[low, high], kind=Chebyshev).truncate(terms)
    return tuple(shorter.convert(kind=Polynomial).coef.tolist())


# e^r for |r| up to ln 2 / 2.
_T = _economised([1 / math.factorial(n) for n in range(16)], -_LN2_HIGH / 2, _LN2_HIGH / 2, 11)
# (2 atanh(s) - 2s) / s³ as a series in s², for |s| up to (√2 - 1) / (√2 + 1).
_L = _economised([2 / (2 * n + 3) for n in range(16)], 0, 0.03, 7)
# (r - sin r) / r³ as a series in r², for |r| up to π / 2.
_S = _economised([(-1) ** n / math.factorial(2 * n + 3) for n in range(16)], 0, 2.47, 8)
# (u - atan u) / u³ as a series in u², for |u| up to tan(π / 8).
_A = _economised([(-1) ** n / (2 * n + 3) for n in range(24)], 0, 0.172, 10)


@inlined
def exp(x: Lanes) -> Lanes:
    """e^x for x <= 709, within a few units in the last place; 0 below the normal numbers."""
    rounded = x * _LOG2_E + _ROUNDER
    whole = rounded - _ROUNDER
    r = x - whole * _LN2_HIGH - whole * _LN2_LOW
    # The series in two halves, which the processor can work on at once.
    s = r * r
    even = 1.0 + s * (_T[2] + s * (_T[4] + s * (_T[6] + s * (_T[8] + s * _T[10]))))
    odd = _T[1] + s * (_T[3] + s * (_T[5] + s * (_T[7] + s * _T[9])))
    return where(x > -708.0, (even + r * odd) * as_exponent(rounded), 0.0)


@inlined
def exp_anywhere(x: Lanes) -> Lanes:
    """e^x for any x, overflow and NaN included."""
    root = exp(minimum(x * 0.5, 709.0))
    return where(x == x, root * root, x)


@inlined
def log(x: Lanes) -> Lanes:
    """The natural logarithm of any x, within a few units in the last place."""
    tiny = x < 2.0**-1000
    mantissa, exponent = split_exponent(where(tiny, x * 2.0**100, x))
    exponent = where(tiny, exponent - 100.0, exponent)
    s = (mantissa - 1.0) / (mantissa + 1.0)
    z = s * s
    w = z * z
    series = _L[0] + w * (_L[2] + w * (_L[4] + w * _L[6])) + z * (_L[1] + w * (_L[3] + w * _L[5]))
    value = exponent * math.log(2) + s * (2.0 + z * series)
    return where(x > 0.0, where(x < math.inf, value, x), where(x == 0.0, -math.inf, math.nan))


@inlined
def log1p(x: Lanes) -> Lanes:
    """log(1 + x), with what the sum lost by rounding put back."""
    rounded = 1.0 + x
    lost = (x - (rounded - 1.0)) / rounded
    return log(rounded) + where(lost == lost, lost, 0.0)


@inlined
def sine(x: Lanes, lead: float) -> Lanes:
    """sin(x + lead π), within a few units in the last place; NaN where |x| is over a million."""
    half_turns = round_down(x * (1 / math.pi) + (lead + 0.5))
    back = half_turns - lead
    r = x - back * _PI_HIGH - back * _PI_MIDDLE - back * _PI_LOW
    s = r * r
    w = s * s
    even = _S[0] + w * (_S[2] + w * (_S[4] + w * _S[6]))
    odd = _S[1] + w * (_S[3] + w * (_S[5] + w * _S[7]))
    value = r - r * s * (even + s * odd)
    turns = half_turns * 0.5
    return where(
        absolute(x) <= 1e6, where(round_down(turns) == turns, value, 0.0 - value), math.nan
    )


@inlined
def tanh(x: Lanes) -> Lanes:
    """To about 14 digits. Near 0, where the exponentials would cancel, it is the series."""
    s, small = x * x, exp(absolute(x) * -2.0)
    size = (1.0 - small) / (1.0 + small)
    series = x + x * s * (-1 / 3 + s * (2 / 15 + s * (-17 / 315 + s * (62 / 2835))))
    return where(s >= 1e-3, where(x > 0.0, size, 0.0 - size), series)


@inlined
def atan(x: Lanes) -> Lanes:
    """To about 15 digits, as a small angle from the nearest multiple of 45°."""
    size = absolute(x)
    is_steep, is_slanted = size > 2**0.5 + 1, size > 2**0.5 - 1
    u = where(is_steep, -1.0, where(is_slanted, size - 1.0, size))
    u = u / where(is_steep, size, where(is_slanted, size + 1.0, 1.0))
    s = u * u
    w = s * s
    even = _A[0] + w * (_A[2] + w * (_A[4] + w * (_A[6] + w * _A[8])))
    odd = _A[1] + w * (_A[3] + w * (_A[5] + w * (_A[7] + w * _A[9])))
    nearest = where(is_steep, math.pi / 2, where(is_slanted, math.pi / 4, 0.0))
    angle = nearest + (u - u * s * (even + s * odd))
    return where(x < 0.0, 0.0 - angle, angle)


@inlined
def combine(operator: int, a: Lanes, b: Lanes) -> Lanes:
    if operator == PRODUCT:
        return a * b
    if operator == MINIMUM:
        return minimum(a, b)
    if operator == MAXIMUM:
        return maximum(a, b)
    return a + b if operator == SUM else a + b - a * b


@inner
def log_complement(logarithm: float) -> float:
    return math.log(-math.expm1(min(logarithm, 0.0)))


@inner
def log_combine(operator: int, a: float, b: float) -> float:
    """``combine`` on logarithms."""
    if operator == PRODUCT:
        return a + b
    low, high = min(a, b), max(a, b)
    if operator == MINIMUM:
        return low
    if operator == MAXIMUM or low == -math.inf:
        return high
    if operator != SUM:
        low += log_complement(high)
    return high + math.log1p(math.exp(low - high))
