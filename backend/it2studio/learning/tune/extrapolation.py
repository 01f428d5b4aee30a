"""Keeping predictions near the target's range where there is no data.

Where inputs are correlated, very different lines fit the rows about equally well, and some of them
run wild in the empty parts of the inputs' ranges. Of the consequents that the rows can hardly tell
from the best ones, this takes those that stray least at probes spread over the ranges.
"""

from collections.abc import Callable

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.ridge import cholesky
from it2studio.learning.rows import Rows
from it2studio.learning.tune.objective import Objective

PROBES = 1500
MOST_ROWS = 2000
MARGIN = 0.1  # How far beyond the target's range, as a share of it, an output may go for free.
MOST_LOSS = 0.04  # The share by which the squared error may rise.
WEIGHTS = (1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1.0)  # Of a probe against a row.
NEWTON_STEPS = 2


def restrained(objective: Objective, stop: Callable[[], bool]) -> Array:
    """The objective's start, with consequents that stray less."""
    vector, rows = objective.space.start, objective.rows.sample(MOST_ROWS)
    system, probes = objective.space.system(vector), _probes(objective.rows)
    outputs, errors = system.evaluate(probes), objective.errors(system, rows)
    for part in objective.parts:
        y = objective.rows.ys[:, part.target]
        middle, reach = (y.min() + y.max()) / 2, (0.5 + MARGIN) * np.ptp(y) / part.unit
        offsets = np.nan_to_num(outputs[:, part.output] - middle) / part.unit
        if not part.indices.size or np.abs(offsets).max() <= reach or stop():
            continue
        basis = part.basis(system, rows.x)
        hessian = basis.T @ basis + part.ridge.penalty()
        # The more rows there are for each coefficient, the less doubt they leave.
        share = min(MOST_LOSS, part.indices.size / len(objective.rows))
        allowed = share * (errors[part.target] @ errors[part.target] + part.penalty(vector))
        change = _least_straying(hessian, allowed, part.basis(system, probes), offsets, reach, stop)
        vector = part.with_coefficients(vector, part.coefficients(vector) + change)
    return vector


def _least_straying(
    hessian: Array,
    allowed: float,
    basis: Array,
    offsets: Array,
    reach: float,
    stop: Callable[[], bool],
) -> Array:
    """The change d that minimises d'Hd + weight |excess|^2, at the greatest weight for which d'Hd
    is allowed. The excess is how far ``offsets + basis d`` lies beyond plus or minus ``reach``."""
    from scipy.linalg import cho_solve

    change = np.zeros(len(hessian))
    for weight in WEIGHTS:
        trial = change
        for _ in range(NEWTON_STEPS):
            moved = offsets + basis @ trial
            beyond = np.abs(moved) > reach
            if stop() or not beyond.any():
                return change
            active, wanted = basis[beyond], (moved.clip(-reach, reach) - offsets)[beyond]
            factor = cholesky(hessian + weight * active.T @ active)
            trial = cho_solve((factor, True), weight * active.T @ wanted)
        if trial @ hessian @ trial > allowed:
            break
        change = trial
    return change


def _probes(rows: Rows) -> Array:
    """Points spread over the box that holds the rows, many of them on its faces."""
    random = np.random.default_rng(0)
    shares = random.uniform(-0.2, 1.2, (PROBES, len(rows.inputs))).clip(0, 1)
    probes: Array = rows.x.min(axis=0) + shares * np.ptp(rows.x, axis=0)
    for number, name in enumerate(rows.inputs):
        if name in rows.categories:
            probes[:, number] = random.choice(np.unique(rows.x[:, number]), PROBES)
    return probes
