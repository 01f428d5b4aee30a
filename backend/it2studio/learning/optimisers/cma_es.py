"""CMA-ES, from the ``cmaes`` library."""

from typing import Any

import numpy as np

from it2studio.learning.optimisers.base import Optimiser, reflect
from it2studio.learning.parameters import Array

# Beyond this many parameters a full covariance costs more than the candidates do and learns too
# slowly to help, so only its diagonal is kept.
LARGEST_FULL_COVARIANCE = 60


class CmaEs(Optimiser):
    """Covariance matrix adaptation, restarted around the best whenever it has converged.

    The strategy searches unbounded space, which is folded into the cube: a type-1 start lies in a
    corner of the type-2 box, where redrawing until a sample falls inside would never end.
    """

    default_population = 16
    _strategy: Any = None

    def begin(self, positions: Array, costs: Array) -> None:
        from cmaes import CMA, SepCMA

        kind = CMA if self.best.size <= LARGEST_FULL_COVARIANCE else SepCMA
        self._strategy = kind(self.best_position, self.spread / 2, population_size=self.population)
        self._remember()

    def propose(self) -> Array:
        if self._strategy is None:
            self._recall()
        self._strategy.reseed_rng(int(self.random.integers(2**32)))
        self._samples = np.array([self._strategy.ask() for _ in range(self.population)])
        return reflect(self._samples)

    def learn(self, positions: Array, costs: Array) -> None:
        converged = np.ptp(positions, axis=0).max() < 1e-7
        if converged or np.abs(self._samples).max() > 1e3:  # The second: adrift on a plateau.
            self.begin(positions, costs)
            return
        self._strategy.tell(list(zip(self._samples, costs.tolist(), strict=True)))
        self._remember()

    def _remember(self) -> None:
        # The library's record of past costs starts uninitialised, and only its stopping test,
        # which is not used here, reads it.
        unsaved = ("_rng", "_funhist_values", "_ESigma")
        self.memory = {
            name: value for name, value in vars(self._strategy).items() if name not in unsaved
        }

    def _recall(self) -> None:
        saved = self.memory
        self.begin(self.best, self.best)
        # Another release of the library may keep other fields: then go on afresh from the best.
        if saved.keys() == self.memory.keys():
            vars(self._strategy).update(saved)
