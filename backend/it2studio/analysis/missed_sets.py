"""Output sets that the samples miss, and the points at which that matters."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Literal

import numpy as np

from it2studio.analysis.findings import Finding, Fix
from it2studio.analysis.repairs import choose_inference
from it2studio.analysis.supports import Axis, Flags, can_fire, positive_at
from it2studio.design.methods import DEFAULT_METHOD
from it2studio.engine import System, layout
from it2studio.engine.layout import LOWER, UPPER, Array
from it2studio.engine.output_sets import Term, even_samples, rows_given, sample_points
from it2studio.errors import InputError

Cause = Literal["outside", "between", "lower"]

# A function of which no sample catches this share of the height is as good as missed.
LEAST_SHARE = 1e-3
_FLAGS_AT_ONCE = 4_000_000

_WORDS: dict[Cause, tuple[str, str]] = {
    "outside": (
        "The samples miss {}, which is 0 over the whole range",
        "Its rules fire, but cannot bring the output there. Move the set, or widen the range.",
    ),
    "between": (
        "The samples miss {}, which lies between two of them",
        "Its rules fire, but the set counts for little or nothing. Widen it, take more samples, "
        "or use a method that takes each set's own centroid.",
    ),
    "lower": (
        "The samples miss the lower function of {}",
        "It counts as 0, which widens the output's interval. Widen it, or take more samples.",
    ),
}
_REMEDIES: dict[str, dict[str, Any]] = {
    "Take 1,001 samples": {"samples": 1_001},
    "Take 10,001 samples": {"samples": 10_001},
    f"Use {DEFAULT_METHOD.in_words}": {"method": DEFAULT_METHOD.name},
}


@dataclass(frozen=True)
class MissedSet:
    """``name`` is the set's, ``rules`` give it, and ``message`` is a sentence with no full stop."""

    output: int
    name: str
    rules: list[int]
    cause: Cause
    message: str


def missed_sets(system: System) -> list[MissedSet]:
    """The sets that rules give and the samples miss, whether or not those rules can fire."""
    packed, found = system.packed, []
    sets = [each for variable in system.design.outputs for each in variable.sets]
    for output, variable in enumerate(system.design.outputs):
        for row in rows_given(packed, output):
            if cause := _cause(system, output, Term.of(packed, row)):
                name = sets[row // 2].name
                message = _WORDS[cause][0].format(
                    f'{"NOT " * (row % 2)}"{name}" of {variable.name}'
                )
                rules = np.flatnonzero(packed.terms[output] == row).tolist()
                found.append(MissedSet(output, name, rules, cause, message))
    return found


def _cause(system: System, output: int, term: Term) -> Cause | None:
    packed = system.packed
    places = sample_points(packed, output)
    if not packed.settings[layout.JOINS] and (span := term.own_span(term.log_grades(places))):
        places = even_samples(packed, span)
    caught = term.log_grades(places).max(axis=1)
    highest = np.maximum(caught, term.log_grades(term.telling_places()).max(axis=1))
    if math.exp(highest[UPPER]) == 0:
        return "outside"
    missed = (caught < highest + math.log(LEAST_SHARE)) & (np.exp(highest) > 0)
    return "between" if missed[UPPER] else "lower" if missed[LOWER] else None


def firing_at(system: System, missed: Sequence[MissedSet], points: Array) -> Flags:
    """[missed set, point]: whether a rule that gives it fires, however little."""
    packed = system.packed
    used = points.clip(packed.inputs[:, layout.LOW], packed.inputs[:, layout.HIGH])
    found = np.zeros((len(missed), len(points)), dtype=bool)
    step = max(_FLAGS_AT_ONCE // (4 * len(packed.sets) + len(packed.rules) * used.shape[1]), 1)
    for start in range(0, len(points) if missed else 0, step):
        terms = [
            positive_at(packed, number, values.copy())[packed.rules[:, number], UPPER]
            for number, values in enumerate(used[start : start + step].T)
        ]
        met = np.where(packed.rules[:, -1:] > 0, np.any(terms, axis=0), np.all(terms, axis=0))
        fires = np.logical_and(met, packed.weights[:, None] > 0)
        found[:, start : start + step] = [fires[each.rules].any(axis=0) for each in missed]
    return found


def missed_set_findings(system: System, axes: list[Axis]) -> Iterator[Finding]:
    design, fires = system.design, can_fire(system.packed, axes)

    @cache
    def left_by(label: str) -> set[tuple[int, str]] | None:
        try:
            after = System(choose_inference(design, **_REMEDIES[label]))
        except InputError:
            return None
        return {(each.output, each.name) for each in missed_sets(after)}

    def fix_for(missed: MissedSet) -> Fix | None:
        for label, choices in _REMEDIES.items():
            if (left := left_by(label)) is not None and (missed.output, missed.name) not in left:
                return Fix(label, partial(choose_inference, **choices))
        return None

    firing = [each for each in missed_sets(system) if fires[each.rules].any()]
    for each in firing:
        yield Finding(
            "missed_set",
            "advice" if each.cause == "lower" else "problem",
            f"{each.message}.",
            _WORDS[each.cause][1],
            {"output": design.outputs[each.output].name, "set": each.name, "rules": each.rules},
            fix_for(each),
        )
