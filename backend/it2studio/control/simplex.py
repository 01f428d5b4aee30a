"""The search for a few gains: try many starts, then descend from the best by Nelder and Mead."""

import contextlib
import math
from collections.abc import Callable, Sequence

import numpy as np

from it2studio import budget
from it2studio.control.gains import Gains, Values
from it2studio.learning.parameters import Array

FIRST_STEP = 0.4
# Changes in the gains' vector and in the cost's logarithm that end a descent.
ROUGH, FINE = (0.05, 5e-3), (5e-3, 2e-4)
_WORST = 1e3  # The logarithm that stands for an infinite cost.


class _EndedError(Exception):
    """The search may try no more."""


class GainSearch:
    """Keeps the ``best`` gains of all that it tries, and their ``cost``. It draws no lots.

    ``over`` is asked after each candidate, and ends the search by answering True.
    """

    best: Gains

    def __init__(
        self,
        cost: Callable[[Values], float],
        over: Callable[["GainSearch"], bool] = lambda search: False,
    ) -> None:
        self._cost, self._over = cost, over
        self.cost, self.evaluations, self.converged = math.inf, 0, False
        self._limit = 0

    def run(self, groups: Sequence[Sequence[Gains]], descents: int, evaluations: int) -> None:
        """Try every start, then descend from the best of each of the ``descents`` best groups.

        Starts that are alike share a group, so that the descents set out from different places.
        ``evaluations`` bounds the descents, half of it for the first rough ones.
        """
        self.converged, self._limit = False, self.evaluations + sum(map(len, groups)) + evaluations
        with contextlib.suppress(_EndedError):
            tried = [[(self._try(start), start) for start in group] for group in groups]
            leaders = sorted((min(group, key=_first) for group in tried), key=_first)
            for _, start in leaders[:descents]:
                self._descend(start, ROUGH, evaluations // (2 * descents))
            # A simplex can flatten before the minimum, so it restarts until that gains nothing.
            while not self.converged:
                before = self.cost
                self._descend(self.best, FINE, evaluations)
                self.converged = not self.cost < before * (1 - 5 * FINE[1])

    def _try(self, gains: Gains) -> float:
        budget.spend()
        cost = self._cost(gains.values)
        if cost < self.cost or not self.evaluations:
            self.best, self.cost = gains, cost
        self.evaluations += 1
        if self._over(self) or self.evaluations >= self._limit:
            raise _EndedError
        return math.log(max(cost, 1e-300)) if math.isfinite(cost) else _WORST

    def _descend(self, start: Gains, tolerances: tuple[float, float], evaluations: int) -> None:
        from scipy.optimize import minimize

        def cost(vector: Array) -> float:
            return self._try(start.at(vector))

        origin = start.vector
        options = {
            "initial_simplex": [origin, *(origin - FIRST_STEP * np.eye(len(origin)))],
            "xatol": tolerances[0],
            "fatol": tolerances[1],
            "maxfev": evaluations,
        }
        minimize(cost, origin, method="Nelder-Mead", options=options)


def _first(pair: tuple[float, Gains]) -> float:
    return pair[0]
