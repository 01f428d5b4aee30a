"""Simulated annealing, as several chains side by side."""

import numpy as np

from it2studio.learning.optimisers.base import Optimiser, reflect
from it2studio.learning.parameters import Array

COOLING = 0.97
CYCLE = 300  # Generations until the chains are reheated; the budget is not known in advance.
REGROUP = 10  # Generations until the worse half of the chains joins the best.


class Annealing(Optimiser):
    """Metropolis moves of a few parameters at a time under geometric cooling.

    A rise d in cost is accepted with probability exp(-d / T). T is a falling share of the typical
    rise, so it needs no units, and the step size follows the share of moves accepted.
    """

    default_population = 8

    def begin(self, positions: Array, costs: Array) -> None:
        self.memory = {"chains": positions, "costs": costs, "step": self.spread}
        self._regroup()

    def propose(self) -> Array:
        chains: Array = self.memory["chains"]
        count, size = chains.shape
        moved = self.random.random(chains.shape) < 1.0 / size
        moved[np.arange(count), self.random.integers(size, size=count)] = True
        steps = self.memory["step"] * self.random.standard_cauchy(chains.shape)
        return reflect(chains + moved * steps)

    def learn(self, positions: Array, costs: Array) -> None:
        with np.errstate(invalid="ignore"):  # Two infinite costs make NaN, which counts as level.
            rises = np.nan_to_num(costs - self.memory["costs"], posinf=np.inf, neginf=-np.inf)
        uphill = rises[np.isfinite(rises) & (rises > 0)]
        typical = float(np.median(uphill)) if uphill.size else 0.0
        temperature = 0.5 * typical * COOLING ** (self.generation % CYCLE)
        accepted = rises <= temperature * self.random.exponential(size=rises.size)
        self.memory["chains"][accepted] = positions[accepted]
        self.memory["costs"][accepted] = costs[accepted]
        step = self.memory["step"] * np.exp(0.3 * (accepted.mean() - 0.25))
        self.memory["step"] = float(np.clip(step, 1e-7, 0.3))
        if self.generation % REGROUP == 0:
            self._regroup()

    def _regroup(self) -> None:
        worse = np.argsort(self.memory["costs"], kind="stable")[self.population // 2 :]
        self.memory["chains"][worse] = self.best_position
        self.memory["costs"][worse] = self.best_cost
