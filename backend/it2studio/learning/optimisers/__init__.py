"""Seeded ask/tell optimisers over a box, each resumable from a JSON checkpoint."""

from numpy.typing import ArrayLike

from it2studio.errors import InputError
from it2studio.learning.names import OPTIMISER_LABELS, OptimiserName
from it2studio.learning.optimisers.annealing import Annealing
from it2studio.learning.optimisers.base import Optimiser
from it2studio.learning.optimisers.cma_es import CmaEs
from it2studio.learning.optimisers.genetic import Genetic
from it2studio.learning.optimisers.swarms import ParticleSwarm, QuantumSwarm

__all__ = ["LABELS", "OPTIMISERS", "Optimiser", "OptimiserName", "make_optimiser"]

LABELS = OPTIMISER_LABELS
OPTIMISERS: dict[str, type[Optimiser]] = {
    "particle_swarm": ParticleSwarm,
    "quantum_swarm": QuantumSwarm,
    "genetic": Genetic,
    "cma_es": CmaEs,
    "annealing": Annealing,
}


def make_optimiser(
    name: str,
    lower: ArrayLike,
    upper: ArrayLike,
    start: ArrayLike,
    *,
    seed: int = 0,
    population: int | None = None,
    spread: float = 0.2,
) -> Optimiser:
    """An optimiser whose first generation holds ``start``.

    ``spread`` says how far from the start it looks at first, as a share of each bound's width.
    """
    if name not in OPTIMISERS:
        raise InputError.at("optimiser", f"Choose one of {', '.join(OPTIMISERS)}, not {name!r}.")
    return OPTIMISERS[name](lower, upper, start, seed=seed, population=population, spread=spread)
