"""Keeping predictions near the target's range where there is no data.

Where inputs are correlated, very different lines fit the rows about equally well, and some of them
run wild in the empty parts of the inputs' ranges. Of the consequents that the rows can hardly tell
from the best ones, this takes those that stray least at probes spread over the ranges.
"""

from collections.abc import Callable, Iterator

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.ridge import cholesky
from it2studio.learning.rows import Rows
from it2studio.learning.tune.linear import LinearPart
from it2studio.learning.tune.objective import Objective

PROBES = 12_000
PROBES_TAKEN_UP = 250  # In each round, of those that stray most.
MOST_ROWS = 2000
# Beyond the target's range, as shares of it: where a probe's penalty begins, and what will do.
MARGIN, GOOD_ENOUGH = 0.1, 0.25
MOST_LOSS = 0.12  # The share by which the squared error may rise.
WEIGHTS = np.geomspace(1e-4, 0.3, 8)  # Of a probe against a row, round by round.
NEWTON_STEPS = 2


def restrained(objective: Objective, stop: Callable[[], bool]) -> Array:
    """The objective's start, with consequents that stray less."""
    vector, probes = objective.space.start, _probes(objective.rows)
    for part in (part for part in objective.parts if part.indices.size):
        path = _ever_more_restrained(objective, part, vector, probes)
        while not stop() and (better := next(path, None)) is not None:
            vector = better
    return vector


def _ever_more_restrained(
    objective: Objective, part: LinearPart, start: Array, probes: Array
) -> Iterator[Array]:
    """Each round takes up the worst probes and weighs them more, while the rows allow it."""
    system, y = objective.space.system(start), objective.rows.ys[:, part.target]
    middle, span = (y.min() + y.max()) / 2, float(np.ptp(y)) / part.unit

    def offsets_at(vector: Array) -> Array:
        outputs = objective.space.system(vector).evaluate(probes)[:, part.output]
        return np.asarray(np.nan_to_num(outputs - middle) / part.unit)

    offsets = first = offsets_at(start)
    rows = objective.rows.sample(MOST_ROWS)
    basis, errors = part.basis(system, rows.x), objective.errors(system, rows)[part.target]
    hessian = basis.T @ basis + part.ridge.penalty()
    # The more rows there are for each coefficient, the less doubt they leave.
    share = min(MOST_LOSS, part.indices.size / len(objective.rows))
    allowed = share * (errors @ errors + part.penalty(start))

    taken, basis, change = np.arange(0), basis[:0], np.zeros(len(hessian))
    for weight in WEIGHTS:
        if np.abs(offsets).max() <= (0.5 + GOOD_ENOUGH) * span:
            return
        ranked = np.argsort(-np.abs(offsets))
        worst = np.setdiff1d(ranked, taken, assume_unique=True)[:PROBES_TAKEN_UP]
        taken = np.append(taken, worst)
        basis = np.vstack([basis, part.basis(system, probes[worst])])
        change = _minimised(hessian / weight, basis, first[taken], (0.5 + MARGIN) * span, change)
        if change @ hessian @ change > allowed:
            return
        vector = part.with_coefficients(start, part.coefficients(start) + change)
        yield vector
        offsets = offsets_at(vector)


def _minimised(hessian: Array, basis: Array, offsets: Array, reach: float, change: Array) -> Array:
    """Newton's steps from ``change`` towards the d that minimises d'Hd + |excess|^2, where the
    excess is how far ``offsets + basis d`` lies beyond plus or minus ``reach``."""
    from scipy.linalg import cho_solve

    for _ in range(NEWTON_STEPS):
        moved = offsets + basis @ change
        beyond = np.abs(moved) > reach
        active, wanted = basis[beyond], (moved.clip(-reach, reach) - offsets)[beyond]
        change = cho_solve((cholesky(hessian + active.T @ active), True), active.T @ wanted)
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
