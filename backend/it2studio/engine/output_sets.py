"""Output sets on sample points, and their centroids, however narrow the sets are."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from it2studio.engine import layout, shapes
from it2studio.engine.kernels import entry
from it2studio.engine.layout import (
    HEIGHT,
    LINEAR,
    LOGARITHM,
    UPPER,
    Array,
    Integers,
    Packed,
)

# Logarithms of grades that count as 0: one that underflows, and, as a share of a set's height,
# what a sample gets that lies on the set's foot but for rounding.
_UNDERFLOW, _ON_A_FOOT = -745.0, -20.0
# Each round of the search for the end of a support narrows it 64 times.
_SHARES, _ROUNDS = np.linspace(0, 1, 65)[1:-1], 10


def singleton_position(codes: Integers, functions: Array) -> float | None:
    """Where a set lies, if it has no width."""
    shape, values = shapes.unpacked(codes, functions, UPPER)
    return shape.singleton(values)


def is_singleton(codes: Integers, functions: Array) -> bool:
    return singleton_position(codes, functions) is not None


def _has_feet(codes: Integers) -> bool:
    return not shapes.any_fades(codes)


@dataclass(frozen=True)
class Term:
    """An output's set, or its complement, as a rule gives it."""

    codes: Integers
    functions: Array
    negated: bool
    low: float
    high: float
    position: float | None
    """Where the set lies, if it is a singleton."""

    @classmethod
    def of(cls, packed: Packed, row: int) -> Self:
        """The term with that row of ``Packed.footprints``."""
        number = packed.settings[layout.INPUT_SETS] + row // 2
        codes, functions = packed.sets[number], packed.functions[number]
        low, high = packed.outputs[codes[layout.VARIABLE], :2].tolist()
        return cls(codes, functions, bool(row % 2), low, high, singleton_position(codes, functions))

    def log_grades(self, places: Array) -> Array:
        """[LOWER | UPPER, place]."""
        found = shapes.log_grades(self.codes, self.functions, places)
        if not self.negated:
            return found
        with np.errstate(divide="ignore", under="ignore"):
            return np.log(-np.expm1(found[::-1]))

    def telling_places(self) -> Array:
        """The ends of the range and the landmarks between: the term is highest near one."""
        marks = shapes.landmarks(self.codes, self.functions)
        return np.union1d([self.low, self.high], marks.clip(self.low, self.high))

    def own_span(self, log_grades: Array) -> tuple[float, float] | None:
        """What to sample for the centroid, if not the range, on which it has these grades."""
        if self.position is not None and not self.negated:
            return self.position, self.position
        zero = _UNDERFLOW
        if _has_feet(self.codes):
            zero = _ON_A_FOOT + math.log(self.functions[UPPER, HEIGHT])
        return None if log_grades[UPPER].max() > zero else self._support()

    def _support(self) -> tuple[float, float] | None:
        """From where to where, within the range, the upper grade is above 0 in float64."""
        places = self.telling_places()
        inside = np.flatnonzero(self.log_grades(places)[UPPER] > _UNDERFLOW)
        if not len(inside):
            return None
        first, last = inside[[0, -1]]
        return (
            self._edge(places[max(first - 1, 0)], places[first]),
            self._edge(places[min(last + 1, len(places) - 1)], places[last]),
        )

    def _edge(self, start: float, inside: float) -> float:
        """Where the upper grade leaves 0, between a place at which it is 0 and one inside."""
        outside = start
        for _ in range(_ROUNDS):
            line = np.r_[outside, outside + _SHARES * (inside - outside), inside]
            step = (self.log_grades(line[1:])[UPPER] > _UNDERFLOW).argmax()
            outside, inside = line[step : step + 2]
        # A foot is an end of the support, though its own grade is 0. So is a vertical edge.
        return float(start if outside == start else inside)


def rows_given(packed: Packed, output: int) -> list[int]:
    """The rows of ``Packed.footprints`` that an output's rules give."""
    terms = packed.terms[output]
    return sorted(set(terms[terms >= 0].tolist()))


def even_samples(packed: Packed, span: tuple[float, float]) -> Array:
    return np.linspace(*span, packed.settings[layout.SAMPLES])


def sample_points(packed: Packed, output: int) -> Array:
    """Where an output's sets are joined."""
    points: Array = packed.places[output, : packed.plans[output, layout.PLACES]]
    return points


def on_singletons(packed: Packed, output: int) -> bool:
    """Whether an output's sample points are its singletons, and not evenly spaced ones."""
    places, span = sample_points(packed, output), tuple(packed.outputs[output, :2])
    return len(places) > 0 and not np.array_equal(places, even_samples(packed, span))


def sample_output_sets(packed: Packed, output: int) -> None:
    """Fill in an output's ``places`` and ``footprints``, and the centroid of each set given."""
    terms = {row: Term.of(packed, row) for row in rows_given(packed, output)}
    places = even = even_samples(packed, tuple(packed.outputs[output, :2]))
    positions = {term.position for term in terms.values()}
    fits = 0 < len(positions) <= packed.places.shape[1]
    if packed.settings[layout.JOINS] and None not in positions and fits:
        places = np.sort(np.array([*positions]))
    packed.plans[output, layout.PLACES] = count = len(places)
    packed.places[output, :count] = places
    for row, term in terms.items():
        on_range = term.log_grades(even)
        logarithms = on_range if places is even else term.log_grades(places)
        footprint = packed.footprints[row]
        footprint[LOGARITHM, :, :count], footprint[LOGARITHM, :, count:] = logarithms, -np.inf
        centroid = _centroid(packed, term, even, on_range)
        packed.consequents[output, packed.terms[output] == row, :, 0] = centroid
    with np.errstate(under="ignore"):
        packed.footprints[list(terms), LINEAR] = np.exp(packed.footprints[list(terms), LOGARITHM])


def _centroid(packed: Packed, term: Term, places: Array, log_grades: Array) -> tuple[float, float]:
    if span := term.own_span(log_grades):
        if span[0] == span[1]:
            return span
        places = even_samples(packed, span)
        log_grades = term.log_grades(places)
    return entry.centroid(np.concatenate([log_grades, [places, places]]))
