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
    """Make a seeded optimiser that minimises a cost between bounds.

    Parameters
    ----------
    name : {"cma_es", "particle_swarm", "quantum_swarm", "genetic", "annealing"}
        The method.
    lower, upper : array_like, shape (parameters,)
        Finite bounds.
    start : array_like, shape (parameters,)
        The first candidate, within the bounds.
    seed : int, default 0
        The same seed and costs give the same candidates.
    population : int, optional
        Candidates in a generation, 4 or more. Each method has its own default.
    spread : float, default 0.2
        How far from the start it looks at first, as a share of the distance between the bounds.

    Returns
    -------
    Optimiser
        Call its `ask` and `tell` in turn, then read its `best`.

    Examples
    --------
    >>> from it2studio.learning import make_optimiser
    >>> optimiser = make_optimiser("cma_es", [-5, -5], [5, 5], [0, 0])
    >>> for _ in range(40):
    ...     optimiser.tell(((optimiser.ask() - [1, 2]) ** 2).sum(axis=1))
    >>> optimiser.best.round(1)
    array([1., 2.])
    """
    if name not in OPTIMISERS:
        raise InputError.at("optimiser", f"Choose one of {', '.join(OPTIMISERS)}, not {name!r}.")
    return OPTIMISERS[name](lower, upper, start, seed=seed, population=population, spread=spread)
