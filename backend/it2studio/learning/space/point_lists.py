"""A set whose upper function is a list of points, as slots."""

import numpy as np

from it2studio.design.shapes import Role
from it2studio.learning.parameters import Array
from it2studio.learning.space.curves import Curves
from it2studio.learning.space.leeway import REACH, Leeway
from it2studio.learning.space.slots import Place, Slot, Values
from it2studio.learning.state import Json

# A longer list is a sampled curve, and moves only as a whole.
MOST_FREE_POINTS = 32


class Points(Curves):
    """Each point also moves by itself, and takes the lower function along.

    Points keep their order, vertical edges stay vertical, and a grade of 0 or 1 stays as it is.
    """

    def __init__(self, place: Place, row: int, item: Json, leeway: Leeway) -> None:
        super().__init__(place, row, item, leeway)
        _, values = self.functions["upper"]
        points = values if len(values) <= 2 * MOST_FREE_POINTS else []
        self.xs, self.grades = sorted(set(points[::2])), points[1::2]
        gaps = np.diff(self.xs).tolist() or [0.0]
        for number, x in enumerate(self.xs):
            before, after = gaps[max(number - 1, 0)], gaps[min(number, len(gaps) - 1)]
            bounds, mirror = (x - REACH * before, x + REACH * after), len(self.xs) - 1 - number
            self.slots.append(
                Slot(f"x[{number}]", x, *bounds, before + after, mirror=f"x[{mirror}]", sign=-1)
            )
        self.slots += [
            Slot(f"grade[{n}]", grade, 0.01, 1.0, 1.0, mirror=f"grade[{len(self.grades) - 1 - n}]")
            for n, grade in enumerate(self.grades)
            if 0 < grade < 1
        ]

    def shaped(self, bound: str, values: Values) -> list[float | Array]:
        shape, start = self.functions[bound]
        if not self.xs:
            return list(start)
        moves = np.array([values[f"x[{number}]"] - x for number, x in enumerate(self.xs)])
        ranks, follows = np.arange(len(self.xs)), start[1::2] == self.grades
        found: list[float | Array] = []
        for index, (value, role) in enumerate(zip(start, shape.roles(start), strict=True)):
            if role is Role.POSITION:
                # A position between two of the points moves with both.
                shares = np.maximum(1 - abs(np.interp(value, self.xs, ranks) - ranks), 0)
                found.append(value + shares @ moves)
            elif role is Role.GRADE and follows:
                found.append(values.get(f"grade[{index // 2}]", value))
            else:
                found.append(value)
        return found
