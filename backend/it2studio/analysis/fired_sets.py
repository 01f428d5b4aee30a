"""The fired sets of Zadeh rules at one point, and the footprint that they join into."""

from collections.abc import Container
from functools import cache
from typing import Any

import numpy as np

from it2studio import budget
from it2studio.engine import System, Trace, layout, outline_places
from it2studio.engine.layout import Array, Integers
from it2studio.engine.output_sets import Term, on_singletons, sample_points

# A picture of an output set needs no more points than this, however finely it is sampled.
PICTURE_POINTS = 201
# The peaks and corners of this many of the strongest rules' sets are drawn exactly.
SETS_OUTLINED = 12


def _log_combined(operator: int, a: Array, b: Array) -> Array:
    if operator == layout.PRODUCT:
        return a + b
    low, high = np.minimum(a, b), np.maximum(a, b)
    if operator in (layout.MINIMUM, layout.MAXIMUM):
        return low if operator == layout.MINIMUM else high
    with np.errstate(divide="ignore"):
        return np.logaddexp(
            high, low if operator == layout.SUM else low + np.log(-np.expm1(np.minimum(high, 0)))
        )


def fired_sets(
    system: System,
    trace: Trace,
    output: int,
    fired: Integers,
    places: Array,
    kept: Container[int] = (),
) -> tuple[dict[int, Array], Array]:
    """As logarithms at those places: the fired set of each rule in ``kept``, and all joined."""
    packed = system.packed
    grades = cache(lambda row: Term.of(packed, row).log_grades(places))
    implied, joined = {}, np.full((2, len(places)), -np.inf)
    for rule in budget.paced(fired.tolist()):
        firing, footprint = trace.log_firing[rule, :, None], grades(packed.terms[output, rule])
        fired_set = _log_combined(packed.settings[layout.IMPLICATION], firing, footprint)
        joined = _log_combined(packed.settings[layout.AGGREGATION], joined, fired_set)
        if rule in kept:
            implied[rule] = fired_set
    return implied, joined


def draw_zadeh_rules(
    system: System, trace: Trace, output: int, fired: Integers, explanation: dict[str, Any]
) -> None:
    """Add each listed rule's fired set and the joined footprint, as the method sees them."""
    packed, variable = system.packed, system.design.outputs[output]
    listed = {each["rule"]: each for each in explanation["rules"]}
    places = sample_points(packed, output)
    singletons = on_singletons(packed, output)
    if not singletons:
        places = places[
            np.unique(np.linspace(0, len(places) - 1, PICTURE_POINTS).round()).astype(int)
        ]
    if not packed.settings[layout.JOINS]:
        sets = [each for variable in system.design.outputs for each in variable.sets]
        for row in packed.terms[output, [*listed][:SETS_OUTLINED]]:
            places = np.union1d(places, outline_places(sets[row // 2], variable.range, 2))
    implied, joined = fired_sets(system, trace, output, fired, places, listed)
    # A singleton is drawn as a stroke up from 0 and down again.
    strokes = [0, 1, 0] if singletons else [1]
    for rule, fired_set in implied.items():
        listed[rule]["fired_set"] = np.kron(np.exp(fired_set), strokes)
    x, grades = np.repeat(places, len(strokes)), np.kron(np.exp(joined), strokes)
    explanation["footprint"] = {"x": x, "grades": grades}
