"""ANFIS: gradient steps for the sets, with the consequents solved for after each.

The steps are Levenberg-Marquardt's, taken as if the consequents followed at once (variable
projection). The Jacobian is taken by finite differences through the engine, so every shape, t-norm
and method can be tuned.
"""

from collections.abc import Callable, Iterator

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.ridge import cholesky
from it2studio.learning.tune.least_squares import Point, solved
from it2studio.learning.tune.objective import Objective

DIFFERENCE = 1e-6  # Of the distance between a parameter's bounds.
CONVERGED = 1e-4  # A step that gains less than this share of the cost is the last.


def descend(
    objective: Objective, point: Point, stop: Callable[[], bool], adapt: bool = False
) -> Iterator[Point]:
    """Better and better points, until they converge or it is time to ``stop``."""
    from scipy.linalg import cho_solve

    free, space = objective.nonlinear, objective.space
    lower, upper, damping = space.lower[free], space.upper[free], 1.0
    while free.size and (jacobian := _jacobian(objective, point, stop)) is not None:
        here = point.vector[free]
        gradient, hessian = _gauss_newton(objective, point, jacobian)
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
        if gain < CONVERGED:
            return


def _gauss_newton(objective: Objective, point: Point, jacobian: Array) -> tuple[Array, Array]:
    """The gradient and the approximate Hessian of half the penalised squared error."""
    from scipy.linalg import solve_triangular

    flat, moves = jacobian.reshape(len(jacobian), -1), point.vector[objective.nonlinear]
    gradient = objective.stiffness * (moves - objective.anchor) - flat @ point.errors.ravel()
    hessian = flat @ flat.T + np.diag(objective.stiffness)
    for target, (basis, factor) in point.solves.items():
        # What the consequents would take up by themselves.
        shared = solve_triangular(factor, basis.T @ jacobian[:, target].T, lower=True)
        hessian -= shared.T @ shared
    return gradient, hessian


def _adapted(objective: Objective, point: Point) -> Point:
    """Ease the penalties as the fit gets closer. They never tighten, so the cost only falls."""
    before = objective.penalties
    adapted = solved(objective, point.vector, adapt=1)
    if adapted.cost <= point.cost:
        return adapted
    objective.charge(before)
    return point


def _jacobian(objective: Objective, point: Point, stop: Callable[[], bool]) -> Array | None:
    """[parameter, target, row]: how the outputs change with the sets. None if stopped."""
    free, space = objective.nonlinear, objective.space
    steps = DIFFERENCE * (space.upper - space.lower)[free]
    steps *= np.where(point.vector[free] + steps > space.upper[free], -1, 1)
    vectors = np.tile(point.vector, (len(free), 1))
    vectors[np.arange(len(free)), free] += steps
    jacobian = np.empty((len(free), *point.errors.shape))
    for number, system in enumerate(space.systems(vectors)):
        if stop():
            return None
        jacobian[number] = (point.errors - objective.errors(system, objective.rows)) / steps[number]
    return jacobian
