"""The least of a quadratic under linear inequalities."""

import numpy as np

from it2studio.learning.parameters import Array

TOLERANCE = 1e-7


def constrained_step(hessian: Array, gradient: Array, matrix: Array, least: Array) -> Array | None:
    """The step d that minimises d'Hd / 2 + g'd with ``matrix @ d >= least``, if one is found.

    With H = LL', z = L'd + inv(L)g makes it a least-distance problem, which non-negative least
    squares solves (Lawson and Hanson, Solving Least Squares Problems, chapter 23).
    """
    # Imported here, as it takes long and only a readable fit needs it.
    from scipy.linalg.lapack import dpotrf, dtrtri
    from scipy.optimize import nnls

    factor, failed = dpotrf(hessian, lower=True)
    if failed:
        return None
    inverse = dtrtri(factor, lower=True)[0]
    step: Array = -inverse.T @ (inverse @ gradient)
    unconstrained, shortfall = step, least - matrix @ step
    wanted = np.append(np.zeros(len(step)), 1.0)
    # Few inequalities bind: those that do now, and others as they are broken.
    included = least > -TOLERANCE
    broken = shortfall > TOLERANCE
    while broken.any():
        included |= broken
        system = np.vstack([inverse @ matrix[included].T, shortfall[included]])
        system /= np.linalg.norm(system, axis=0)
        try:
            residual = system @ nnls(system, wanted, maxiter=30 * system.shape[1])[0] - wanted
        except RuntimeError:  # It cycled.
            return None
        if residual[-1] > -1e-12:  # The inequalities contradict each other.
            return None
        step = unconstrained - inverse.T @ residual[:-1] / residual[-1]
        broken = matrix @ step < least - TOLERANCE
        if (broken & included).any():  # By rounding, in a badly conditioned problem.
            return None
    return step
