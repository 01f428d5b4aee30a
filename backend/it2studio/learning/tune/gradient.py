"""ANFIS: least squares for the consequents, and gradient steps for all else.

The steps are Levenberg-Marquardt's, taken as if the consequents followed at once (variable
projection). The Jacobian is taken by finite differences through the engine, so every shape, t-norm
and method can be tuned.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.ridge import Solution, cholesky
from it2studio.learning.tune.objective import Objective

DIFFERENCE = 1e-6
SETTLED = 1e-4  # A step that gains less than this share of the cost is the last.
CHUNK = 4000


@dataclass(frozen=True)
class Point:
    """A vector whose consequents have been solved for, and what that left behind."""

    vector: Array
    cost: float
    errors: Array
    basis: Array
    solution: Solution | None


def solved(objective: Objective, vector: Array, adapt: int = 0) -> Point:
    """``vector`` with its best consequents. ``adapt`` rounds first refine the penalties."""
    rows, system = objective.rows, objective.space.system(vector)
    errors = objective.errors(system, rows)
    if not objective.linear.size:
        if adapt:
            noise = max(float(errors @ errors) / len(rows), 1e-12)
            objective.charge(replace(objective.penalties, noise=noise))
        return Point(vector, objective.cost(errors, vector), errors, np.empty((len(rows), 0)), None)

    basis = objective.basis(system, rows)
    wanted = errors + basis @ objective.coefficients(vector)
    sums = basis.T @ basis, basis.T @ wanted, float(wanted @ wanted)
    for _ in range(adapt):
        ridge = replace(
            objective.ridge,
            strengths=objective.ridge.strengths / objective.penalties.regularisation,
        )
        solution = ridge.solve(*sums)
        strengths = ridge.adapted(solution, len(rows)).strengths.tolist()
        noise = solution.loss / len(rows)
        objective.charge(replace(objective.penalties, noise=noise, strengths=strengths))
    solution = objective.ridge.solve(*sums)
    better = objective.with_coefficients(vector, solution.coefficients)
    left = objective.errors(objective.space.system(better), rows)
    # Type reduction's switch points move with the consequents, so the solve is not always a gain.
    points = [(objective.cost(e, v), v, e) for v, e in ((better, left), (vector, errors))]
    cost, vector, errors = min(points, key=lambda point: point[0])
    return Point(vector, cost, errors, basis, solution)


def descend(
    objective: Objective, point: Point, stop: Callable[[], bool], adapt: bool = False
) -> Iterator[Point]:
    """Better and better points, until they settle or it is time to ``stop``."""
    from scipy.linalg import cho_solve, solve_triangular

    free, space = objective.nonlinear, objective.space
    lower, upper, damping = space.lower[free], space.upper[free], 1.0
    while free.size and (jacobian := _jacobian(objective, point, stop)) is not None:
        here = point.vector[free]
        gradient = objective.stiffness * (here - objective.anchor) - jacobian.T @ point.errors
        hessian = jacobian.T @ jacobian + np.diag(objective.stiffness)
        if point.solution:
            shared = solve_triangular(point.solution.factor, point.basis.T @ jacobian, lower=True)
            hessian -= shared.T @ shared
        # A parameter that is pressed against a bound sits this step out.
        moving = np.where(gradient > 0, here > lower, here < upper)
        if not moving.any():
            return
        scaling = np.diag((point.cost / objective.unit / (0.3 * objective.scale)) ** 2)
        for _ in range(8):
            factor = cholesky((hessian + damping * scaling)[np.ix_(moving, moving)])
            vector = point.vector.copy()
            vector[free[moving]] -= cho_solve((factor, True), gradient[moving])
            vector[free] = vector[free].clip(lower, upper)
            trial = solved(objective, vector)
            if trial.cost < point.cost or stop():
                break
            damping = 6 * damping + 1
        if trial.cost >= point.cost:
            return
        gain, damping = 1 - trial.cost / point.cost, damping / 3
        point = _adapted(objective, trial) if adapt else trial
        yield point
        if gain < SETTLED:
            return


def _adapted(objective: Objective, point: Point) -> Point:
    """Ease the penalties as the fit gets closer. They never tighten, so the cost only falls."""
    before = objective.penalties
    adapted = solved(objective, point.vector, adapt=1)
    if adapted.cost <= point.cost:
        return adapted
    objective.charge(before)
    return point


def _jacobian(objective: Objective, point: Point, stop: Callable[[], bool]) -> Array | None:
    """How each row's output changes with each nonlinear parameter; None if stopped."""
    free, space = objective.nonlinear, objective.space
    differences = DIFFERENCE * (space.upper - space.lower)[free]
    differences *= np.where(point.vector[free] + differences > space.upper[free], -1, 1)
    vectors = np.tile(point.vector, (len(free), 1))
    vectors[np.arange(len(free)), free] += differences
    jacobian = np.empty((len(free), len(point.errors)))
    for number, system in enumerate(space.systems(vectors)):
        if stop():
            return None
        jacobian[number] = (point.errors - objective.errors(system, objective.rows)) / differences[
            number
        ]
    return jacobian.T


def solved_in_chunks(objective: Objective, stop: Callable[[], bool]) -> Array:
    """The start with its best consequents, for more rows than a basis could be held for."""
    vector, size = objective.space.start, objective.linear.size
    system, coefficients = objective.space.system(vector), objective.coefficients(vector)
    gram, moments, total = np.zeros((size, size)), np.zeros(size), 0.0
    chunks = math.ceil(len(objective.rows) / CHUNK)
    for chunk in range(chunks):
        if not size or stop():
            if not size or 2 * chunk < chunks:  # Too few rows were seen to improve on the start.
                return vector
            break
        rows = objective.rows.take(np.arange(chunk, len(objective.rows), chunks))
        basis = objective.basis(system, rows)
        wanted = objective.errors(system, rows) + basis @ coefficients
        gram += basis.T @ basis
        moments += basis.T @ wanted
        total += float(wanted @ wanted)
    solution = objective.ridge.solve(gram, moments, total)
    return objective.with_coefficients(vector, solution.coefficients)
