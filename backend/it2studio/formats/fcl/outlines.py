"""Any membership function as a list of points: exactly, if it is made of straight lines."""

from typing import NamedTuple

import numpy as np

from it2studio import budget
from it2studio.design.limits import MOST_POINTS
from it2studio.formats.fcl.memberships import ROUNDING, Array, Membership, Point, fewest
from it2studio.formats.fcl.source import Span

_EVEN_PLACES = 2001
# Places beside each knot, as shares of the span, at which a narrow peak is found.
_BESIDE = np.outer((-1, 1), np.geomspace(1e-7, 1e-2, 100)).ravel()
_MOST_KNOTS = MOST_POINTS // 8
_SECONDS_PER_PLACE = 2e-8


class Outline(NamedTuple):
    """``error`` is the largest difference in grade that was found."""

    points: list[Point]
    error: float = 0.0


def outline(membership: Membership, span: Span, tolerance: float) -> Outline:
    """A curve is followed over ``span`` and its knots, to ``tolerance`` × √grade if it can be."""
    knots = np.unique(membership.knots)
    if membership.is_straight and len(corners := _corners(membership, knots)) <= MOST_POINTS:
        return Outline(corners)
    ends = np.hstack([knots, span])
    places = [np.linspace(ends.min(), ends.max(), _EVEN_PLACES), *_around(knots)]
    start = knots if len(knots) <= _MOST_KNOTS else knots[:0]
    places.append(np.add.outer(start, _BESIDE * np.ptp(span)).ravel().clip(ends.min(), ends.max()))
    xs = np.unique(np.hstack(places))
    budget.spend(MOST_POINTS * len(xs) * _SECONDS_PER_PLACE)
    grades = membership.grade(xs).clip(0, 1)
    # Low grades need to be closer, since weak firings are divided by their sum.
    weights = (grades + ROUNDING) ** -0.5
    chosen = np.isin(xs, start)
    chosen[[0, -1]] = True
    while True:
        errors = abs(np.interp(xs, xs[chosen], grades[chosen]) - grades)
        relative = errors * weights
        worst = relative.argmax()
        if not relative[worst] > tolerance or chosen.sum() == MOST_POINTS:
            points = zip(xs[chosen].tolist(), grades[chosen].tolist(), strict=True)
            return Outline(fewest(list(points)), float(errors.max()))
        chosen[worst] = True


def widened(span: Span) -> Span:
    """How far a curve is followed on an input that is not clamped."""
    return 2 * span[0] - span[1], 2 * span[1] - span[0]


def _around(knots: Array) -> list[Array]:
    return [np.nextafter(knots, -np.inf), knots, np.nextafter(knots, np.inf)]


def _corners(membership: Membership, knots: Array) -> list[Point]:
    places = _around(knots)
    grades = [membership.grade(x).clip(0, 1) for x in places]
    points: list[Point] = []
    for before, x, after, left, here, right in np.transpose([*places, *grades]).tolist():
        # The top of a vertical edge holds there, so an edge whose foot holds stands just beside x.
        if abs(left - here) > ROUNDING:
            points.append((x if left < here else before, round(left, 12)))
        points.append((x, here))
        if abs(right - here) > ROUNDING:
            points.append((x if right < here else after, round(right, 12)))
    return fewest(sorted(points, key=lambda point: point[0]))
