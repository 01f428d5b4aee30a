"""The exponential for lanes, and the fuzzy operators on grades and on their logarithms."""

import math

from numpy.polynomial import Chebyshev, Polynomial

from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.lanes import Lanes, as_exponent, maximum, minimum, where
from it2studio.engine.kernels.layout import MAXIMUM, MINIMUM, PRODUCT, SUM

# Adding this rounds to a whole number, which then stands, with its bias, in the lowest bits.
_ROUNDER = 1.5 * 2.0**52 + 1023
_LOG2_E = 1 / math.log(2)
# ln 2 in two parts, the first short enough to multiply exactly.
_LN2_HIGH = 0.693359375
_LN2_LOW = -2.1219444005469058e-4


def _power_series() -> tuple[float, ...]:
    """e^r for |r| up to ln 2 / 2. Chebyshev's economisation makes it two terms shorter."""
    taylor = Polynomial([1 / math.factorial(power) for power in range(16)])
    shorter = taylor.convert(domain=[-_LN2_HIGH / 2, _LN2_HIGH / 2], kind=Chebyshev).truncate(11)
    return tuple(shorter.convert(kind=Polynomial).coef.tolist())


_T = _power_series()


@inlined
def exp(x: Lanes) -> Lanes:
    """e^x for x <= 0, within a few units in the last place; 0 below the normal numbers."""
    rounded = x * _LOG2_E + _ROUNDER
    whole = rounded - _ROUNDER
    r = x - whole * _LN2_HIGH - whole * _LN2_LOW
    # The series in two halves, which the processor can work on at once.
    s = r * r
    even = 1.0 + s * (_T[2] + s * (_T[4] + s * (_T[6] + s * (_T[8] + s * _T[10]))))
    odd = _T[1] + s * (_T[3] + s * (_T[5] + s * (_T[7] + s * _T[9])))
    return where(x > -708.0, (even + r * odd) * as_exponent(rounded), 0.0)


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
