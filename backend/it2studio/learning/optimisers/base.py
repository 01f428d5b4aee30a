"""What the optimisers share: the unit cube, the best so far, the random stream, the checkpoint."""

import math
from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from it2studio.errors import InputError
from it2studio.learning.parameters import Array
from it2studio.learning.state import Json, freeze, thaw

SMALLEST_POPULATION = 4


class Optimiser(ABC):
    """Minimises a cost between bounds: `ask` for candidates, then `tell` their costs.

    Make one with `make_optimiser`. The first candidate is the start and the best is never
    forgotten, so the result is never worse than the start.

    Attributes
    ----------
    best : ndarray, shape (parameters,)
        The best candidate so far.
    best_cost : float
        Its cost, which is infinite before the first `tell`.
    generation, evaluations : int
        How many generations and candidates have been told.
    memory : dict
        All that a subclass remembers. Subclasses work in the unit cube.

    Examples
    --------
    >>> from it2studio.learning import make_optimiser
    >>> optimiser = make_optimiser("genetic", [0], [9], [3], population=4)
    >>> optimiser.tell(optimiser.ask()[:, 0])
    >>> optimiser.evaluations, optimiser.best_cost <= 3
    (4, True)
    """

    default_population: ClassVar[int] = 24

    def __init__(
        self,
        lower: ArrayLike,
        upper: ArrayLike,
        start: ArrayLike,
        *,
        seed: int = 0,
        population: int | None = None,
        spread: float = 0.2,
    ) -> None:
        self.lower = np.array(lower, dtype=float)
        self.upper = np.array(upper, dtype=float)
        self.best = np.array(start, dtype=float)
        self.population = population or self.default_population
        self._check()
        self.spread = spread
        self.best_cost = math.inf
        self.generation = 0
        self.evaluations = 0
        self.memory: dict[str, Any] = {}
        self._seed = seed
        self._positions = self._candidates = np.empty((0, self.best.size))

    def ask(self) -> Array:
        """Propose the next generation.

        Returns
        -------
        ndarray, shape (population, parameters)
            A candidate in each row, within the bounds.

        Examples
        --------
        >>> from it2studio.learning import make_optimiser
        >>> optimiser = make_optimiser("genetic", [0], [9], [3], population=4)
        >>> optimiser.ask()[0]
        array([3.])
        """
        # One stream per generation leaves no generator state to save.
        self.random = np.random.default_rng([self._seed, self.generation])
        first = self.generation == 0
        self._positions = self.scatter(self.best_position) if first else self.propose()
        width = self.upper - self.lower
        self._candidates = np.clip(self.lower + self._positions * width, self.lower, self.upper)
        if first:
            self._candidates[0] = self.best  # The trip through the cube would round it.
        return self._candidates.copy()

    def tell(self, costs: ArrayLike) -> None:
        """Learn from the costs of the last `ask`.

        Parameters
        ----------
        costs : array_like, shape (population,)
            One for each candidate, in order. NaN counts as the worst.

        Examples
        --------
        >>> from it2studio.learning import make_optimiser
        >>> optimiser = make_optimiser("genetic", [0], [9], [3], population=4)
        >>> candidates = optimiser.ask()
        >>> optimiser.tell([4.0, 0.5, float("nan"), 2.0])
        >>> optimiser.best_cost
        0.5
        """
        values = np.array(costs, dtype=float)
        if values.shape != (len(self._candidates),) or not values.size:
            raise ValueError("tell() needs one cost for each candidate of the last ask().")
        values[np.isnan(values)] = math.inf
        winner = int(values.argmin())
        if values[winner] < self.best_cost:
            self.best, self.best_cost = self._candidates[winner].copy(), float(values[winner])
        (self.begin if self.generation == 0 else self.learn)(self._positions, values)
        self.generation += 1
        self.evaluations += len(values)
        self._candidates = self._candidates[:0]

    def checkpoint(self) -> Json:
        """Save the search, between `tell` and `ask`.

        Returns
        -------
        dict
            All that `restore` needs, fit for `json.dumps`.

        Examples
        --------
        >>> from it2studio.learning import make_optimiser
        >>> optimiser = make_optimiser("genetic", [0], [9], [3], population=4)
        >>> optimiser.tell(optimiser.ask()[:, 0])
        >>> optimiser.checkpoint()["generation"]
        1
        """
        names = ("best", "best_cost", "generation", "evaluations", "memory")
        return {name: freeze(getattr(self, name)) for name in names}

    def restore(self, checkpoint: Json) -> None:
        """Carry on exactly from a checkpoint.

        Parameters
        ----------
        checkpoint : dict
            From an optimiser that was made with the same arguments.

        Examples
        --------
        >>> from it2studio.learning import make_optimiser
        >>> optimiser = make_optimiser("genetic", [0], [9], [3], population=4)
        >>> optimiser.tell(optimiser.ask()[:, 0])
        >>> again = make_optimiser("genetic", [0], [9], [3], population=4)
        >>> again.restore(optimiser.checkpoint())
        >>> again.ask().tolist() == optimiser.ask().tolist()
        True
        """
        saved = thaw(checkpoint)
        self.best, self.best_cost, self.memory = saved["best"], saved["best_cost"], saved["memory"]
        self.generation, self.evaluations = saved["generation"], saved["evaluations"]

    @property
    def best_position(self) -> Array:
        """The best so far, in the unit cube."""
        width = self.upper - self.lower
        return np.asarray((self.best - self.lower) / np.where(width > 0, width, 1.0))

    def scatter(self, center: Array) -> Array:
        """``center`` and neighbours at many distances, since the useful distance is unknown."""
        distances = self.spread * np.geomspace(0.05, 2.0, self.population)[:, None]
        steps = distances * self.random.standard_normal((self.population, center.size))
        steps[0] = 0.0
        return reflect(center + steps)

    @abstractmethod
    def begin(self, positions: Array, costs: Array) -> None:
        """Set up ``memory`` from the first generation."""

    @abstractmethod
    def propose(self) -> Array:
        """The next generation, inside the unit cube."""

    @abstractmethod
    def learn(self, positions: Array, costs: Array) -> None:
        """Update ``memory`` from a later generation."""

    def _check(self) -> None:
        if not (self.best.ndim == 1 and self.lower.shape == self.upper.shape == self.best.shape):
            raise InputError.at("start", "The bounds and the start must be vectors of one length.")
        if not self.best.size:
            raise InputError.at("start", "There is no parameter to tune.")
        inside = (self.lower <= self.best) & (self.best <= self.upper)
        if not (inside & np.isfinite(self.upper - self.lower)).all():
            raise InputError.at("start", "The bounds must be finite, with the start between them.")
        if self.population < SMALLEST_POPULATION:
            raise InputError.at("population", f"Use at least {SMALLEST_POPULATION} candidates.")


def reflect(positions: Array) -> Array:
    """Fold positions back into the unit cube. Clipping would pile them up on its faces."""
    return 1.0 - np.abs(np.mod(positions, 2.0) - 1.0)
