"""How to tune a controller. Jobs store this, so fields are only ever added."""

from typing import Literal

from pydantic import Field

from it2studio.design.fields import Range
from it2studio.design.plants import Real
from it2studio.learning.names import OptimiserName
from it2studio.learning.settings import LONGEST_FIT, Frozen, Name

Criterion = Literal["itae", "iae", "ise"]


class Goal(Frozen):
    """What a user may know of a new loop that its plant does not tell."""

    set_point: Real | None = Field(None, description="Where the output is to go.")
    limits: Range | None = Field(None, description="The actuator's least and most.")


class TuneSettings(Frozen):
    """How `tune` searches, and what it minimises.

    Parameters
    ----------
    seconds : float, default 55
        The most time for the whole tuning.
    generations : int, default 200
        The most generations for each step, which ends sooner once it stops gaining. A tuning that
        time does not cut short repeats exactly.
    seed, seeds : int, default 0 and 3
        The first seed, and how many times to tune.
    criterion : {"itae", "iae", "ise"}
        The integral of the error that is minimised.
    overshoot, effort : float, optional
        Limits for each tuning scenario: a percentage, and the integral of the squared control.
    activity : float, default 0
        The price of a noisy control signal. A scenario's cost rises by this share for each time
        that the signal travels the distance that the scenario's move needs. 0.01 is mild.
    symmetric : bool, default True
        Whether mirrored sets and rules move together, so that an odd surface stays odd.
    gains : bool, default True
        Whether the loop's scaling gains are found anew. If not, the stored ones stay.
    locks : sequence of str
        Paths of what must not move, such as ``"inputs[0]"`` or ``"rules"``.
    optimiser : str, default "cma_es"
        One of the names that `make_optimiser` takes.
    population : int, optional
        Candidates in each generation. By default the optimiser's own choice.

    Examples
    --------
    >>> from it2studio.control.settings import TuneSettings
    >>> TuneSettings(overshoot=5, seeds=2).criterion
    'itae'
    """

    seconds: float = Field(55.0, gt=0, le=LONGEST_FIT)
    generations: int = Field(200, ge=1, le=1_000_000)
    seed: int = Field(0, ge=0, lt=2**32)
    seeds: int = Field(3, ge=1, le=20)
    criterion: Criterion = "itae"
    overshoot: float | None = Field(None, ge=0)
    effort: float | None = Field(None, gt=0)
    activity: float = Field(0.0, ge=0, le=1000)
    symmetric: bool = True
    gains: bool = True
    locks: tuple[Name, ...] = Field((), max_length=5000)
    optimiser: OptimiserName = "cma_es"
    population: int | None = Field(None, ge=4, le=500)
