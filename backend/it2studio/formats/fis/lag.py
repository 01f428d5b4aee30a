"""MATLAB's lower membership function, which is given by a scale and two lags.

A lag is the upper function's grade at the point where the lower one leaves zero. A curve that
never reaches zero is taken to leave it at 0.01. MATLAB's own results confirm that for gaussmf
alone: docs/matlab.md has the evidence for each shape.
"""

import math

from it2studio.formats.fis.shapes import DECLARED, Function

Lags = tuple[float, float]

NEARLY_ZERO = 0.01
# MATLAB's own shapes. It has no others, so a lag leaves those as they are.
LAGGED = frozenset(
    {"trapmf", "linsmf", "linzmf", "pimf", "smf", "zmf"}
    | {"gaussmf", "gauss2mf", "gbellmf", "sigmf", "psigmf", "dsigmf"}
)
_LARGEST_EXPONENT = 700  # math.exp raises past 709.


def lower_function(upper: Function, scale: float, lags: Lags) -> Function:
    shape, parameters = upper.shape, _lagged(upper, lags)
    if shape == "gaussmf":
        parameters = _lagged(by_flanks(upper), lags)
        shape, parameters = (
            (shape, parameters[:2]) if lags[0] == lags[1] else ("gauss2mf", parameters)
        )
    # Rounding spares people 0.30000000000000004, and leaves alone what the lag did not move.
    tidy = tuple(x if x in upper.parameters else float(f"{x:.15g}") for x in parameters)
    return Function(shape, tidy, scale * upper.height)


def is_confirmed(shape: str, lags: Lags) -> bool:
    """Whether this lower function is known to be MATLAB's, and not merely inferred."""
    if shape == "gaussmf":
        return lags[0] == lags[1] > 0
    return not any(lags)


def widens(shape: str, lags: Lags) -> bool:
    """Whether the lower function is the wider one, so that its tails pass the upper one's."""
    return DECLARED[shape].fades and any(0 < lag < NEARLY_ZERO for lag in lags)


def find_lags(upper: Function, lower: Function) -> Lags | None:
    """The lags that turn ``upper`` into ``lower``, if any do."""
    upper, lower = by_flanks(upper), by_flanks(lower)
    if upper.shape != lower.shape or len(upper.parameters) != len(lower.parameters):
        return None
    if upper.shape == "gbellmf":
        lags = (_solve(upper, lower, (1, 1)),) * 2
    else:
        lags = (_solve(upper, lower, (1, 0)), _solve(upper, lower, (0, 1)))
    spread = max(upper.parameters) - min(upper.parameters)
    pairs = zip(_lagged(upper, lags), lower.parameters, strict=True)
    moves = (abs(a - b) for a, b in zip(upper.parameters, lower.parameters, strict=True))
    tolerance = max(1e-9 * min(max(moves), spread), 1e-14 * max(map(abs, upper.parameters)))
    return lags if all(abs(found - wanted) <= tolerance for found, wanted in pairs) else None


def _solve(upper: Function, lower: Function, sides: Lags) -> float:
    """Bisect on one lag, which moves one parameter, and always in the same direction."""

    def lagged(lag: float) -> tuple[float, ...]:
        return _lagged(upper, (lag * sides[0], lag * sides[1]))

    moves = [new - old for new, old in zip(lagged(1), upper.parameters, strict=True)]
    index = moves.index(max(moves, key=abs))
    wanted = lower.parameters[index]
    if wanted == upper.parameters[index] or moves[index] == 0:
        return 0
    low, high = 0.0, 1.0
    for _ in range(70):
        middle = (low + high) / 2
        falls_short = (lagged(middle)[index] < wanted) == (moves[index] > 0)
        low, high = (middle, high) if falls_short else (low, middle)
    return float(f"{high:.13g}")


def by_flanks(function: Function) -> Function:
    """A gaussmf as the same curve with a sigma for each side; any other shape as it is."""
    if function.shape != "gaussmf":
        return function
    return Function("gauss2mf", function.parameters * 2, function.height)


def _lagged(upper: Function, lags: Lags) -> tuple[float, ...]:
    left, right = lags
    match upper.shape, upper.parameters:
        case "trapmf", (a, b, c, d):
            return _towards(a, b, left), b, c, _towards(d, c, right)
        case "linsmf", (a, b):
            return _towards(a, b, left), b
        case "linzmf", (a, b):
            return a, _towards(b, a, right)
        case "pimf", (a, b, c, d):
            return _towards(a, b, _along_s(left)), b, c, _towards(d, c, _along_s(right))
        case "smf", (a, b):
            return _towards(a, b, _along_s(left)), b
        case "zmf", (a, b):
            return a, _towards(b, a, _along_s(right))
        case "gauss2mf", (left_sigma, left_mean, right_sigma, right_mean):
            return _narrowed(left_sigma, left), left_mean, _narrowed(right_sigma, right), right_mean
        case "gbellmf", (width, slope, center) if slope > 0:
            exponent = -_log_odds_gap((left + right) / 2) / (2 * slope)
            return width * math.exp(min(exponent, _LARGEST_EXPONENT)), slope, center
        case "sigmf", (slope, center):
            return slope, _shifted(slope, center, lags)
        case "psigmf", (slope, center, other_slope, other):
            return (
                slope,
                _shifted(slope, center, lags),
                other_slope,
                _shifted(other_slope, other, lags),
            )
        case "dsigmf", (slope, center, other_slope, other):
            sign, middle = math.copysign(1, other - center), (center + other) / 2
            first = _shifted(sign * abs(slope), center, lags)
            second = _shifted(-sign * abs(other_slope), other, lags)
            inner, outer = (min, max) if sign > 0 else (max, min)
            return slope, inner(first, middle), other_slope, outer(second, middle)
    return upper.parameters


def _towards(foot: float, shoulder: float, share: float) -> float:
    return shoulder if share == 1 else foot + share * (shoulder - foot)


def _along_s(grade: float) -> float:
    """How far along an S-curve it reaches this grade."""
    return math.sqrt(grade / 2) if grade <= 0.5 else 1 - math.sqrt((1 - grade) / 2)


def _curved(lag: float) -> float:
    """A lag of 0 means none, and one of 1 would leave no width at all."""
    return min(lag, math.nextafter(1, 0)) or NEARLY_ZERO


def _narrowed(sigma: float, lag: float) -> float:
    """The lower Gaussian is nearly zero where the upper one equals the lag."""
    return sigma * math.sqrt(math.log(_curved(lag)) / math.log(NEARLY_ZERO))


def _log_odds_gap(lag: float) -> float:
    """Bells and sigmoids are moved until they are nearly zero where the upper equals the lag."""
    lag = _curved(lag)
    return math.log(lag / (1 - lag)) - math.log(NEARLY_ZERO / (1 - NEARLY_ZERO))


def _shifted(slope: float, center: float, lags: Lags) -> float:
    return center + _log_odds_gap(lags[slope < 0]) / slope if slope else center
