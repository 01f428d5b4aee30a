"""The best consequents for given sets, by ridge regression."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from it2studio.engine import System
from it2studio.learning.parameters import Array
from it2studio.learning.ridge import NormalEquations
from it2studio.learning.rows import Rows
from it2studio.learning.tune.linear import LinearPart
from it2studio.learning.tune.objective import Objective

CHUNK = 4000


@dataclass(frozen=True)
class Point:
    """A vector whose consequents have been solved for. ``solves`` has what that left behind for
    each target: the basis, and the Cholesky factor of the normal equations."""

    vector: Array
    cost: float
    errors: Array
    solves: dict[int, tuple[Array, Array]]


def solved(objective: Objective, vector: Array, adapt: int = 0) -> Point:
    """``vector`` with its best consequents. ``adapt`` rounds first refine the penalties."""
    rows, system = objective.rows, objective.space.system(vector)
    errors = objective.errors(system, rows)
    problems = {
        part: _problem(part, system, vector, rows, errors)
        for part in objective.parts
        if part.indices.size
    }
    for _ in range(adapt):
        _refine_penalties(objective, {part: sums for part, (_, sums) in problems.items()}, errors)
    if not problems:
        return Point(vector, objective.cost(errors, vector), errors, {})

    better, solves = vector, {}
    for part, (basis, sums) in problems.items():
        solution = part.ridge.solve(*sums)
        better = part.with_coefficients(better, solution.coefficients)
        solves[part.target] = basis, solution.factor
    left = objective.errors(objective.space.system(better), rows)
    # Type reduction's switch points move with the consequents, so the solve is not always a gain.
    tried = ((better, left), (vector, errors))
    return min((Point(v, objective.cost(e, v), e, solves) for v, e in tried), key=lambda p: p.cost)


def solved_in_chunks(objective: Objective, stop: Callable[[], bool]) -> Array:
    """The start with its best consequents, for more rows than a basis could be held for."""
    vector = objective.space.start
    system, chunks = objective.space.system(vector), math.ceil(len(objective.rows) / CHUNK)
    totals: dict[LinearPart, NormalEquations] = {}
    for chunk in range(chunks):
        if stop():
            if 2 * chunk < chunks:  # Too few rows were seen to improve on the start.
                return vector
            break
        rows = objective.rows.take(np.arange(chunk, len(objective.rows), chunks))
        errors = objective.errors(system, rows)
        for part in (part for part in objective.parts if part.indices.size):
            _, sums = _problem(part, system, vector, rows, errors)
            totals[part] = totals[part].plus(sums) if part in totals else sums
    for part, sums in totals.items():
        vector = part.with_coefficients(vector, part.ridge.solve(*sums).coefficients)
    return vector


def _problem(
    part: LinearPart, system: System, vector: Array, rows: Rows, errors: Array
) -> tuple[Array, NormalEquations]:
    basis = part.basis(system, rows.x)
    wanted = errors[part.target] + basis @ part.coefficients(vector)
    return basis, NormalEquations(basis.T @ basis, basis.T @ wanted, float(wanted @ wanted))


def _refine_penalties(
    objective: Objective, problems: dict[LinearPart, NormalEquations], errors: Array
) -> None:
    """Estimate the noise, and move each ridge to strengths with higher evidence."""
    loss, strengths = 0.0, []
    for part in objective.parts:
        plain = part.ridge.strengths / objective.penalties.regularisation
        ridge = replace(part.ridge, strengths=plain)
        if part in problems:
            solution = ridge.solve(*problems[part])
            ridge, loss = ridge.adapted(solution, len(objective.rows)), loss + solution.loss
        else:
            loss += max(float(errors[part.target] @ errors[part.target]), 1e-12 * errors.size)
        strengths.append(ridge.strengths.tolist())
    objective.charge(replace(objective.penalties, noise=loss / errors.size, strengths=strengths))
