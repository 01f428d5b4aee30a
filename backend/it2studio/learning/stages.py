"""What a stage of a study may spend, where it stands, and what it found."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from it2studio.learning.parameters import Array

if TYPE_CHECKING:
    from it2studio.design import Design


@dataclass(frozen=True)
class Budget:
    """When a stage ends: at the first of these limits that it meets.

    ``patience`` is a number of generations in which the cost fell by less than a thousandth.
    With ``scatter``, only those count whose median cost is within that share of the best: a search
    from a good start takes long to beat it, and has not converged while it still looks about.
    """

    seconds: float | None = None
    generations: int | None = None
    evaluations: int | None = None
    patience: int | None = None
    scatter: float | None = None

    def spent(self, seconds: float, generations: int, evaluations: int) -> float:
        """The share of the budget that these amounts use up."""
        pairs = zip(
            (seconds, generations, evaluations),
            (self.seconds, self.generations, self.evaluations),
            strict=True,
        )
        shares = [used / limit if limit > 0 else 1.0 for used, limit in pairs if limit is not None]
        if not shares:
            raise ValueError("A budget needs seconds, generations or evaluations.")
        return min(1.0, max(shares))


@dataclass(frozen=True)
class Found:
    """The best vector of a stage, its cost, and how many candidates were tried."""

    vector: Array
    cost: float
    evaluations: int


@dataclass(frozen=True)
class Tuned(Found):
    """The best vector of a stage, with the design that it stands for."""

    design: "Design"


@dataclass(frozen=True)
class Progress:
    """Where a stage stands. ``design()`` builds the best design so far, if the stage has one."""

    stage: str
    generation: int
    evaluations: int
    cost: float
    fraction: float
    vector: Array = field(default_factory=lambda: np.empty(0))
    design: Callable[[], "Design | None"] = lambda: None
