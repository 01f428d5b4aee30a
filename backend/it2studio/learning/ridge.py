"""Ridge regression that pulls every rule's consequent towards the average rule's.

With a strong ridge all rules agree and the design is plain linear regression, so a rule that sees
few rows falls back on something sensible. Coefficients are in groups (the constants, the slopes
on the first input, ...), each with its own strength, so that irrelevant inputs are silenced.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from it2studio.learning.parameters import Array

AVERAGE_STRENGTH = 1e-2  # The most on the average rule itself: just enough for collinear inputs.
WEAKEST, STRONGEST = 1e-8, 1e4


class NormalEquations(NamedTuple):
    """X'X, X'y and y'y: all that a least-squares problem needs of its rows."""

    gram: Array
    moments: Array
    total: float

    def plus(self, other: "NormalEquations") -> "NormalEquations":
        return NormalEquations(
            self.gram + other.gram, self.moments + other.moments, self.total + other.total
        )


@dataclass(frozen=True)
class Solution:
    """``loss`` is the squared error plus the penalty; ``factor`` the lower Cholesky factor."""

    coefficients: Array
    loss: float
    factor: Array


@dataclass(frozen=True)
class Ridge:
    """``groups`` gives each coefficient's group (0 for constants), ``strengths`` each group's.

    Inputs and target are taken to be standardised.
    """

    groups: NDArray[np.intp]
    strengths: Array

    @classmethod
    def first_strengths(cls, inputs: int) -> Array:
        return np.array([0.1] + [1.0] * inputs)

    def penalty(self) -> Array:
        """P, where b'Pb = sum over groups of strength |b - mean b|^2, plus a little mean^2."""
        strength, size = self.strengths[self.groups], self._sizes()[self.groups]
        shared = np.minimum(strength, AVERAGE_STRENGTH) / size**2 - strength / size
        matrix: Array = (self.groups[:, None] == self.groups) * shared
        matrix[np.diag_indices_from(matrix)] += strength
        return matrix

    def solve(self, gram: Array, moments: Array, total: float) -> Solution:
        """Minimise |y - Xb|^2 + b'Pb, given X'X, X'y and y'y."""
        from scipy.linalg import cho_solve

        factor = cholesky(gram + self.penalty())
        coefficients = cho_solve((factor, True), moments, check_finite=False)
        # The subtraction cancels on data that can be fitted exactly.
        loss = max(total - float(moments @ coefficients), 1e-12 * total, 1e-300)
        return Solution(coefficients, loss, factor)

    def neg_log_evidence(self, solution: Solution, rows: int) -> float:
        """Minus the log evidence: misfit plus the price of the freedom that was used."""
        sizes = self._sizes()
        used = sizes > 0
        sizes, strengths = sizes[used], self.strengths[used]
        average = np.minimum(strengths, AVERAGE_STRENGTH) / sizes
        prior = (sizes - 1) @ np.log(strengths) + np.log(average).sum()
        freedom = np.log(np.diag(solution.factor)).sum() - prior / 2
        return float(rows / 2 * np.log(solution.loss / rows) + freedom)

    def adapted(self, solution: Solution, rows: int) -> Self:
        """Strengths with higher evidence, by MacKay's update. The slopes borrow from their pooled
        estimate, which keeps a group of few rules from swinging to an extreme."""
        from scipy.linalg.lapack import dtrtri

        root = dtrtri(solution.factor, lower=1)[0]  # The covariance is root' root.
        member = (self.groups[:, None] == np.arange(len(self.strengths))).astype(float)
        sizes = np.maximum(self._sizes(), 1)
        variance = (root**2).sum(axis=0) @ member - ((root @ member) ** 2).sum(axis=0) / sizes
        determined = np.maximum(sizes - 1 - self.strengths * variance, 1e-6)
        deviations = solution.coefficients - (solution.coefficients @ member / sizes)[self.groups]
        scatter = deviations**2 @ member + 1e-12
        pool = slice(1, None) if self.groups.any() else slice(0, 1)
        pooled = scatter[pool].sum() / determined[pool].sum()
        borrowed = np.array([0.1] + [1.0] * (len(sizes) - 1))
        strengths = solution.loss / rows * (determined + borrowed) / (scatter + borrowed * pooled)
        return type(self)(self.groups, np.clip(strengths, WEAKEST, STRONGEST))

    def _sizes(self) -> NDArray[np.intp]:
        return np.bincount(self.groups, minlength=len(self.strengths))


def cholesky(matrix: Array) -> Array:
    """The lower factor of a matrix that is positive definite but for rounding."""
    jitter = 1e-14 * float(np.diag(matrix).max())
    for _ in range(8):
        try:
            return np.asarray(np.linalg.cholesky(matrix), dtype=float)
        except np.linalg.LinAlgError:
            matrix, jitter = matrix + jitter * np.eye(len(matrix)), jitter * 100
    return np.asarray(np.linalg.cholesky(matrix), dtype=float)
