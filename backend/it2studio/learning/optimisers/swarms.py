"""Particle swarms: each particle is drawn to its own best place and to the swarm's."""

import numpy as np

from it2studio.learning.optimisers.base import Optimiser, reflect
from it2studio.learning.parameters import Array

# A swarm this tight has stopped searching, and is scattered again around its best.
COLLAPSED = 1e-7


class Swarm(Optimiser):
    """Remembers where each particle is and the best place it has been."""

    def begin(self, positions: Array, costs: Array) -> None:
        self.memory = {"positions": positions, "bests": positions.copy(), "costs": costs}

    def learn(self, positions: Array, costs: Array) -> None:
        better = costs <= self.memory["costs"]
        self.memory["positions"] = positions
        self.memory["bests"][better] = positions[better]
        self.memory["costs"][better] = costs[better]

    def propose(self) -> Array:
        if np.ptp(self.memory["bests"], axis=0).max() < COLLAPSED:
            self.memory["costs"][:] = np.inf
            return self.scatter(self.best_position)
        return self.move(self.memory["positions"], self.memory["bests"], self.best_position)

    def move(self, positions: Array, bests: Array, leader: Array) -> Array:
        raise NotImplementedError


class ParticleSwarm(Swarm):
    """Particle swarm optimisation with the usual constriction coefficients.

    v <- 0.7298 v + 1.4962 (r1 (own best - x) + r2 (leader - x)),  x <- x + v
    """

    def move(self, positions: Array, bests: Array, leader: Array) -> Array:
        own, social = self.random.random((2, *positions.shape))
        pull = own * (bests - positions) + social * (leader - positions)
        velocities = np.clip(0.7298 * self.memory.get("velocities", 0.0) + 1.4962 * pull, -0.5, 0.5)
        moved: Array = positions + velocities
        self.memory["velocities"] = np.where((moved < 0) | (moved > 1), -0.5, 1.0) * velocities
        return np.clip(moved, 0.0, 1.0)


class QuantumSwarm(Swarm):
    """Quantum-behaved swarm: no velocities, but a Laplace jump around a point between the bests.

    x <- p +- a |mean of the bests - x| ln(1/u), where the contraction a eases from 1 to 0.6.
    """

    def move(self, positions: Array, bests: Array, leader: Array) -> Array:
        share = self.random.random(positions.shape)
        attractors = share * bests + (1 - share) * leader
        contraction = 0.6 + 0.4 * np.exp(-self.generation / 60)
        reach = contraction * np.abs(bests.mean(axis=0) - positions)
        return reflect(attractors + reach * self.random.laplace(size=positions.shape))
