"""How to tune a controller. Jobs store this, so fields are only ever added."""

from typing import Literal

from pydantic import Field

from it2studio.learning.names import OptimiserName
from it2studio.learning.settings import LONGEST_FIT, Frozen, Name

Criterion = Literal["itae", "iae", "ise"]


class TuneSettings(Frozen):
    """``generations`` is each step's budget, and ``seconds`` bounds the whole tuning.

    ``overshoot`` (in percent) and ``effort`` are limits for each tuning scenario.
    """

    seconds: float = Field(55.0, gt=0, le=LONGEST_FIT)
    generations: int = Field(200, ge=1, le=1_000_000)
    seed: int = Field(0, ge=0, lt=2**32)
    seeds: int = Field(3, ge=1, le=20)
    criterion: Criterion = "itae"
    overshoot: float | None = Field(None, ge=0)
    effort: float | None = Field(None, gt=0)
    symmetric: bool = True
    gains: bool = True
    locks: tuple[Name, ...] = Field((), max_length=5000)
    optimiser: OptimiserName = "cma_es"
    population: int | None = Field(None, ge=4, le=500)
