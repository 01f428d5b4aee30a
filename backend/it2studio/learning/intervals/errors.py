"""The errors that a type-1 design would make on its own rows, had it not learnt from them."""

from dataclasses import dataclass

import numpy as np

from it2studio.design import Design
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.tune.least_squares import solved
from it2studio.learning.tune.objective import Aim, Objective, Penalties

MOST_ERRORS = 4000
MOST_LEVERAGE = 0.75
LEAST_ERROR = 1e-9  # In deviations of the target.


@dataclass(frozen=True)
class Errors:
    """``scaled`` [target, row] are in ``units`` [target], which are their root mean squares."""

    rows: Rows
    scaled: Array
    units: Array


def left_out_errors(design: Design, rows: Rows, aim: Aim, seed: int) -> Errors:
    """Each error is divided by 1 - its row's leverage on the consequents.

    Plain errors are smallest where a rule has few rows, which is where new rows are missed most.
    """
    from scipy.linalg import solve_triangular

    sample = rows.sample(MOST_ERRORS // len(aim.outputs), seed)
    objective = Objective(design, False, sample, aim, Penalties(1.0))
    errors = objective.errors(objective.space.system(objective.space.start), sample)
    for target, (basis, factor) in solved(objective, objective.space.start, adapt=3).solves.items():
        leverage = (solve_triangular(factor, basis.T, lower=True) ** 2).sum(axis=0)
        errors[target] /= 1 - np.minimum(leverage * len(sample) / len(rows), MOST_LEVERAGE)
    sizes = np.maximum(np.sqrt((errors**2).mean(axis=1)), LEAST_ERROR)
    return Errors(sample, errors / sizes[:, None], sizes * deviation(sample.ys))
