"""The terms that are fuzzy sets, under fuzzylite's names and jFuzzyLogic's."""

import math
import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from it2studio.design.limits import LARGEST_NUMBER, SMALLEST_WIDTH
from it2studio.design.shapes import Role
from it2studio.formats.fcl.memberships import Membership, Point, of_function, of_points
from it2studio.formats.fcl.source import Dialect, Term, UnreadableError, numbers_in
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.shapes import Function
from it2studio.formats.text import quoted
from it2studio.formula import parse

# MATLAB's name for each curve, and where each of MATLAB's parameters stands in the file.
_CURVES = {
    "gaussian": ("gaussmf", (1, 0)),
    "gaussianproduct": ("gauss2mf", (1, 0, 3, 2)),
    "bell": ("gbellmf", (1, 2, 0)),
    "sigmoid": ("sigmf", (1, 0)),
    "sigmoiddifference": ("dsigmf", (1, 0, 2, 3)),
    "sigmoidproduct": ("psigmf", (1, 0, 2, 3)),
    "pishape": ("pimf", (0, 1, 2, 3)),
    "sshape": ("smf", (0, 1)),
    "zshape": ("zmf", (0, 1)),
    "cosine": ("cosinemf", (0, 1)),
    "gauss": ("gaussmf", (1, 0)),
    "gauss2": ("gauss2mf", (1, 0, 3, 2)),
    "gbell": ("gbellmf", (0, 1, 2)),
    "sigm": ("sigmf", (0, 1)),
    "dsigm": ("dsigmf", (0, 1, 2, 3)),
}
# The curves that the studio lacks: the grade, and the knots, in the parameters a and b.
_FORMULAS = {
    "concave": ("if((x - b) * (b - a) >= 0, 1, (b - a) / (2 * b - a - x))", ("a", "b")),
    "spike": ("exp(-abs(10 / b * (x - a)))", ("a - b", "a", "a + b")),
    "arc": ("sqrt(1 - clip((b - x) / (b - a), 0, 1)^2)", ("a", "b")),
    "semiellipse": ("2 * sqrt(max((x - a) * (b - x), 0)) / abs(b - a)", ("a", "b")),
}
_STRAIGHT = {"triangle": 3, "trian": 3, "trapezoid": 4, "trape": 4, "singleton": 1, "constant": 1}
_STRAIGHT |= dict.fromkeys(("ramp", "rectangle", "binary"), 2)
_COUNTS = _STRAIGHT | dict.fromkeys(_FORMULAS, 2) | {k: len(v[1]) for k, v in _CURVES.items()}

JFUZZYLOGIC_SHAPES = frozenset(
    ("trian", "trape", "gauss", "gauss2", "gbell", "sigm", "dsigm", "cosine", "singletons")
)
FUZZYLITE_SHAPES = frozenset({*_COUNTS, "discrete", "linear"} - JFUZZYLOGIC_SHAPES - {"singleton"})


def read_shape(term: Term, dialect: Dialect, log: Log) -> Membership:
    shape, is_fuzzylite = term.shape.lower(), dialect is Dialect.FUZZYLITE
    if shape in ("points", "discrete", "singletons"):
        return _read_points(term, dialect, log)
    if shape not in _COUNTS:
        known = FUZZYLITE_SHAPES if is_fuzzylite else JFUZZYLOGIC_SHAPES
        raise UnreadableError(
            f"{quoted(term.shape)} is not a shape of set that the studio knows. "
            f"Those of this kind of file are: {', '.join(sorted(known))}."
        )
    count = _COUNTS[shape]
    values = numbers_in(re.sub(r"\A\((.*)\)\Z", r"\1", term.parameters), term.line, count, log)
    has_height = count > 1 and (is_fuzzylite or shape in FUZZYLITE_SHAPES)
    height = values.pop() if has_height and len(values) == count + 1 else 1.0
    if len(values) != count:
        raise UnreadableError(f"{term.shape} takes {count} numbers, and has {len(values)}.")
    if not 0 < height <= 1:
        raise UnreadableError(f"The last number is a height above 0 and up to 1, not {height:g}.")
    if shape == "singleton" and is_fuzzylite:
        shape = "constant"
    if shape in _STRAIGHT:
        return _checked([(x, height * g) for x, g in _corners(shape, values, term.line, log)])
    _check_finite(values)
    if shape in _FORMULAS:
        return _of_formula(shape, values, height)
    if shape == "cosine" and not is_fuzzylite:
        values = [values[1], 2 * values[0]]
    name, order = _CURVES[shape]
    curve = _of_curve(Function(name, tuple(values[place] for place in order), height))
    if shape == "dsigm" and (values[0] != values[2] or values[0] * (values[3] - values[1]) < 0):
        # jFuzzyLogic cuts a negative difference off, where the studio takes its size.
        a, b, c, d = values
        return Membership(lambda x: curve.grade(x) * (a * (x - b) > c * (x - d)), curve.knots)
    return curve


