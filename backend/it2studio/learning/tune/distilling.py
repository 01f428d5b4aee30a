"""Distilling: one type-1 design learns from the mean of several, which errs less than each.

The teachers' mean labels rows that are made up near the real ones, and the student learns from
both kinds.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from it2studio.design import Design, parse_design
from it2studio.learning.parameters import Array
from it2studio.learning.propose import FEW_RULES, MOST_RULES
from it2studio.learning.propose.ranges import widened
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.scores import rmse
from it2studio.learning.settings import FitSettings
from it2studio.learning.stages import Progress
from it2studio.learning.state import Json
from it2studio.learning.study import Study
from it2studio.learning.tune.accurate import afresh
from it2studio.learning.tune.clock import Clock
from it2studio.learning.tune.given import aim_for
from it2studio.learning.tune.least_squares import solved
from it2studio.learning.tune.objective import Objective, Penalties
from it2studio.learning.tune.selection import Recipe

# Unlike each other, so that their errors differ.
TEACHERS = (
    Recipe(2, MOST_RULES, 1.0),
    Recipe(3, MOST_RULES, 0.3),
    Recipe(5, MOST_RULES, 0.1),
    Recipe(3, FEW_RULES, 1.0),
    Recipe(2, FEW_RULES, 1.0),
)
GENERATIONS = 10
MOST_ROWS = 1500  # With more, one design is steady enough and several take too long.
MADE_UP_ROWS, NEIGHBOURS = 1500, 30
SWAPPED, FARTHEST = 0.3, 0.4  # Shares: of a row's cells, and of the way to its neighbour.
# As multiples of the plain design's error: the most for a teacher, their mean, and the student.
WORST_TEACHER, WORST_MEAN, WORST_STUDENT = 1.3, 0.97, 1.1


@dataclass(frozen=True)
class Distillation:
    """Each design is saved in the study, so that an interrupted fit carries on from there."""

    study: Study
    settings: FitSettings
    clock: Clock

    def teachers(self, rival: Design, rows: Rows, held: Rows) -> list[Design]:
        """Designs that learn from ``rows`` as ``rival`` did. There are none unless its mean with
        them beats it on the ``held`` rows."""
        if self.settings.start != "sparse" or len(rows) + len(held) > MOST_ROWS:
            return []
        left, bar = self.clock.timer(0.45), _error([rival], held)
        tried = (self._fitted(f"teacher {n}", rows, each, left) for n, each in enumerate(TEACHERS))
        kept = [each for each in tried if each and _error([each], held) <= WORST_TEACHER * bar]
        return kept if _error([rival, *kept], held) < WORST_MEAN * bar else []

    def student(self, plain: Design, teachers: list[Design], rows: Rows) -> Design:
        """A design that learns from ``rows`` and from all these designs. It is ``plain`` if time
        runs out, or if the student cannot follow the real rows about as closely."""
        if not teachers:
            return plain
        x = rows_near(rows, MADE_UP_ROWS, self.settings.seed)
        ys = _mean([plain, *(self._solved_for(each, rows) for each in teachers)], x)
        answered = np.isfinite(ys).all(axis=1)
        x, ys = np.vstack([rows.x, x[answered]]), np.vstack([rows.ys, ys[answered]])
        y = ys if rows.more_targets else ys[:, 0]
        both = replace(rows, x=x, y=y, lines=np.arange(len(x)), groups=None, times=None)
        recipe = Recipe(self.settings.sets or 3, MOST_RULES, 1.0)
        student = self._fitted("student", both, recipe, self.clock.timer(0.85))
        if student and _error([student], rows) <= WORST_STUDENT * _error([plain], rows):
            return student
        return plain

    def _fitted(
        self, stage: str, rows: Rows, recipe: Recipe, left: Callable[[], float]
    ) -> Design | None:
        """None if no time is ``left`` before it is finished."""
        generations = min(self.settings.generations or GENERATIONS, GENERATIONS)
        brief = self.settings.model_copy(update={"generations": generations})

        def work() -> Json:
            design = afresh(rows, brief, recipe, lambda: left() <= 0)
            return {"design": design and design.to_dict()}

        saved = self.study.once(stage, work)["design"]
        self.study.report(Progress("interval", 0, 0, math.nan, 0.6))
        return parse_design(saved) if saved else None

    def _solved_for(self, design: Design, rows: Rows) -> Design:
        aim = aim_for(None, rows, self.settings)
        objective = Objective(widened(design, rows), False, rows, aim, Penalties(1.0))
        return objective.space.design(solved(objective, objective.space.start, adapt=4).vector)


def rows_near(rows: Rows, count: int, seed: int) -> Array:
    """Made-up inputs. Each is a real row that takes some cells from a near neighbour, and
    whose other numbers move a little towards it."""
    from scipy.spatial import KDTree

    random, scaled = np.random.default_rng(seed), rows.x / deviation(rows.x)
    own = random.integers(len(rows), size=count)
    near = KDTree(scaled).query(scaled[own], range(1, min(NEIGHBOURS, len(rows)) + 1))[1]
    x, other = rows.x[own], rows.x[random.permuted(near, axis=1)[:, 0]]
    moved = x + random.uniform(0, FARTHEST, (count, 1)) * rows.is_number * (other - x)
    return np.asarray(np.where(random.random(x.shape) < SWAPPED, other, moved))


def _mean(designs: list[Design], x: Array) -> Array:
    return np.asarray(np.mean([design.evaluate(x) for design in designs], axis=0))


def _error(designs: list[Design], rows: Rows) -> float:
    """The RMSE of their mean, in deviations of the targets."""
    return rmse(((_mean(designs, rows.x) - rows.ys) / rows.units).ravel())
