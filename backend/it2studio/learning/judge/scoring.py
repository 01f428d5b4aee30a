"""How each model does on the test rows."""

import numpy as np

from it2studio.analysis.counts import counts_of
from it2studio.engine import System
from it2studio.learning.parameters import Array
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


def linear_regression(training: Rows, x: Array) -> Array:
    """The predictions at ``x`` of the least-squares plane through the training rows."""
    middle, spread = training.x.mean(axis=0), deviation(training.x)
    slopes = np.linalg.lstsq((training.x - middle) / spread, training.y - training.y.mean())[0]
    return np.asarray(training.y.mean() + (x - middle) / spread @ slopes)


def score(
    models: dict[str, Model], tuning: Rows, test: Rows, output: int
) -> tuple[dict[str, Score], dict[str, Array]]:
    """Each model's score and its errors, with linear regression's."""
    scores, errors = {}, {}
    for name in (name for name in LABELS if name == "linear" or name in models):
        if model := models.get(name):
            predicted = System(model.design).evaluate(test.x)[:, output]
        else:
            predicted = linear_regression(tuning, test.x)
        holes = np.isnan(predicted)
        errors[name] = test.y - np.where(holes, tuning.y.mean(), predicted)
        error = rmse(errors[name])
        explained = 1 - (error / float(deviation(test.y))) ** 2
        size = counts_of(model.design)["parameters"] if model else len(test.inputs) + 1
        cost = model.cost if model else None
        scores[name] = Score(LABELS[name], error, explained, size, cost, int(holes.sum()))
    return scores, errors


def notes_on(scores: dict[str, Score], tested: int) -> list[str]:
    fuzzy = [each for name, each in scores.items() if name != "linear"]
    notes = []
    if scores["linear"].rmse <= 1.01 * min(each.rmse for each in fuzzy):
        notes.append("Plain linear regression does about as well on the test rows, and is simpler.")
    if holes := max(each.unanswered for each in fuzzy):
        notes.append(f"No rule fires for {holes:,} of the test rows; they are scored as the mean.")
    if tested < FEW_TEST_ROWS:
        notes.append(f"With only {tested} test rows, these figures are rough.")
    return notes
