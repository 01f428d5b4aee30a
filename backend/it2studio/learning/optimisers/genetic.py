"""A real-coded genetic algorithm."""

import numpy as np

from it2studio.learning.optimisers.base import Optimiser, reflect
from it2studio.learning.parameters import Array

BLEND = 0.4  # How far a child may lie beyond its parents, as a share of their distance.


class Genetic(Optimiser):
    """Tournaments, blend crossover and Gaussian mutation; the fittest of both generations live."""

    default_population = 32

    def begin(self, positions: Array, costs: Array) -> None:
        survivors = np.argsort(costs, kind="stable")[: self.population]
        self.memory = {"parents": positions[survivors], "costs": costs[survivors]}

    def propose(self) -> Array:
        parents: Array = self.memory["parents"]
        # Parents are sorted by cost, so the smaller of two indices wins its tournament.
        winners = self.random.integers(self.population, size=(2, 2, self.population)).min(axis=0)
        mothers, fathers = parents[winners]
        shares = self.random.uniform(-BLEND, 1 + BLEND, parents.shape)
        mutated = self.random.random(parents.shape) < min(0.5, 1.5 / parents.shape[1])
        sizes = self.spread * 10 ** self.random.uniform(-2, 0, (self.population, 1))
        mutations = mutated * sizes * self.random.standard_normal(parents.shape)
        return reflect(mothers + shares * (fathers - mothers) + mutations)

    def learn(self, positions: Array, costs: Array) -> None:
        self.begin(
            np.vstack([positions, self.memory["parents"]]),
            np.concatenate([costs, self.memory["costs"]]),
        )
