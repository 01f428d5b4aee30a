"""How each model does on the test rows, and whether that allows a verdict."""

from dataclasses import dataclass

import numpy as np

from it2studio.analysis.counts import counts_of
from it2studio.learning.judge.bootstrap import block_length
from it2studio.learning.judge.curve import Comparison, Point, points_of
from it2studio.learning.judge.verdict import Verdict, across_sizes, beside_linear, judge
from it2studio.learning.parameters import Array
from it2studio.learning.regression import LinearRegression
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.scores import Score, rmse, row_errors
from it2studio.learning.tune.candidates import Candidates
from it2studio.learning.tune.sizes import Curve

LABELS = {
    "linear": "Linear regression",
    "t1": "Type-1 (T1)",
    "t1_longer": "Type-1, tuned longer",
    "it2": "Type-2 (IT2)",
}
FEW_TEST_ROWS = 30


@dataclass(frozen=True)
class Scoring:
    """``scores`` has a table for each target. ``errors`` has one number for each model and test
    row: the root mean square over the targets, each scaled to the first one's ``deviation``."""

    scores: list[dict[str, Score]]
    errors: dict[str, Array]
    deviation: float
    test: Rows
    curve: Curve | None
    points: list[Point]

    @property
    def linear_is_better(self) -> bool:
        return min(self.errors, key=lambda name: rmse(self.errors[name])) == "linear"

    def verdict(self, seed: int) -> Verdict:
        rivals = [self.errors["t1"], self.errors["t1_longer"]]
        verdict = judge(rivals, self.errors["it2"], self.deviation, self._block(), seed)
        best = min(*rivals, self.errors["it2"], key=rmse)
        verdict = beside_linear(verdict, self.errors["linear"], best, seed)
        if not self.curve:
            return verdict
        comparison = Comparison(self.curve, self.points, self.deviation, verdict.block, seed)
        return across_sizes(verdict, comparison.where_type2_pays())

    def notes(self) -> list[str]:
        best = min(rmse(errors) for name, errors in self.errors.items() if name != "linear")
        notes = []
        if rmse(self.errors["linear"]) <= 1.01 * best:
            how = "better" if self.linear_is_better else "about as well"
            notes.append(f"Plain linear regression does {how} on the test rows, and is simpler.")
        if holes := max(each.unanswered for table in self.scores for each in table.values()):
            notes.append(
                f"No rule fires for {holes:,} of the test rows; they are scored as the mean."
            )
        if len(self.test) < FEW_TEST_ROWS:
            notes.append(f"With only {len(self.test)} test rows, these figures are rough.")
        return notes

    def _block(self) -> int:
        """How many neighbouring test rows have errors that are alike."""
        test = self.test
        if test.groups is not None:
            return max(1, len(test) // max(len(np.unique(test.groups)), 5))
        return 1 if test.split_by == "random" else block_length(len(test), test.horizon)


def score(found: Candidates, tuning: Rows, test: Rows, outputs: list[int]) -> Scoring:
    """Each model's scores and errors, with linear regression's and the size curve's."""
    models, linear, units = found.models, LinearRegression(tuning), deviation(tuning.ys)
    tables: list[dict[str, Score]] = [{} for _ in outputs]
    errors = {}
    for name in (name for name in LABELS if name == "linear" or name in models):
        model = models.get(name)
        predicted = model.design.evaluate(test.x)[:, outputs] if model else linear.predict(test.x)
        size = counts_of(model.design)["parameters"] if model else linear.parameters
        holes = np.isnan(predicted)
        misses = test.ys - np.where(holes, tuning.ys.mean(axis=0), predicted)
        errors[name] = row_errors(misses, units)
        for table, miss, hole, y in zip(tables, misses.T, holes.T, test.ys.T, strict=True):
            explained = 1 - (rmse(miss) / float(deviation(y))) ** 2
            cost = model.cost if model else None
            table[name] = Score(LABELS[name], rmse(miss), explained, size, cost, int(hole.sum()))
    points = points_of(found.curve, test, units) if found.curve else []
    return Scoring(tables, errors, float(units[0]), test, found.curve, points)
