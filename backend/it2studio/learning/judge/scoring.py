"""How each model does on the test rows, and whether that allows a verdict."""

from dataclasses import dataclass

import numpy as np

from it2studio.analysis.counts import counts_of
from it2studio.learning.judge.verdict import Verdict, block_length, judge
from it2studio.learning.parameters import Array
from it2studio.learning.regression import LinearRegression
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.scores import Score, rmse
from it2studio.learning.tune.candidates import Model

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

    @property
    def linear_is_better(self) -> bool:
        return min(self.errors, key=lambda name: rmse(self.errors[name])) == "linear"

    def verdict(self, seed: int) -> Verdict:
        rivals = [self.errors["t1"], self.errors["t1_longer"]]
        return judge(rivals, self.errors["it2"], self.deviation, self._block(), seed)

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


def score(models: dict[str, Model], tuning: Rows, test: Rows, outputs: list[int]) -> Scoring:
    """Each model's scores and errors, with linear regression's."""
    linear, units = LinearRegression(tuning), deviation(tuning.ys)
    tables: list[dict[str, Score]] = [{} for _ in outputs]
    errors = {}
    for name in (name for name in LABELS if name == "linear" or name in models):
        model = models.get(name)
        predicted = model.design.evaluate(test.x)[:, outputs] if model else linear.predict(test.x)
        size = counts_of(model.design)["parameters"] if model else linear.parameters
        holes = np.isnan(predicted)
        misses = test.ys - np.where(holes, tuning.ys.mean(axis=0), predicted)
        errors[name] = units[0] * np.sqrt(np.mean((misses / units) ** 2, axis=1))
        for table, miss, hole, y in zip(tables, misses.T, holes.T, test.ys.T, strict=True):
            explained = 1 - (rmse(miss) / float(deviation(y))) ** 2
            cost = model.cost if model else None
            table[name] = Score(LABELS[name], rmse(miss), explained, size, cost, int(hole.sum()))
    return Scoring(tables, errors, float(units[0]), test)
