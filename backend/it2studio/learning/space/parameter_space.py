"""The vector of a design, and the way back to designs and to the engine's arrays."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, repeat
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from it2studio.design import Design, parse_design
from it2studio.engine import System
from it2studio.engine.arguments import design_of
from it2studio.engine.layout import Packed
from it2studio.engine.packing import refresh
from it2studio.errors import InputError
from it2studio.learning.parameters import Array, Parameter, box
from it2studio.learning.space import inventory
from it2studio.learning.space.consequents import Consequents
from it2studio.learning.space.formulas import Formulas
from it2studio.learning.space.slots import Part, Place, Slot, item_at, path_of, plain, tidy

# The engine's arrays that all systems of a space share, unless formulas have numbers to tune.
SHARED_ARRAYS = ("weights", "sets", "rules", "terms", "programs", "formulas")


class ParameterSpace:
    """A design's tunable numbers as a vector. Every vector within the bounds is a valid design.

    Parameters
    ----------
    design : Design or System
        Where tuning starts. A type-1 design is a point of its own type-2 space.
    type2 : bool, default True
        If false, the footprints stay as they are.
    locks : sequence of str
        Paths of what must not move, such as ``"inputs[0].sets[1]"`` or ``"rules"``.
    extras : sequence of Parameter
        Further numbers of your own, which come last in the vector.
    symmetric : bool, default False
        Whether mirrored sets and rules move together.
    pivot : array_like, optional
        The point about which lines tilt. By default, the middle of the inputs' ranges.

    Attributes
    ----------
    start, lower, upper : ndarray
        The vector of `design` itself, and the bounds.
    parameters : list of Parameter
        What each number is.

    Examples
    --------
    >>> import it2studio
    >>> from it2studio.learning import ParameterSpace
    >>> space = ParameterSpace(it2studio.load("pi-controller"))
    >>> len(ParameterSpace(space.design(space.start), type2=False).start)
    12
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
        self._design = design_of(design)
        locks = [locks] if isinstance(locks, str) else locks
        self._system = System(self._design)
        data = self._design.to_dict()
        middle = [np.mean(variable.range) for variable in self._design.inputs]
        self._consequents = Consequents(
            self._design, self._system.packed, np.array(middle if pivot is None else pivot, float)
        )
        twins = inventory.twins_of(data) if symmetric else {}
        self._formulas = Formulas(self._design, twins)
        if self._formulas.entries:
            self._system.packed = self._formulas.with_own_numbers(self._system.packed)
        parts = inventory.parts_of(data)
        placed = [(part.place, slot) for part in parts for slot in part.slots]
        self._first_consequent = len(placed)
        placed += [(entry.place, s) for entry in self._consequents.entries for s in entry.slots]
        self._first_formula = len(placed)
        placed += [(entry.place, s) for entry in self._formulas.entries for s in entry.slots]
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
        self._choose(placed, names, free, twins)
        self.parameters += extras
        self.lower, self.upper, self.start = box(self.parameters)

        ends = np.cumsum([len(part.slots) for part in parts], dtype=int)
        spans = [slice(end - len(part.slots), end) for part, end in zip(parts, ends, strict=True)]
        self._parts = [(p, s) for p, s in zip(parts, spans, strict=True) if self._signs[s].any()]
        self._arrays = {
            name: getattr(self._system.packed, name) for name in ("functions", "inputs", "outputs")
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
        """Make a system for each vector, faster than one at a time.

        Parameters
        ----------
        vectors : array_like, shape (n, parameters)
            Such as an optimiser's generation.

        Yields
        ------
        System
            As `system` gives it.

        Examples
        --------
        >>> import it2studio
        >>> from it2studio.learning import ParameterSpace
        >>> space = ParameterSpace(it2studio.load("pi-controller"))
        >>> [each.evaluate([0, 0]).round(1) for each in space.systems([space.lower, space.upper])]
        [array([[-1.]]), array([[1.]])]
        """
        moves = self._moves(vectors)
        values = (self._starts + moves).clip(*self._limits)  # Rounding may overshoot.
        arrays = {name: each[None].repeat(len(moves), 0) for name, each in self._arrays.items()}
        for part, span in self._parts:
            part.write(part.fields(_by_key(part, values[:, span])), arrays)
        rows = self._unmoved() | arrays | {"consequents": self._tables(moves)}
        if self._formulas.entries:
            rows["formulas"] = chain.from_iterable(
                self._formulas.programs(some[:, self._first_formula :]) for some in _batches(moves)
            )
        fields = [rows[name] for name in Packed._fields]
        for move, packed in zip(moves[:, None], map(Packed, *fields), strict=True):
            refresh(packed)
            yield self._system.variant(packed, partial(self._written, move))

    def _unmoved(self) -> dict[str, Iterable[Any]]:
        """Each of the start's arrays over and over: shared, or copied if ``refresh`` writes it."""
        return {
            name: repeat(array) if name in SHARED_ARRAYS else map(np.ndarray.copy, repeat(array))
            for name, array in zip(Packed._fields, self._system.packed, strict=True)
        }

    def _tables(self, moves: Array) -> Iterator[Array]:
        for some in _batches(moves):
            tables = self._consequents.tables(some[:, self._first_consequent : self._first_formula])
            if self._formulas.entries:
                self._formulas.widen(tables, some[:, self._first_formula :])
            yield from np.ascontiguousarray(tables)

    def system(self, vector: ArrayLike) -> System:
        """Make the system that a vector stands for, much faster than by way of `design`.

        Parameters
        ----------
        vector : array_like, shape (parameters,)
            Numbers between `lower` and `upper`.

        Returns
        -------
        System
            One of its own, which can be kept, saved and pickled.

        Examples
        --------
        >>> import it2studio
        >>> from it2studio.learning import ParameterSpace
        >>> space = ParameterSpace(it2studio.load("pi-controller"))
        >>> space.system(space.upper).to_dict() == space.design(space.upper).to_dict()
        True
        """
        return next(self.systems(np.asarray(vector)[None]))

    def design(self, vector: ArrayLike) -> Design:
        """Write the design that a vector stands for.

        Parameters
        ----------
        vector : array_like, shape (parameters,)
            Numbers between `lower` and `upper`.

        Returns
        -------
        Design
            What has not moved is left as it was written.

        Examples
        --------
        >>> import it2studio
        >>> from it2studio.learning import ParameterSpace
        >>> space = ParameterSpace(it2studio.load("pi-controller"))
        >>> space.design(space.start).inputs[0].sets[0].sigma
        (0.5, 0.7)
        """
        return self._written(self._moves(np.asarray(vector)[None]))

    def _written(self, moves: Array) -> Design:
        values = np.clip(self._starts + moves, *self._limits)
        data = self._design.to_dict()
        for part, span in self._parts:
            if moves[0, span].any():
                item = item_at(data, part.place)
                item.update(plain(part.fields(_by_key(part, values[:, span]))))
                tidy(item)
        first = self._first_consequent
        (table,) = self._consequents.tables(moves[:, first : self._first_formula])
        for entry in self._consequents.entries:
            if moves[0, first : (first := first + len(entry.slots))].any():
                written = self._consequents.written(entry, table)
                item_at(data, entry.place[:-1])[entry.place[-1]] = written
        for place, consequent in self._formulas.written(moves[0, first:]).items():
            item_at(data, place[:-1])[place[-1]] = consequent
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


def _batches(moves: Array) -> Iterator[Array]:
    """A few candidates at a time, as their tables can be large."""
    return (moves[first : first + 32] for first in range(0, len(moves), 32))


def _holders(name: str) -> set[str]:
    # A lock on a width or a mean holds its spread too.
    return inventory.prefixes(name) | {name.removesuffix("_spread")}


def _by_key(part: Part, values: Array) -> dict[str, Array]:
    return dict(zip((slot.key for slot in part.slots), values.T, strict=True))