def _read_points(term: Term, dialect: Dialect, log: Log) -> Membership:
    text, height = term.parameters, 1.0
    if "(" in text:
        pairs = re.findall(r"\(([^()]*+)\)", text)
        stray = re.sub(r"\([^()]*+\)|[\s,]", "", text)
        rows = [
            numbers_in(pair.replace(",", " ") if pair.count(",") == 1 else pair, term.line, 2, log)
            for pair in pairs
        ]
        if stray or any(len(row) != 2 for row in rows):
            raise UnreadableError(f"Write points like (0, 0) (2.5, 1), not {quoted(text)}.")
        values = [value for row in rows for value in row]
    else:
        values = numbers_in(text, term.line, len(text.split()), log)
        height = values.pop() if len(values) % 2 else height
    points = [(x, height * grade) for x, grade in zip(values[::2], values[1::2], strict=True)]
    if term.shape.lower() == "singletons":
        points = [(x, grade * share) for x, grade in sorted(points) for share in (0, 1, 0)]
    elif dialect is Dialect.JFUZZYLOGIC and any(
        p[0] == q[0] and p < q for p, q in pairwise(points)
    ):
        message = "Exactly on a rising vertical edge its top holds, and in jFuzzyLogic its foot."
        log.note("assumed", term.line, message)
    return _checked(points)


def _checked(points: list[Point]) -> Membership:
    _check_finite([x for x, _ in points])
    if not points or not all(0 <= grade <= 1 for _, grade in points):
        raise UnreadableError("A set needs grades from 0 to 1.")
    if any(after[0] < before[0] for before, after in pairwise(points)):
        raise UnreadableError("The points of a set must run from left to right.")
    return of_points(points)


def _check_finite(values: list[float]) -> None:
    if not all(abs(value) <= LARGEST_NUMBER for value in values):
        raise UnreadableError(f"The numbers of a set may be at most {LARGEST_NUMBER:g} in size.")


def _corners(shape: str, values: list[float], line: int, log: Log) -> list[Point]:
    a, b = values[0], values[-1]
    match shape:
        case "constant":
            return [(0, a)]
        case "singleton":
            return [(a, 0), (a, 1), (a, 0)]
        case "ramp":
            return sorted([(a, 0), (b, float(a != b))])
        case "binary":
            return [(a, float(b < a)), (a, float(b > a))]
        case "rectangle":
            values = [a, a, b, b]
    a, b, c, d = *values[:2], *values[-2:]
    if not a <= b <= c <= d and shape in FUZZYLITE_SHAPES:
        points = _as_fuzzylite_draws(a, b, c, d)
        effect = "with a vertical edge" if len(points) > 1 else "as 0 everywhere"
        log.note("assumed", line, f"Corners out of order were read as fuzzylite does, {effect}.")
        return points
    rise = [(a, 0.0), (b, 1.0)] if a > -math.inf else [(b, 1.0)]
    fall = [(c, 1.0), (d, 0.0)] if d < math.inf else [(c, 1.0)]
    return [point for point in rise + fall if math.isfinite(point[0])] or [(0, 1)]


def _as_fuzzylite_draws(a: float, b: float, c: float, d: float) -> list[Point]:
    """It is 0 outside [a, d], rises up to b, is 1 from there up to c, and then falls."""
    if a >= d:
        return [(a, 0)]
    if b > d:
        return [(a, 0), (d, (d - a) / (b - a)), (d, 0)]
    top = max(a, b)
    if c < top:
        return [(a, 0), (top, float(b >= a)), (top, (d - top) / (d - c)), (d, 0)]
    return [(a, 0), (top, 1), (min(c, d), 1), (d, 0)]


def _of_formula(shape: str, values: list[float], height: float) -> Membership:
    if values[1] == (0 if shape == "spike" else values[0]):
        raise UnreadableError("This set has no width.")
    text, knots = _FORMULAS[shape]
    formula, named = parse(text, "xab"), dict(zip("ab", values, strict=True))
    places = tuple(float(parse(each, "ab").evaluate(named)) for each in knots)
    return Membership(lambda x: height * formula.evaluate({"x": x, **named}), places)


def _of_curve(function: Function) -> Membership:
    pairs = list(zip(function.parameters, function.roles, strict=True))
    if any(role is not Role.POSITION and abs(value) < SMALLEST_WIDTH for value, role in pairs):
        raise UnreadableError("The width or slope of a curve cannot be 0.")
    if any(role is Role.EXPONENT and value < 0 for value, role in pairs):
        raise UnreadableError("A bell with a negative slope cannot be represented.")
    if set(function.roles) == {Role.POSITION} and (np.diff(function.parameters) < 0).any():
        raise UnreadableError("The points of a set must run from left to right.")
    if function.shape == "cosinemf" and function.parameters[1] < 0:
        raise UnreadableError("The width of a cosine cannot be negative.")
    values = (abs(value) if role is Role.WIDTH else value for value, role in pairs)
    return of_function(replace(function, parameters=tuple(values)))


def extent(membership: Membership) -> list[float]:
    """The places that a range must hold, by jFuzzyLogic's rule for a variable that has none."""
    function = membership.function
    values = function.parameters if function else ()
    pairs = list(zip(values[::2], values[1::2], strict=False))
    match function and function.shape:
        case "gaussmf" | "gauss2mf":
            return [pairs[0][1] - 4 * pairs[0][0], pairs[-1][1] + 4 * pairs[-1][0]]
        case "sigmf" | "dsigmf" | "psigmf":
            return [centre + side / slope for slope, centre in pairs for side in (-9, 9)]
        case "gbellmf":
            width, slope, centre = values
            return [centre + side * width * 999 ** min(0.5 / slope, 9) for side in (-1, 1)]
    return list(membership.knots)
