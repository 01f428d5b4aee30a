"""The numbers in rules' formulas as slots."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from it2studio.design import Design
from it2studio.design.edits.formulas import from_texts
from it2studio.design.formulas import formulas_in_rules
from it2studio.engine.formulas import assembled, with_program
from it2studio.engine.layout import Packed, Programs
from it2studio.learning.parameters import Array
from it2studio.learning.space.formula_numbers import Number, Tunable
from it2studio.learning.space.slots import Place, Slot
from it2studio.learning.state import Json

PROBES = 32


@dataclass(frozen=True)
class Entry:
    """One rule's formulas for one output. Its last slot is the spread."""

    place: Place
    output: int
    rule: int
    ends: list[Tunable]
    slots: list[Slot] = field(default_factory=list)


class Formulas:
    """Two formulas that differ only in their numbers move together, as two lines do. The spread
    lowers the one and raises the other, and so makes two of a single formula."""

    def __init__(self, design: Design, twins: Mapping[Place, Place]) -> None:
        self._inputs = [each.name for each in design.inputs]
        self.entries = _entries(design)
        self._values = {n: v for e in self.entries for end in e.ends for n, v in end.values.items()}
        self._columns = {name: column for column, name in enumerate(self._values)}
        self._links: list[tuple[int, int, float]] = []
        """A slot, a number that it moves, and by how much."""
        self._spreads: list[int] = []
        by_place = {entry.place: entry for entry in self.entries}
        for entry in self.entries:
            span = float(np.ptp(design.outputs[entry.output].range))
            self._add_slots(entry, by_place.get(twins.get(entry.place, ())), span)

    def _add_slots(self, entry: Entry, twin: Entry | None, span: float) -> None:
        first = self._spreads[-1] + 1 if self._spreads else 0
        ends, spread = entry.ends, 0.0
        groups = {"formula": ends}
        if ends[0].shape != ends[-1].shape:
            groups = {"lower.formula": ends[:1], "upper.formula": ends[1:]}
        for key, group in groups.items():
            for place, number in group[0].numbers.items():
                start, scale = _middle(group, place), number.scale
                if number.is_constant:
                    spread = max(spread, group[-1].numbers[place].literal.value - start)
                for end in group:
                    self._link(first + len(entry.slots), end, end.numbers[place])
                sign = _mirrored_sign(entry, twin, place) if key == "formula" else 0
                bounds, name = (start - scale, start + scale), f"{key}[{place}]"
                mirror = name if sign else "none"
                entry.slots.append(Slot(name, start, *bounds, scale, mirror=mirror, sign=sign or 1))
        self._spreads.append(first + len(entry.slots))
        entry.slots.append(Slot("spread", spread, 0.0, span / 4, span / 4, footprint=True))

    def _link(self, slot: int, end: Tunable, number: Number) -> None:
        self._links.append((slot, self._columns[number.name], number.literal.sign))
        for constant in (each for each in end.numbers.values() if each.is_constant and number.lift):
            lift = constant.literal.sign * number.lift
            self._links.append((slot, self._columns[constant.name], lift))

    def with_own_numbers(self, packed: Packed) -> Packed:
        """The arrays with a program in which no two formulas share a number that can move."""
        formulas = [[end.formula for end in entry.ends] for entry in self.entries]
        program = assembled(formulas, self._inputs, self._values)
        uses = [(step, self._columns[name], sign) for step, name, sign in program.uses]
        self._steps, self._uses = program.steps, np.array(uses, np.intp).reshape(-1, 3).T
        return with_program(packed, [(e.output, e.rule) for e in self.entries], program)

    def _numbers(self, moves: Array) -> Array:
        """[candidate, number]."""
        slots, columns, rates = np.reshape(self._links, (-1, 3)).T
        numbers = np.tile(list(self._values.values()), (len(moves), 1))
        np.add.at(numbers.T, columns.astype(int), (moves[:, slots.astype(int)] * rates).T)
        return numbers

    def programs(self, moves: Array) -> Programs:
        """The engine's steps for each row of ``moves`` from the start."""
        steps, columns, signs = self._uses
        programs = np.tile(self._steps, (len(moves), 1))
        programs["number"][:, steps] = self._numbers(moves)[:, columns] * signs
        return programs

    def widen(self, tables: Array, moves: Array) -> None:
        """Put the spreads into the engine's tables of consequents."""
        outputs, rules = [e.output for e in self.entries], [e.rule for e in self.entries]
        for end, sign in enumerate((-1, 1)):
            tables[:, outputs, rules, end, 0] = sign * moves[:, self._spreads]

    def written(self, moves: Array) -> dict[Place, Json]:
        """Each consequent for one row of ``moves``, as the design file has it."""
        values = dict(zip(self._values, self._numbers(moves[None])[0].tolist(), strict=True))
        found = {}
        for entry, spread in zip(self.entries, moves[self._spreads].tolist(), strict=True):
            texts = [entry.ends[0].written(values, -spread), entry.ends[-1].written(values, spread)]
            is_one = texts[0] == texts[1] and (len(entry.ends) == 1 or spread != 0)
            found[entry.place] = from_texts(texts[:1] if is_one else texts)
        return found


def _entries(design: Design) -> list[Entry]:
    if not (found := list(formulas_in_rules(design.rules))):
        return []
    # Each probe has its mirror image, so that mirrored formulas stay so as they tilt.
    shares = np.random.default_rng(0).uniform(0, 1, (len(design.inputs), PROBES))
    probes = {
        each.name: np.interp(np.append(row, 1 - row), [0, 1], each.range)
        for each, row in zip(design.inputs, shares, strict=True)
    }
    outputs, entries = [each.name for each in design.outputs], []
    for rule, name, texts in found:
        output = outputs.index(name)
        span = float(np.ptp(design.outputs[output].range))
        ends = [Tunable(text, f"{output}.{rule}.{n}", probes, span) for n, text in enumerate(texts)]
        entries.append(Entry(("rules", rule, "then", name), output, rule, ends))
    return entries


def _middle(ends: list[Tunable], place: int) -> float:
    return sum(end.numbers[place].literal.value for end in ends) / len(ends)


def _mirrored_sign(entry: Entry, twin: Entry | None, place: int) -> int:
    """Whether the number in the mirrored rule moves alike (1), oppositely (-1) or freely (0)."""
    if twin is None or any(end.shape != entry.ends[0].shape for end in twin.ends):
        return 0
    if entry.ends[0].numbers[place].is_constant:
        return -1
    own, other = _middle(entry.ends, place), _middle(twin.ends, place)
    return 1 if own == other else -1 if own == -other else 0
