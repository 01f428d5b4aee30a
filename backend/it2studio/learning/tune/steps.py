"""The steps of a fit, each with its share of the time."""

import math
from collections.abc import Callable
from dataclasses import asdict, replace
from itertools import islice

import numpy as np

from it2studio.design import Design, parse_design
from it2studio.learning import propose
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings
from it2studio.learning.stages import Budget, Progress
from it2studio.learning.state import Json
from it2studio.learning.study import Study
from it2studio.learning.tune.candidates import Model
from it2studio.learning.tune.clock import Clock
from it2studio.learning.tune.extrapolation import restrained
from it2studio.learning.tune.gradient import descend
from it2studio.learning.tune.least_squares import Point, solved, solved_in_chunks
from it2studio.learning.tune.objective import Aim, Objective, Penalties
from it2studio.learning.tune.polishing import polished
from it2studio.learning.tune.selection import CrossValidation, Recipe

MOST_GRADIENT_STEPS = 30
ROUNDS = 3
MOST_EVOLVED_COEFFICIENTS = 60
FEWEST_GRADIENT_STEPS = 3  # With fewer, and no time left, a design counts as untuned.
FEW_CANDIDATES = 200
PATIENCE = 60
VALIDATION_ROWS = 2000


class Steps:
    """Each step is saved in the study, so that an interrupted fit carries on from there."""

    def __init__(self, study: Study, rows: Rows, settings: FitSettings, aim: Aim) -> None:
        self.study, self.settings, self.aim = study, settings, aim
        self.clock = Clock(study, settings, len(rows))
        # Beyond some thousands of rows, more steps gain more than more rows do.
        self.rows = rows.sample(int(np.clip(400 * settings.seconds, 1000, 20_000)), settings.seed)

    def select(self, start: Design | None) -> tuple[Recipe, int]:
        def work() -> Json:
            rows = self.rows.sample(VALIDATION_ROWS, self.settings.seed)
            validation = CrossValidation(
                rows, self.settings, self.aim, start, len(self.rows) > 2 * len(rows)
            )
            recipe, folds = validation.winner(
                self.clock.timer(0.45),
                lambda done, leader: self.study.report(
                    Progress("start", 0, 0, math.nan, done, design=leader)
                ),
            )
            return {"recipe": list(recipe), "folds": folds}

        chosen = self.study.once("start", work)
        return Recipe(*chosen["recipe"]), chosen["folds"]

    def begin(self, start: Design | None, recipe: Recipe) -> tuple[Design, Penalties]:
        """The start with its consequents solved for, and the penalties that suit it."""

        def work() -> Json:
            left = self.clock.timer(0.35)
            limit = recipe.most_rules
            design = (
                start
                or propose.designs(
                    self.rows, self.settings, recipe.sets, limit, lambda: left() <= 0
                )[limit]
            )
            objective = self._objective(
                design, False, Penalties(recipe.freedom, recipe.regularisation)
            )
            point = solved(objective, objective.space.start, adapt=4)
            penalties = replace(objective.penalties, anchors=objective.anchors)
            return _saved(objective, point) | {"penalties": asdict(penalties)}

        saved = self.study.once("begun", work)
        self.begun = parse_design(saved["design"])
        return self.begun, Penalties(**saved["penalties"])

    def first(self, design: Design, penalties: Penalties) -> tuple[Model, Penalties]:
        """Step 1. Gradient steps also refine the penalties, which then stay as they are."""
        if self.settings.step_one == "evolution":
            return self.evolve(
                "t1", design, penalties, self.clock.timer(0.3), spread=0.2
            ), penalties

        def work() -> Json:
            left, steps = self.clock.timer(0.3), 0
            objective = self._objective(design, False, penalties)
            point = solved(objective, objective.space.start)
            self._tell("t1", objective, point, 0, 0, 0.0)
            for _ in range(ROUNDS):
                path = descend(objective, point, lambda: left() <= 0, adapt=True)
                for point in islice(path, self._gradient_steps() // 2 + 1):
                    steps += 1
                    self._tell("t1", objective, point, steps, 0, steps / (2 * MOST_GRADIENT_STEPS))
                if left() <= 0:
                    break
                # Bounds are drawn around a design, so a set that has reached one can now go on.
                objective = self._objective(
                    objective.space.design(point.vector), False, objective.penalties
                )
                point = solved(objective, objective.space.start)
            return _saved(objective, point) | {"penalties": asdict(objective.penalties)}

        saved = self.study.once("t1", work)
        return Model(parse_design(saved["design"]), saved["cost"]), Penalties(**saved["penalties"])

    def evolve(
        self,
        stage: str,
        design: Design,
        penalties: Penalties,
        left: Callable[[], float],
        *,
        spread: float = 0.05,
        effort: int | None = None,
    ) -> Model:
        """Evolution with the design among the first candidates, and then gradient steps."""
        settings, polishing = self.settings, self.settings.step_one == "anfis"
        objective = self._objective(design, stage == "it2", penalties)
        seconds = max(left(), 0.0) * (1.0 if settings.generations else 0.35 if polishing else 0.9)
        patience = None if settings.generations or effort is not None else PATIENCE
        # Least squares places hundreds of coefficients better than evolution could.
        many = objective.coefficient_count > MOST_EVOLVED_COEFFICIENTS
        tuned = self.study.tune(
            stage,
            objective.space,
            objective,
            Budget(seconds, settings.generations, effort, patience),
            optimiser=settings.optimiser,
            seed=2 * settings.seed + (stage != "t1"),
            population=settings.population,
            spread=spread,
            moving=objective.nonlinear.tolist() if many else None,
        )

        def timer(share: float) -> Callable[[], bool]:
            until = 0.0 if settings.generations else (1 - share) * max(left(), 0.0)
            return lambda: left() <= until

        def polish() -> Json:
            best, steps = (objective, solved(objective, tuned.vector)), 0
            self._tell(stage, *best, 0, tuned.evaluations, 0.5)
            if polishing and left() > 0:
                afresh = self._objective(self.begun, stage == "it2", penalties)
                trials = polished(*best, afresh, self._gradient_steps(), settings.seed, timer)
                for steps, trial in enumerate(trials, 1):
                    best = trial if trial[1].cost < best[1].cost else best
                    done = 0.5 + steps / (6 * MOST_GRADIENT_STEPS)
                    self._tell(stage, *best, steps, tuned.evaluations, done)
            if polishing:
                had_time = steps >= FEWEST_GRADIENT_STEPS or left() > 0
            else:
                had_time = tuned.evaluations >= FEW_CANDIDATES or bool(
                    settings.generations and left() > 0
                )
            return _saved(*best) | {"tuned": had_time}

        if self.study.cancelled():
            return Model(tuned.design, tuned.cost, tuned.evaluations, tuned=False)
        saved = self.study.once(f"{stage} polished", polish)
        design = parse_design(saved["design"])
        return Model(design, saved["cost"], tuned.evaluations, saved["tuned"])

    def restrain(self, design: Design, rows: Rows, penalties: Penalties, share: float) -> Design:
        """The design with consequents that stray less where there is no data."""
        left = self.clock.timer(share)
        if left() <= 0:
            return design
        objective = Objective(design, False, rows, self.aim, penalties)
        return objective.space.design(restrained(objective, lambda: left() <= 0))

    def refit(
        self, name: str, start: Design, rows: Rows, penalties: Penalties, share: float
    ) -> Design:
        """The design after it has also learnt from the rows that were kept for the test."""

        def work() -> Json:
            left, design = self.clock.timer(share), start

            def stop() -> bool:
                return left() <= 0

            if len(rows) <= 2 * len(self.rows) and not stop():
                objective = Objective(design, name == "it2", rows, self.aim, penalties)
                point = solved(objective, objective.space.start)
                steps = self._gradient_steps() // 3 if self.settings.step_one == "anfis" else 0
                point = [point, *islice(descend(objective, point, stop), steps)][-1]
                design = objective.space.design(point.vector)
            elif not stop():
                objective = Objective(design, False, rows, self.aim, penalties)
                design = objective.space.design(solved_in_chunks(objective, stop))
            return design.to_dict()

        return parse_design(self.study.once(f"{name} refitted", work))

    def _gradient_steps(self) -> int:
        return min(self.settings.generations or MOST_GRADIENT_STEPS, MOST_GRADIENT_STEPS)

    def _objective(self, design: Design, type2: bool, penalties: Penalties) -> Objective:
        return Objective(design, type2, self.rows, self.aim, penalties)

    def _tell(
        self, stage: str, objective: Objective, point: Point, steps: int, before: int, done: float
    ) -> None:
        tried = before + 1 + steps * (objective.nonlinear.size + 1)
        vector, space = point.vector, objective.space
        self.study.report(
            Progress(stage, steps, tried, point.cost, done, vector, lambda: space.design(vector))
        )


def _saved(objective: Objective, point: Point) -> Json:
    return {"design": objective.space.design(point.vector).to_dict(), "cost": point.cost}
