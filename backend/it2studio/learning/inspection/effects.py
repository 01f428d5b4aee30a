"""How much each input matters to an output, and how the output goes with it."""

from dataclasses import dataclass

import numpy as np

from it2studio import budget
from it2studio.design import Input
from it2studio.engine import System
from it2studio.engine.points import is_outside
from it2studio.learning.parameters import Array

PLACES = 25
MOST_CATEGORIES = 12
# A curve spans these quantiles of its input, so that a stray row does not stretch it.
ENDS = (0.01, 0.99)


@dataclass(frozen=True)
class Effect:
    """One input's part in an output.

    ``importance`` is the mean absolute change of the output when the input's values are shuffled
    among the rows. ``mean`` is its partial dependence: the mean output when every row has the
    input at each of ``places``, which are numbers or the commonest categories. Rows with no
    output are left out of both.
    """

    input: str
    unit: str | None
    importance: float
    places: list[float] | list[str]
    mean: list[float | None]


def effects(system: System, x: Array, output: int, curve_rows: Array) -> list[Effect]:
    """Each input's effect, the most important first.

    Importance is taken over the points ``x``, and the curves over ``curve_rows``.
    """
    usual = system.evaluate(x)[:, output]
    shuffled = np.random.default_rng(0).permutation(len(x))
    found = []
    for column, variable in enumerate(budget.paced(system.design.inputs)):
        changed = _with(system, x, column, x[shuffled, column])[:, output]
        values = _places(x[:, column], variable)
        everywhere = np.tile(curve_rows, (len(values), 1))
        outputs = _with(system, everywhere, column, np.repeat(values, len(curve_rows)))[:, output]
        names = variable.categories
        found.append(
            Effect(
                variable.name,
                variable.unit,
                _mean(np.abs(changed - usual)) or 0.0,
                [names[int(value)] for value in values] if names else values.tolist(),
                [_mean(each) for each in outputs.reshape(len(values), len(curve_rows))],
            )
        )
    return sorted(found, key=lambda effect: -effect.importance)


def _with(system: System, x: Array, column: int, values: Array) -> Array:
    points = x.copy()
    points[:, column] = values
    return system.evaluate(points)


def _mean(values: Array) -> float | None:
    present = values[~np.isnan(values)]
    return float(present.mean()) if present.size else None


def _places(values: Array, variable: Input) -> Array:
    present = values[~np.isnan(values)]
    if variable.categories:
        seen, counts = np.unique(present[~is_outside(present, variable)], return_counts=True)
        return np.sort(seen[np.argsort(-counts, kind="stable")[:MOST_CATEGORIES]])
    distinct = np.unique(present)
    if len(distinct) <= PLACES:
        return distinct
    low, high = np.quantile(present, ENDS)
    return np.unique(np.linspace(low, high, PLACES))
