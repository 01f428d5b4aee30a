"""The names of the choices, apart from the code behind them so that importing them is instant."""

from typing import Literal

OptimiserName = Literal["particle_swarm", "quantum_swarm", "genetic", "cma_es", "annealing"]
StartName = Literal["sparse", "grid", "clustering", "wang_mendel"]

OPTIMISER_LABELS: dict[str, str] = {
    "particle_swarm": "Particle swarm",
    "quantum_swarm": "Quantum-behaved swarm",
    "genetic": "Genetic algorithm",
    "cma_es": "CMA-ES",
    "annealing": "Simulated annealing",
}
