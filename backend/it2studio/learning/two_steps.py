"""The best type-1 design first, then a type-2 design that starts from it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from it2studio.design import Design
from it2studio.engine import System
from it2studio.learning.parameters import Array, Parameter
from it2studio.learning.space import ParameterSpace, as_type1
from it2studio.learning.stages import Budget, Tuned
from it2studio.learning.study import Study

SPREADS = (0.2, 0.03)  # Step 2 starts from something good, so it looks nearer.


@dataclass(frozen=True)
class TwoSteps:
    """``t1_longer`` is the type-1 design given as many more candidates as ``it2`` was."""

    t1: Tuned
    it2: Tuned
    t1_longer: Tuned


def two_steps(
    study: Study,
    design: Design,
    cost: Callable[[System, Array], float],
    budget: Budget,
    *,
    optimiser: str = "cma_es",
    seed: int = 0,
    population: int | None = None,
    extras: Sequence[Parameter] = (),
    locks: Sequence[str] = (),
    symmetric: bool = False,
    prefix: str = "",
    spreads: tuple[float, float] = SPREADS,
) -> TwoSteps:
    """Tune in two steps by evolution, with ``budget`` for each. Step 2 is never the worse.

    ``spreads`` say how far from its start each step looks at first.
    """

    def step(stage: str, start: Design, more: Sequence[Parameter], limit: Budget) -> Tuned:
        space = ParameterSpace(start, stage == "it2", locks, extras=more, symmetric=symmetric)
        first = stage == "t1"
        return study.tune(
            prefix + stage,
            space,
            cost,
            limit,
            optimiser=optimiser,
            seed=2 * seed + (not first),
            population=population,
            spread=spreads[not first],
        )

    t1 = step("t1", as_type1(design, locks), extras, budget)
    found = t1.vector[len(t1.vector) - len(extras) :]
    tuned = [replace(extra, start=float(value)) for extra, value in zip(extras, found, strict=True)]
    it2 = step("it2", t1.design, tuned, budget)
    as_many = replace(budget, generations=None, evaluations=it2.evaluations)
    longer = step("t1_longer", t1.design, tuned, as_many)
    # Writing the T1 out and reading it back can change its cost in the last digit.
    it2, longer = (
        later if later.cost < t1.cost else replace(t1, evaluations=later.evaluations)
        for later in (it2, longer)
    )
    return TwoSteps(t1, it2, longer)
