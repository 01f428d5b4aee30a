"""Whether plain numbers will do for a design's firings, even in float."""

from functools import reduce

import numpy as np

from it2studio.design import Input
from it2studio.design.variables import numeric_sets
from it2studio.engine import System, layout
from it2studio.engine.layout import LINEAR, LOWER, Array
from it2studio.engine.set_grades import membership, outline_places

# Beside such a weight, what float loses below 1e-38 changes no digit.
_SAFE_WEIGHT = 1e-25
_MOST_CELLS, _MOST_CELLS_AN_INPUT = 1024, 16
_MOST_RULES = 3000


def can_underflow(system: System) -> bool:
    """False only if each output always has a rule whose lower weight is far from underflow.

    The inputs' ranges are cut into cells. In each, a rule's firing is at least its weight times
    the product of its sets' least grades there.
    """
    packed, inputs = system.packed, system.outline.inputs
    if not packed.settings[layout.FADES]:
        return False
    # The complement of a grade that is nearly 1 needs the digits that its logarithm has.
    if packed.settings[layout.NEGATES] or not 0 < len(packed.rules) <= _MOST_RULES:
        return True
    cells = min(int(_MOST_CELLS ** (1 / len(inputs))), _MOST_CELLS_AN_INPUT)
    grades = [each for variable in inputs for each in _least_grades(variable, cells)]
    table = np.array([*grades, *grades, np.ones(cells), np.zeros(cells)])
    by_input = [table[column] for column in packed.rules[:, :-1].T]
    firing = reduce(lambda a, b: (a[:, :, None] * b[:, None]).reshape(len(a), -1), by_input)
    firing *= packed.weights[:, None]
    for output, count in enumerate(packed.plans[:, layout.COUNT]):
        rules = packed.order[output, layout.LEFT, :count]
        weights = firing[rules]
        if packed.settings[layout.JOINS]:
            weights *= packed.footprints[packed.terms[output, rules], LINEAR, LOWER].max(1)[:, None]
        if count and weights.max(axis=0).min() < _SAFE_WEIGHT:
            return True
    return False


def _least_grades(variable: Input, cells: int) -> list[Array]:
    """For each set, its least lower grade in each cell. Noise only raises a grade."""
    if variable.out_of_range != "clamp" or variable.categories:
        return [np.zeros(cells)] * len(variable.sets)
    edges, found = np.linspace(*variable.range, cells + 1), []
    for each in numeric_sets(variable):
        places = np.union1d(edges, outline_places(each, variable.range, 2))
        grades, starts = membership(each, places)[0], np.searchsorted(places, edges)
        found.append(np.minimum(np.minimum.reduceat(grades, starts[:-1]), grades[starts[1:]]))
    return found
