"""How far each set of a variable may move while the sets keep their order and their cover."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from it2studio.design.edits.shapes import function_of
from it2studio.learning.state import Json

REACH = 0.45  # Of the way to a neighbour, so that two sets never meet.


@dataclass(frozen=True)
class Leeway:
    """A set's middle may move ``left`` and ``right``. ``twin`` is the set that mirrors it."""

    left: float
    right: float
    twin: int
    before: Json | None
    after: Json | None
    low: float
    high: float

    @property
    def span(self) -> float:
        return self.high - self.low


def leeways(sets: Sequence[Json], low: float, high: float) -> list[Leeway]:
    middles = [middle(item, low, high) for item in sets]
    order = [int(index) for index in np.argsort(middles, kind="stable")]
    # Outer sets, which have no neighbour on one side, may go a little beyond the range.
    outside = 0.5 * (high - low) / max(len(sets), 1)
    found = {}
    for rank, index in enumerate(order):
        here = middles[index]
        below = [other for other in middles if other < here]
        above = [other for other in middles if other > here]
        found[index] = Leeway(
            REACH * (here - max(below)) if below else max(here - low + outside, 0.0),
            REACH * (min(above) - here) if above else max(high + outside - here, 0.0),
            order[-1 - rank],
            sets[order[rank - 1]] if rank else None,
            sets[order[rank + 1]] if rank + 1 < len(order) else None,
            low,
            high,
        )
    return [found[index] for index in range(len(sets))]


def middle(item: Json, low: float, high: float) -> float:
    """Where a set lies, for putting sets in order."""
    if item["shape"] == "gaussian":
        return float(np.mean(item["mean"]))
    if item["shape"] == "trapezoid":
        b, c = item["upper"][1:3]
        return float(b if b == c else np.clip([b, c], low, high).mean())
    shape, values = function_of(item)
    return shape.middle(values)
