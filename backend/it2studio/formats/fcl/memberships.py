"""Membership functions, and the ones that hedges and operators make of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from it2studio.design.limits import MOST_POINTS
from it2studio.design.shapes import FormulaShape, Role
from it2studio.formats.fcl.source import Span
from it2studio.formats.fis.shapes import Function

Array = NDArray[np.float64]
Point = tuple[float, float]

# Grades that differ by less are the same but for rounding.
ROUNDING = 1e-9
# As fuzzylite defines them.
HEDGES: dict[str, Callable[[Array], Array]] = {
    "not": lambda g: 1 - g,
    "very": np.square,
    "somewhat": np.sqrt,
    "extremely": lambda g: np.where(g <= 0.5, 2 * g**2, 1 - 2 * (1 - g) ** 2),
    "seldom": lambda g: np.where(g <= 0.5, np.sqrt(g / 2), 1 - np.sqrt((1 - g) / 2)),
}
_OPERATORS: dict[str, Callable[[Array, Array], Array]] = {
    "minimum": np.minimum,
    "maximum": np.maximum,
    "product": np.multiply,
    "probabilistic_sum": lambda a, b: a + b - a * b,
}
_POWERS = {"very": 2.0, "somewhat": 0.5}
_EASED = {"trapmf": "pimf", "linsmf": "smf", "linzmf": "zmf"}


@dataclass(frozen=True)
class Membership:
    """It is smooth between its ``knots``, and if it ``is_straight``, level beyond them.

    ``function`` is the same function as one of the studio's shapes, if it has such a one.
    """

    grade: Callable[[Array], Array]
    knots: tuple[float, ...]
    is_straight: bool = False
    function: Function | None = None


def of_function(function: Function) -> Membership:
    shape = function.declared
    values = shape.values(function.to_curve())
    if not isinstance(shape, FormulaShape):
        grades = [grade * function.height for grade in values[1::2]]
        return of_points(list(zip(values[::2], grades, strict=True)))
    named = dict(zip(shape.names, values, strict=True))
    return Membership(
        lambda x: function.height * shape.formula.evaluate({"x": x, **named}),
        tuple(shape.landmarks_of(values)),
        shape.straight,
        function,
    )


def of_points(points: Sequence[Point]) -> Membership:
    """Straight lines through points from left to right. At a vertical edge its top holds."""
    xs, grades = np.transpose(points)
    places, starts = np.unique(xs, return_index=True)
    tops = np.maximum.reduceat(grades, starts)

    def grade(x: Array) -> Array:
        nearest = np.searchsorted(places, x).clip(max=len(places) - 1)
        found: Array = np.where(places[nearest] == x, tops[nearest], np.interp(x, xs, grades))
        return found

    return Membership(grade, tuple(places.tolist()), True, _simplest(fewest(points)))


def fewest(points: Sequence[Point]) -> list[Point]:
    """The same list without the points that are repeated, or level with both neighbours."""
    distinct = [point for point, _ in groupby(points)]
    grades = [distinct[0][1], *(grade for _, grade in distinct), distinct[-1][1]]
    kept = [point for n, point in enumerate(distinct) if len(set(grades[n : n + 3])) > 1]
    return kept or distinct[:1]


def _simplest(points: list[Point]) -> Function | None:
    xs = tuple(x for x, _ in points)
    height = max(grade for _, grade in points)
    match [grade / (height or 1) for _, grade in points]:
        case [0, 1, 0] | [0, 1, 1, 0]:
            return Function("trapmf", (*xs[:2], *xs[-2:]), height)
        case [0, 1]:
            return Function("linsmf", xs, height)
        case [1, 0]:
            return Function("linzmf", xs, height)
    flat = tuple(value for point in points for value in point)
    return Function("discretemf", flat) if len(points) <= MOST_POINTS else None


def hedged(hedge: str, inner: Membership) -> Membership:
    function = inner.function
    if function and hedge in _POWERS and function.shape in ("gaussmf", "gauss2mf"):
        power, pairs = _POWERS[hedge], zip(function.parameters, function.roles, strict=True)
        scaled = (value / power**0.5 if role is Role.WIDTH else value for value, role in pairs)
        return of_function(Function(function.shape, tuple(scaled), function.height**power))
    if function and hedge == "extremely" and function.shape in _EASED and function.height == 1:
        return of_function(replace(function, shape=_EASED[function.shape]))
    is_straight = inner.is_straight and hedge == "not"
    return Membership(lambda x: HEDGES[hedge](inner.grade(x).clip(0, 1)), inner.knots, is_straight)


def combined(operator: str, one: Membership, other: Membership) -> Membership:
    knots = np.union1d(one.knots, other.knots)
    is_straight = one.is_straight and other.is_straight and operator in ("minimum", "maximum")
    if is_straight:
        starts, ends = np.nextafter(knots[:-1], np.inf), np.nextafter(knots[1:], -np.inf)
        before, after = (one.grade(x) - other.grade(x) for x in (starts, ends))
        cross = (before * after < 0) & (np.minimum(abs(before), abs(after)) > ROUNDING)
        shares = before[cross] / (before - after)[cross]
        knots = np.union1d(knots, starts[cross] + shares * (ends - starts)[cross])
    return Membership(
        lambda x: _OPERATORS[operator](one.grade(x), other.grade(x)),
        tuple(knots.tolist()),
        is_straight,
    )


def clamped(inner: Membership, span: Span) -> Membership:
    """The function that keeps, beyond each end of ``span``, its grade at that end."""
    knots = np.union1d(np.clip(inner.knots, *span), span)
    return Membership(
        lambda x: inner.grade(x.clip(*span)), tuple(knots.tolist()), inner.is_straight
    )
