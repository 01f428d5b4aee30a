"""The steps of a readable fit, each with its share of the time."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from it2studio.design import Design
from it2studio.learning.parameters import Array
from it2studio.learning.readable.class_coding import ClassCoding
from it2studio.learning.readable.coding import Coding
from it2studio.learning.readable.curve import USUAL_RULES, growing
from it2studio.learning.readable.growth import Growth
from it2studio.learning.readable.least_squares import Tuned
from it2studio.learning.readable.rule_base import RuleBase
from it2studio.learning.rows import Rows
from it2studio.learning.settings import MOST_SETS, FitSettings
from it2studio.learning.stages import Progress
from it2studio.learning.state import Json, freeze, thaw
from it2studio.learning.study import Study
from it2studio.learning.tune.clock import Clock
from it2studio.learning.tune.sizes import Ladder, cross_validated

SWEEPS = 2  # Over all the rules of the chosen size.
ROWS_PER_SECOND, FEWEST_ROWS, MOST_ROWS = 100, 1500, 20_000  # For one target.

Stop = Callable[[], bool]


class Steps:
    """Each step is saved in the study, so that an interrupted fit carries on from there."""

    def __init__(self, study: Study, rows: Rows, settings: FitSettings) -> None:
        self._study, self._rows, self._settings = study, rows, settings
        self._clock, self._most_sets = Clock(study, settings, len(rows)), settings.sets or MOST_SETS
        self._most_rules = settings.rules or USUAL_RULES
        self.coding = self._coding_for(rows)
        self._growing_took = 0.0
        # Where time is short, more steps gain more than more rows do.
        seconds = settings.seconds / (1 if settings.generations else study.slowness)
        affordable = np.clip(ROWS_PER_SECOND * seconds, FEWEST_ROWS, MOST_ROWS)
        self._search_rows = int(affordable / math.sqrt(len(rows.targets)))

    def grow(self) -> list[RuleBase]:
        """A type-1 rule base of each size."""

        def work() -> Json:
            growth, bases = self._growth(self.coding, self._rows, self._deadline(0.6)), []
            began = self._study.seconds
            for found in growing(growth, self._most_rules, self._deadline(0.2)):
                bases.append(found.base.to_json())
                self._tell("start", found, 0.25 * len(found.base) / self._most_rules)
            self._growing_took = self._study.seconds - began
            return {"bases": bases}

        return [RuleBase.from_json(each) for each in self._study.once("grown", work)["bases"]]

    def cheapest(self, bases: list[RuleBase]) -> RuleBase:
        """The one whose rules are best worth their price: for when nothing validates them."""
        growth = self._growth(self.coding, self._rows, self._study.cancelled)
        return min(bases, key=lambda base: growth.loss(base, growth.sample).value)

    def validate(self, counts: list[int]) -> dict[str, Array]:
        """What `cross_validated` gives for the same growth, and its type-2, in each fold."""
        left, stop = self._clock.timer(0.6), self._deadline(0.6)

        def make(training: Rows, done: float) -> Ladder | None:
            if left() < self._growing_took:  # A fold takes about as long.
                return None
            self._study.report(Progress("start", 0, 0, math.nan, 0.25 + 0.75 * done))
            coding = self._coding_for(training)
            growth = self._growth(coding, training, stop)
            type1 = [found.base for found in growing(growth, counts[-1], stop)]
            bases = {"t1": type1, "it2": [growth.blurred(base).base for base in type1]}
            return None if stop() else {k: list(map(coding.design, v)) for k, v in bases.items()}

        work = partial(cross_validated, self._rows, self._settings.seed, counts, make)
        errors: dict[str, Array] = thaw(self._study.once("validated", lambda: freeze(work())))
        return errors

    def blur(self, name: str, base: RuleBase, share: float) -> RuleBase | None:
        """The type-2 rule base that is tuned from a type-1, or None if time ran out."""

        def work() -> Json:
            stop = self._deadline(share)
            found = None if stop() else self._growth(self.coding, self._rows, stop).blurred(base)
            return found.base.to_json() if found and not stop() else {}

        saved = self._study.once(f"{name} blurred", work)
        return RuleBase.from_json(saved) if saved else None

    def polish(self, stage: str, starts: list[RuleBase], share: float) -> tuple[Tuned, bool]:
        """The best start with its rules revised, and whether there was time to tune it at all."""

        def work() -> Json:
            tell = partial(self._tell, stage)
            found, had_time = self._polished(starts, self._rows, share, SWEEPS, tell)
            return {"base": found.base.to_json(), "loss": found.loss, "had_time": had_time}

        saved = self._study.once(stage, work)
        return Tuned(RuleBase.from_json(saved["base"]), saved["loss"]), saved["had_time"]

    def refit(self, name: str, base: RuleBase, rows: Rows, share: float) -> Design:
        """The design after it has also learnt from the rows that were kept for the test."""

        def work() -> Json:
            # Where the search saw only a sample, more rows give it no cause to change a rule.
            sweeps = int(len(rows) <= 2 * self._search_rows)
            return self._polished([base], rows, share, sweeps, lambda *_: None)[0].base.to_json()

        saved = self._study.once(f"{name} refitted", work)
        return self.coding.design(RuleBase.from_json(saved), rows)

    def objective(self, found: Tuned) -> float:
        return self.coding.objective(found.loss)

    def _coding_for(self, rows: Rows) -> Coding:
        kind = ClassCoding if rows.classes else Coding
        return kind(rows.sample(MOST_ROWS, self._settings.seed), self._most_sets)

    def _polished(
        self,
        starts: list[RuleBase],
        rows: Rows,
        share: float,
        sweeps: int,
        tell: Callable[[Tuned, float], None],
    ) -> tuple[Tuned, bool]:
        stop, is_late = self._deadline(share), self._deadline(0.6 * share)
        growth = self._growth(self.coding, rows, is_late)
        best = min(map(growth.tuned, starts), key=lambda each: each.loss)
        had_time, tries = not is_late(), 0
        for _ in range(sweeps):
            before = best
            for best in growth.revised(before):
                tries += 1
                tell(best, tries / (sweeps * len(best.base)))
            if best is before:
                break
        most = max(MOST_ROWS // len(rows.classes or rows.targets), self._search_rows)
        sample = self.coding.sample(rows.sample(most, self._settings.seed))
        found = Growth(sample, self._most_sets, stop).tuned(best.base)
        tell(found, 1.0)
        return found, had_time

    def _growth(self, coding: Coding, rows: Rows, stop: Stop) -> Growth:
        sample = coding.sample(rows.sample(self._search_rows, self._settings.seed))
        return Growth(sample, self._most_sets, stop)

    def _deadline(self, share: float) -> Stop:
        left = self._clock.timer(share)
        return lambda: left() <= 0

    def _tell(self, stage: str, found: Tuned, done: float) -> None:
        count = int(self._study.history.get(stage, [[0.0]])[-1][0]) + 1
        design = partial(self.coding.design, found.base)
        self._study.report(
            Progress(stage, count, count, self.objective(found), done, design=design)
        )
