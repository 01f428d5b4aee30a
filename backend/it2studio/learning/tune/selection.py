"""Choosing a design's size and how tightly to hold it, by cross-validation on the tuning rows."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from it2studio.design import Design
from it2studio.learning import propose, split
from it2studio.learning.rows import Rows
from it2studio.learning.scores import rmse
from it2studio.learning.settings import FitSettings
from it2studio.learning.tune.gradient import descend
from it2studio.learning.tune.least_squares import solved
from it2studio.learning.tune.objective import Aim, Objective, Penalties

FREEDOMS = (0.1, 0.3, 1.0)
REGULARISATIONS = (1.0, 4.0, 0.25)
STEPS_EACH = 3
FOUND_MORE = 1.25
RULE_PRICE = 0.001  # Each rule has to take this share off the squared error.
REGULARISATION_PRICE = 0.01  # The evidence's own ridge strength stands unless it is clearly beaten.


class Recipe(NamedTuple):
    """``sets`` is 0 when the start is the user's design."""

    sets: int
    most_rules: int = propose.MOST_RULES
    freedom: float = 0.3
    regularisation: float = 1.0


class Trial(NamedTuple):
    """``error`` is on the validation rows, in squared units; ``cost`` on the training rows."""

    freedom: float
    regularisation: float
    error: float
    cost: float
    design: Callable[[], Design]


@dataclass(frozen=True)
class CrossValidation:
    """``start`` is the user's design, if there is one. ``sampled`` says that the fit will have
    far more rows than these, so that a small design's win here would mean little."""

    rows: Rows
    settings: FitSettings
    aim: Aim
    start: Design | None
    sampled: bool

    def winner(
        self, seconds_left: Callable[[], float], tell: Callable[[float, Callable[[], Design]], None]
    ) -> tuple[Recipe, int]:
        """The best recipe, and on how many folds it was judged."""
        counts = [0] if self.start else propose.set_counts(self.rows, self.settings)
        totals: dict[Recipe, float] = {}
        folds, judged, needed = split.folds(self.rows, self.settings.seed), 0, 0.0

        def stop() -> bool:
            return seconds_left() <= 0

        for training, validation in folds:
            if seconds_left() <= needed:
                break
            scores: dict[Recipe, Trial] = {}
            took: dict[int, float] = defaultdict(float)
            for number, count in enumerate(counts):
                began = time.monotonic()
                rivals = {recipe[:2] for recipe in totals}
                found = dict(self._scores(count, rivals, training, validation, stop))
                if stop():
                    break
                scores |= found
                took[count] = time.monotonic() - began
                leader = min(scores.values(), key=lambda trial: trial.error)
                tell((judged + (number + 1) / len(counts)) / len(folds), leader.design)
            if not scores or (judged and stop()):
                break
            judged += 1
            totals = {
                recipe: score.error + totals.get(recipe, 0.0) for recipe, score in scores.items()
            }
            # Sizes that are far behind leave the race, and the bar rises with the evidence.
            bar = min(totals.values()) * (1 + 0.8 / judged**2)
            alive = {recipe[:2] for recipe, total in totals.items() if total <= bar}
            totals = {recipe: total for recipe, total in totals.items() if recipe[:2] in alive}
            counts = [count for count in counts if any(count == sets for sets, _ in alive)]
            needed = 0.8 * sum(took[count] for count in counts)
        return min(totals, key=totals.__getitem__, default=Recipe(counts[0])), judged

    def _scores(
        self,
        count: int,
        rivals: set[tuple[int, int]],
        training: Rows,
        validation: Rows,
        stop: Callable[[], bool],
    ) -> Iterator[tuple[Recipe, Trial]]:
        if self.start:
            designs = {propose.MOST_RULES: self.start}
        else:
            most = max(
                (limit for sets, limit in rivals if sets == count), default=propose.MOST_RULES
            )
            designs = propose.designs(training, self.settings, count, most, stop)
        known: dict[int, list[Trial]] = {}
        for limit in sorted(designs, reverse=True):
            if self.sampled and limit == propose.FEW_RULES:
                continue
            if (rivals and (count, limit) not in rivals) or stop():
                continue
            rules = len(designs[limit].rules)
            # Both limits often give one design, which need not be tried twice.
            key = -1 if limit == propose.GRID else rules
            if key not in known:
                known[key] = list(self._trials(designs[limit], training, validation, stop))
            # A small design is there to spare rules that only fit noise. Where the large one has
            # plainly found more, the final fit, with more rows than a fold, will want it.
            costs = {size: min(t.cost for t in trials) for size, trials in known.items() if trials}
            if not rivals and costs.get(key, 0.0) > FOUND_MORE * min(costs.values(), default=0.0):
                continue
            for trial in known[key]:
                price = 1 + RULE_PRICE * rules + REGULARISATION_PRICE * (trial.regularisation != 1)
                yield (
                    Recipe(count, limit, trial.freedom, trial.regularisation),
                    trial._replace(error=trial.error * price),
                )

    def _trials(
        self, design: Design, training: Rows, validation: Rows, stop: Callable[[], bool]
    ) -> Iterator[Trial]:
        """The validation error for each penalty. Each freedom goes on from the last."""
        objective = Objective(design, False, training, self.aim, Penalties(FREEDOMS[0]))
        vector = objective.space.start
        for freedom in FREEDOMS:
            objective.charge(replace(objective.penalties, freedom=freedom, regularisation=1.0))
            point = solved(objective, vector, adapt=4 if freedom == FREEDOMS[0] else 2)
            point = [point, *islice(descend(objective, point, stop), STEPS_EACH)][-1]
            vector = point.vector
            for regularisation in (
                REGULARISATIONS if objective.coefficient_count else REGULARISATIONS[:1]
            ):
                if stop():
                    return
                objective.charge(replace(objective.penalties, regularisation=regularisation))
                tried = vector if regularisation == 1 else solved(objective, vector).vector
                errors = objective.errors(objective.space.system(tried), validation).ravel()
                # Half absolute error, so that a few odd rows in a small fold do not decide.
                error = rmse(errors) * float(abs(errors).mean()) * objective.unit**2
                yield Trial(
                    freedom,
                    regularisation,
                    error,
                    point.cost,
                    partial(objective.space.design, tried),
                )
