"""How each model does on the test rows, and whether that allows a verdict."""

from dataclasses import dataclass

import numpy as np

from it2studio.analysis.counts import counts_of
from it2studio.learning.class_scores import class_score, class_score_of
from it2studio.learning.judge.bootstrap import block_length
from it2studio.learning.judge.curve import Comparison, Point, points_of
from it2studio.learning.judge.verdict import Verdict, across_sizes, beside_linear, judge
from it2studio.learning.parameters import Array
from it2studio.learning.regression import baseline_for
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.scores import Score, predictions_of, rmse, row_errors
from it2studio.learning.tune.candidates import Candidates
from it2studio.learning.tune.sizes import Curve

LABELS = {
    "linear": "Linear regression",
    "t1": "Type-1 (T1)",
    "t1_longer": "Type-1, tuned longer",
    "it2": "Type-2 (IT2)",
}
CLASS_LABELS = LABELS | {"linear": "Logistic regression"}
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

    @property
    def _baseline(self) -> str:
        return self.scores[0]["linear"].label.lower()

    def verdict(self, seed: int) -> Verdict:
        rivals = [self.errors["t1"], self.errors["t1_longer"]]
        verdict = judge(rivals, self.errors["it2"], self.deviation, self._block(), seed)
        best = min(*rivals, self.errors["it2"], key=rmse)
        verdict = beside_linear(verdict, self.errors["linear"], best, seed, self._baseline)
        if not self.curve:
            return verdict
        comparison = Comparison(self.curve, self.points, self.deviation, verdict.block, seed)
        return across_sizes(verdict, comparison.where_type2_pays())

    def notes(self) -> list[str]:
        best = min(rmse(errors) for name, errors in self.errors.items() if name != "linear")
        notes = []
        if rmse(self.errors["linear"]) <= 1.01 * best:
            how = "better" if self.linear_is_better else "about as well"
            notes.append(f"Plain {self._baseline} does {how} on the test rows, and is simpler.")
        if holes := max(each.unanswered for table in self.scores for each in table.values()):
            notes.append(
                f"There is no output for {holes:,} of the test rows; they are scored as the mean."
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
    models, linear, units = found.models, baseline_for(tuning), tuning.units
    tables: list[dict[str, Score]] = [{} for _ in test.targets]
    errors = {}
    for name in (name for name in LABELS if name == "linear" or name in models):
        model = models.get(name)
        predicted = (
            predictions_of(model.design, test.x)[:, outputs] if model else linear.predict(test.x)
        )
        cost = model.cost if model else None
        size = counts_of(model.design)["parameters"] if model else linear.parameters
        holes = np.isnan(predicted)
        misses = test.ys - np.where(holes, tuning.ys.mean(axis=0), predicted)
        errors[name] = row_errors(misses, units)
        if test.classes:
            calls = (
                class_score_of(model.design, test.x, test.y)
                if model
                else class_score(test.y, predicted, predicted, predicted)
            )
            error = rmse(errors[name])
            explained = 1 - error**2 / float(test.ys.var(axis=0).mean() or 1)
            tables[0][name] = Score(CLASS_LABELS[name], error, explained, size, cost, 0, calls)
            continue
        for table, miss, hole, y in zip(tables, misses.T, holes.T, test.ys.T, strict=True):
            explained = 1 - (rmse(miss) / float(deviation(y))) ** 2
            table[name] = Score(LABELS[name], rmse(miss), explained, size, cost, int(hole.sum()))
    points = points_of(found.curve, test, units) if found.curve else []
    return Scoring(tables, errors, float(units[0]), test, found.curve, points)
