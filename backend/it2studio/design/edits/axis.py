"""A variable's sets in the order of their centres."""

from bisect import bisect_left, bisect_right
from copy import deepcopy

from it2studio.design.edits.drafts import Draft
from it2studio.design.edits.names import is_between
from it2studio.design.edits.ranges import stretch_set
from it2studio.design.edits.shapes import centre_of
from it2studio.design.limits import LONGEST_NAME

# Centres are rounded, so distances that differ by less than this share of a space are equal.
TIE = 0.005


class Axis:
    """``places`` gives each set's centre by name, from left to right.

    A centre beyond the range, as a shoulder's often is, counts as the range's end.
    """

    def __init__(self, sets: list[Draft], within: list[float]) -> None:
        self.sets = sets
        self.low, self.high = within
        self._index()

    def _index(self) -> None:
        self.places = {
            each["name"]: min(max(centre_of(each), self.low), self.high)
            for each in sorted(self.sets, key=centre_of)
        }
        self._names, self._centres = list(self.places), list(self.places.values())

    def neighbours(self, place: float) -> tuple[str, str, float]:
        """The nearest set, the one on the other side of ``place``, and the share of the way to it.

        Half-way between two, the outer one is the nearest, which keeps a symmetric table so.
        """
        left = max(bisect_right(self._centres, place) - 1, 0)
        right = min(bisect_left(self._centres, place), len(self._names) - 1)
        space = self._centres[right] - self._centres[left]
        if space <= 0:
            return self._names[left], self._names[left], 0.0
        share = (place - self._centres[left]) / space
        if share < 0.5 + (TIE if 2 * place < self.low + self.high else -TIE):
            return self._names[left], self._names[right], share
        return self._names[right], self._names[left], 1 - share

    def nearest(self, place: float) -> str:
        return self.neighbours(place)[0]

    def _name_for(self, place: float) -> str:
        """The nearest name that has no sign yet, with the side of it: NB+ or NS-."""
        named = [each for each in self.sets if not is_between(each["name"])] or self.sets
        near = Axis(named, [self.low, self.high]).nearest(place)
        sign = "+" if place > self.places[near] else "-"
        name = near[: LONGEST_NAME // 2] + sign
        while name in self.places:
            name += sign
        return name

    def add_at(self, place: float) -> str:
        """Put a copy of a neighbour at ``place``, and return its name."""
        name = self._name_for(place)
        near, far, _ = self.neighbours(place)
        # The outer one may be a shoulder.
        inner = min(near, far, key=lambda each: abs(2 * self.places[each] - self.low - self.high))
        new = deepcopy(next(each for each in self.sets if each["name"] == inner)) | {"name": name}
        shift = place - centre_of(new)
        stretch_set(new, lambda x: x + shift, 1)
        self.sets.insert(sum(centre < place for centre in self._centres), new)
        self._index()
        return name
