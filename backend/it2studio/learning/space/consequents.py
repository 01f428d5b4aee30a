"""Numbers, intervals and lines in rules as slots. A design can have hundreds, so they are decoded
together."""

from dataclasses import dataclass

import numpy as np

from it2studio.design import Design, Line, TwoLines
from it2studio.design.classes import SCORE_RANGE
from it2studio.engine.layout import NUMERIC, Packed
from it2studio.learning.parameters import Array
from it2studio.learning.space.slots import Place, Slot
from it2studio.learning.state import Json


@dataclass(frozen=True)
class Entry:
    """One rule's consequent for one output. ``sloped`` is None unless it is a line."""

    place: Place
    output: int
    rule: int
    sloped: list[int] | None
    slots: list[Slot]


class Consequents:
    """A line is its value at the ``pivot`` and its slopes, so that a slope tilts it without lifting
    it. The spread is half the distance between the two ends."""

    def __init__(self, design: Design, packed: Packed, pivot: Array) -> None:
        self._names = [variable.name for variable in design.inputs]
        self._start, self._pivot = packed.consequents.copy(), pivot
        self._are_shares = design.classifier is not None
        self.entries = [
            self._entry(design, int(output), int(rule))
            for output, rule in np.argwhere(packed.terms == NUMERIC)
        ]
        # Where each slot lands in [output, rule, term]; the spread has a last term of its own.
        cells = [
            (entry.output, entry.rule, -1 if slot.term is None else slot.term)
            for entry in self.entries
            for slot in entry.slots
        ]
        self._cells = np.array(cells, dtype=np.intp).reshape(-1, 3).T

    def _entry(self, design: Design, output: int, rule: int) -> Entry:
        variable = design.outputs[output]
        low, high = variable.range
        span, consequent = high - low, design.rules[rule].consequents[variable.name]
        lines = [consequent] if isinstance(consequent, Line) else []
        if isinstance(consequent, TwoLines):
            lines = [consequent.lower, consequent.upper]
        named = {name for line in lines for name in line.slopes}
        named -= {each.name for each in design.inputs if each.categories}
        sloped = [number for number, name in enumerate(self._names) if name in named]

        table = self._start[output, rule]
        left, right = table[:, 0] + table[:, 1:] @ self._pivot
        value, spread = float(left + right) / 2, float(right - left) / 2
        # A line's value at the pivot, which may be far from its rule, need not be in the range.
        bounds = (value - span, value + span) if lines else (low, high)
        slots = [Slot("value", value, *bounds, span, sign=-1, term=0)]
        for number in sloped:
            slope = float(table[:, number + 1].mean())
            steep = span / float(np.ptp(design.inputs[number].range))
            key = f"slopes.{self._names[number]}"
            slots.append(Slot(key, slope, slope - steep, slope + steep, steep, term=number + 1))
        slots.append(Slot("spread", spread, 0.0, span / 4, span / 4, footprint=True))
        place = ("rules", rule, "then", variable.name)
        return Entry(place, output, rule, sloped if lines else None, slots)

    def tables(self, moves: Array) -> Array:
        """The engine's table of consequents for each row of ``moves`` from the start."""
        outputs, rules, _, terms = self._start.shape
        change = np.zeros((len(moves), outputs, rules, terms + 1))
        change[:, self._cells[0], self._cells[1], self._cells[2]] = moves
        change[..., 0] -= change[..., 1:-1] @ self._pivot
        tables: Array = self._start + change[:, :, :, None, :-1]
        tables[..., 0] += change[..., -1:] * [-1.0, 1.0]
        return tables.clip(*SCORE_RANGE) if self._are_shares else tables

    def written(self, entry: Entry, table: Array) -> float | list[float] | Json:
        """An entry as the design file has it."""
        ends = table[entry.output, entry.rule].tolist()
        if entry.sloped is None:
            low, high = sorted(end[0] for end in ends)
            return low if low == high else [low, high]
        lower, upper = (
            {"constant": end[0], "slopes": {self._names[n]: end[n + 1] for n in entry.sloped}}
            for end in ends
        )
        return lower if lower == upper else {"lower": lower, "upper": upper}
