"""The vector of a design, and the way back to designs and to the engine's arrays."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from it2studio.design import Design, parse_design
from it2studio.engine import System
from it2studio.engine.packing import refresh
from it2studio.errors import InputError
from it2studio.learning.parameters import Array, Parameter, box
from it2studio.learning.space import inventory
from it2studio.learning.space.consequents import Consequents
from it2studio.learning.space.slots import Part, Place, Slot, item_at, path_of, plain, tidy


class ParameterSpace:
    """The tunable numbers of a design.

    ``start`` stands for the design exactly, so a type-1 design is a point of its type-2 space.
    Without ``type2``, footprints stay as they are. ``locks`` are paths of what must not move.
    ``symmetric`` moves mirrored sets and rules together. ``extras`` are further numbers of the
    caller's, which come last in the vector. Lines tilt about ``pivot``, by default mid-range.
    """

    def __init__(
        self,
        design: Design | System,
        type2: bool = True,
        locks: Sequence[str] = (),
        *,
        extras: Sequence[Parameter] = (),
        symmetric: bool = False,
        pivot: ArrayLike | None = None,
    ) -> None:
        self._design = design.design if isinstance(design, System) else design
        self._system = System(self._design)
        data = self._design.to_dict()
        middle = [np.mean(variable.range) for variable in self._design.inputs]
        self._consequents = Consequents(
            self._design, self._system.packed, np.array(middle if pivot is None else pivot, float)
        )
        parts = inventory.parts_of(data)
        placed = [(part.place, slot) for part in parts for slot in part.slots]
        self._first_consequent = len(placed)
        placed += [(entry.place, s) for entry in self._consequents.entries for s in entry.slots]
        names = [f"{path_of(place)}.{slot.key}" for place, slot in placed]
        inventory.check_locks(data, locks, names)

        held = set(locks)
        free = [
            (type2 or not slot.footprint) and not (held and held & _holders(name))
            for name, (_, slot) in zip(names, placed, strict=True)
        ]
        self.parameters: list[Parameter] = []
        self.slots: list[tuple[Place, Slot]] = []
        self._starts = np.array([slot.start for _, slot in placed])
        self._limits = np.array([slot.bounds for _, slot in placed]).reshape(-1, 2).T
        self._columns = np.zeros(len(placed), dtype=np.intp)
        self._signs = np.zeros(len(placed))
        self._choose(placed, names, free, inventory.twins_of(data) if symmetric else {})
        self.parameters += extras
        self.lower, self.upper, self.start = box(self.parameters)

        ends = np.cumsum([len(part.slots) for part in parts], dtype=int)
        spans = [slice(end - len(part.slots), end) for part, end in zip(parts, ends, strict=True)]
        self._parts = [(p, s) for p, s in zip(parts, spans, strict=True) if self._signs[s].any()]
        self._arrays = {
            name: getattr(self._system.packed, name).copy()
            for name in ("functions", "inputs", "outputs")
        }

    def _choose(
        self,
        placed: list[tuple[Place, Slot]],
        names: list[str],
        free: list[bool],
        twins: dict[Place, Place],
    ) -> None:
        """Make a parameter of each free slot, or of each pair of mirrored ones."""
        numbers = {(place, slot.key): number for number, (place, slot) in enumerate(placed)}
        for number, (place, slot) in enumerate(placed):
            twin = numbers.get((twins.get(place, ()), slot.mirror or slot.key))
            if not free[number] or self._signs[number] or (twin == number and slot.sign < 0):
                continue
            lower, upper = slot.bounds
            if twin is not None and twin != number:
                other = placed[twin][1]
                back, forth = sorted(slot.sign * (end - other.start) for end in other.bounds)
                lower, upper = max(lower, slot.start + back), min(upper, slot.start + forth)
            if lower >= upper or (twin is not None and not free[twin]):
                continue
            if twin is not None:
                self._columns[twin], self._signs[twin] = len(self.parameters), slot.sign
            self._columns[number], self._signs[number] = len(self.parameters), 1
            self.parameters.append(Parameter(names[number], slot.start, lower, upper))
            self.slots.append((place, slot))

    def systems(self, vectors: ArrayLike) -> Iterator[System]:
        """For each row, a system that evaluates as its design would.

        It is the same system each time, rewritten in place, so use it before asking for the next.
        """
        moves = self._moves(vectors)
        values = np.clip(self._starts + moves, *self._limits)  # Rounding may overshoot.
        arrays = {name: np.repeat(each[None], len(moves), 0) for name, each in self._arrays.items()}
        for part, span in self._parts:
            part.write(part.fields(_by_key(part, values[:, span])), arrays)
        packed = self._system.packed
        for first in range(0, len(moves), 32):  # In batches, as the tables can be large.
            tables = self._consequents.tables(moves[first : first + 32, self._first_consequent :])
            for row, table in enumerate(tables, first):
                packed.consequents[:] = table
                for name, array in arrays.items():
                    getattr(packed, name)[:] = array[row]
                refresh(packed)
                yield self._system

    def system(self, vector: ArrayLike) -> System:
        """``systems`` for one vector."""
        return next(self.systems(np.asarray(vector)[None]))

    def design(self, vector: ArrayLike) -> Design:
        """The design that a vector stands for. What has not moved is left as it was written."""
        moves = self._moves(np.asarray(vector)[None])
        values = np.clip(self._starts + moves, *self._limits)
        data = self._design.to_dict()
        for part, span in self._parts:
            if moves[0, span].any():
                item = item_at(data, part.place)
                item.update(plain(part.fields(_by_key(part, values[:, span]))))
                tidy(item)
        first = self._first_consequent
        (table,) = self._consequents.tables(moves[:, first:])
        for entry in self._consequents.entries:
            if moves[0, first : (first := first + len(entry.slots))].any():
                written = self._consequents.written(entry, table)
                item_at(data, entry.place[:-1])[entry.place[-1]] = written
        return parse_design(data)

    def _moves(self, vectors: ArrayLike) -> Array:
        """How far each slot is from its start."""
        rows = np.asarray(vectors, dtype=float)
        if rows.ndim != 2 or rows.shape[1] != len(self.start):
            raise InputError.at("vector", f"Give {len(self.start)} numbers for each design.")
        if not self.slots:
            return np.zeros((len(rows), len(self._starts)))
        moves: Array = (rows - self.start)[:, self._columns] * self._signs
        return moves


def _holders(name: str) -> set[str]:
    # A lock on a width or a mean holds its spread too.
    return inventory.prefixes(name) | {name.removesuffix("_spread")}


def _by_key(part: Part, values: Array) -> dict[str, Array]:
    return dict(zip((slot.key for slot in part.slots), values.T, strict=True))
