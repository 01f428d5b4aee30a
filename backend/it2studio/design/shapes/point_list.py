"""The shape that is a list of points joined by straight lines, as in FCL.

Its values are x0, grade0, x1, grade1 and so on. Their number varies, so it has no formula.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, Field

from it2studio.design.fields import Number, Part
from it2studio.design.limits import MOST_POINTS
from it2studio.design.shapes.declaration import Fis, Foot, Shape, Values
from it2studio.design.shapes.parameters import Role

Array = NDArray[np.float64]
Points = tuple[tuple[float, float], ...]


def _left_to_right(points: Points) -> Points:
    for number, ((before, _), (x, _)) in enumerate(pairwise(points), start=2):
        if x < before:
            raise ValueError(
                f"Put the points in order, from left to right: point {number} is at {x:g}, "
                f"and the one before it at {before:g}."
            )
    return points


_Grade = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=1)]
_Points = Annotated[
    tuple[tuple[Number, _Grade], ...],
    Field(
        min_length=1,
        max_length=MOST_POINTS,
        description="Each point as [x, grade], from left to right. A repeated x is a vertical "
        "edge, at which the greatest of its grades holds.",
    ),
    AfterValidator(_left_to_right),
]


def _columns(values: Values) -> tuple[Array, Array]:
    return np.array(values[::2], dtype=float), np.array(values[1::2], dtype=float)


def _flat(xs: Array, grades: Array) -> list[float]:
    values: list[float] = np.column_stack([xs, grades]).ravel().tolist()
    return values


def _flanks(grades: Array) -> list[tuple[int, int]]:
    """The first and last point of each rise and each fall, terraces included."""
    steps = np.sign(np.diff(grades))
    moving = np.flatnonzero(steps)
    runs = np.split(moving, np.flatnonzero(np.diff(steps[moving])) + 1)
    return [(int(run[0]), int(run[-1]) + 1) for run in runs if len(run)]


def _around(values: Values, x: float) -> tuple[float, float, float]:
    """The grade just before x, at x, and just after it."""
    xs, grades = _columns(values)
    if len(here := grades[xs == x]):
        return here[0], here.max(), here[-1]
    return (float(np.interp(x, xs, grades)),) * 3


class PointList(Shape):
    def fields(self) -> dict[str, Any]:
        return {"points": _Points}

    def values(self, curve: Mapping[str, Any] | Part) -> list[Any]:
        fields = vars(curve) if isinstance(curve, Part) else curve
        return [value for point in fields["points"] for value in point]

    def curve(self, values: Sequence[Any]) -> dict[str, Any]:
        pairs = zip(values[::2], values[1::2], strict=True)
        return {"shape": self.name, "points": [list(pair) for pair in pairs]}

    def roles(self, values: Values) -> list[Role]:
        return [Role.POSITION, Role.GRADE] * (len(values) // 2)

    def start(self) -> list[float]:
        return [-2, 0, -1, 0.5, 0, 1, 1, 0.5, 2, 0]

    def extent(self, values: Values) -> tuple[float, float]:
        xs, grades = _columns(values)
        # Of the first highest stretch, and the flanks that lead down from it.
        first = last = int(grades.argmax())
        while last + 1 < len(xs) and grades[last + 1] == grades[first]:
            last += 1
        flanks = [xs[end] - xs[at] for at, end in _flanks(grades) if end == first or at == last]
        width = xs[last] - xs[first] + max(flanks, default=0)
        return float(xs[first] + xs[last]) / 2, float(width) / 2

    def middle(self, values: Values) -> float:
        return self.extent(values)[0]

    def landmarks_of(self, values: Values) -> list[float]:
        return self.positions(values)

    def edges(self, values: Values) -> list[float]:
        xs, grades = _columns(values)
        return sorted(set(xs[1:][(np.diff(xs) == 0) & (np.diff(grades) != 0)].tolist()))

    def feet(self, values: Values) -> list[Foot]:
        raised = np.flatnonzero(values[1::2]).tolist()
        if not raised:
            return []
        before = [Foot(2 * point, 2 * raised[0]) for point in reversed(range(raised[0]))]
        after = range(raised[-1] + 1, len(values) // 2)
        return before + [Foot(2 * point, 2 * raised[-1]) for point in after]

    def widened(self, values: Values, share: float) -> list[float]:
        """Each flank is stretched about its top. Two feet share the level stretch between them."""
        xs, grades = _columns(values)
        moves = np.zeros(len(xs))
        flanks = _flanks(grades)
        for number, (first, last) in enumerate(flanks):
            rises = grades[last] > grades[first]
            top, foot, neighbour = (last, first, number - 1) if rises else (first, last, number + 1)
            length = xs[last] - xs[first]
            other = flanks[neighbour][int(rises)] if 0 <= neighbour < len(flanks) else None
            room = length if other is None else min(abs(xs[other] - xs[foot]), length)
            flank = slice(first, last + 1)
            moves[flank] += (xs[flank] - xs[top]) * (room / length if length else 0)
            if other is None:
                moves[slice(foot) if rises else slice(foot + 1, None)] = moves[foot]
            elif rises and other + 1 < foot:
                ends = [other, foot]
                moves[other + 1 : foot] = np.interp(xs[other + 1 : foot], xs[ends], moves[ends])
        # Feet that meet may pass each other by rounding.
        return _flat(np.maximum.accumulate(xs + share * moves), grades)

    def between(self, one: Values, other: Values) -> list[float] | None:
        """Point by point if the two have the same grades, as after a blur; or else by grade."""
        if list(one[1::2]) == list(other[1::2]):
            return super().between(one, other)
        values: list[float] = []
        for x in sorted({*one[::2], *other[::2]}):
            grades = np.mean([_around(one, x), _around(other, x)], axis=0).tolist()
            for before, grade in pairwise([None, *grades]):
                values += [x, grade] if grade != before else []
        return values if len(values) <= 2 * MOST_POINTS else None


PIECEWISE_LINEAR = PointList(
    name="piecewise_linear",
    title="Points",
    description="Straight lines through points. The first and last grade continue outwards.",
    straight=True,
    fis=Fis("discretemf", only_in="fuzzylite"),
)
