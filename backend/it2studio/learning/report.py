"""A fit as JSON, for the page and the command line. Jobs store it, so keys are only ever added."""

from dataclasses import asdict

import numpy as np

from it2studio.engine import System
from it2studio.engine.points import typical_point
from it2studio.learning.class_scores import worst_calls
from it2studio.learning.judge.curve import Point
from it2studio.learning.result import Fit
from it2studio.learning.rows import Rows
from it2studio.learning.scores import Score
from it2studio.learning.stages import Progress
from it2studio.learning.state import Json

MOST_POINTS = 1500
WORST_ROWS = 10

# Each stage's words, and where it begins and ends on the progress bar.
STAGES = {
    "start": ("Choosing the sets and rules", 0.0, 0.4),
    "t1": ("Step 1: tuning the type-1 design", 0.4, 0.55),
    "it2": ("Step 2: tuning the type-2 design", 0.55, 0.8),
    "t1_longer": ("Giving type-1 the same extra budget", 0.8, 0.97),
    "interval": ("Training and calibrating the interval", 0.55, 0.97),
}


def standing(progress: Progress) -> tuple[str, float]:
    """What a fit is doing, and how much of it is done."""
    words, begins, ends = STAGES[progress.stage]
    return words, begins + (ends - begins) * min(progress.fraction, 1.0)


def summary(fit: Fit) -> Json:
    """``target`` and ``scores`` are of the first target."""
    return {
        "sentence": fit.sentence,
        "verdict": asdict(fit.verdict) if fit.verdict else None,
        "recommended": "it2" if fit.design is fit.it2 else "t1",
        "scores": _plain(fit.scores),
        "linear_is_better": fit.linear_is_better,
        "inputs": list(fit.test.inputs),
        "categories": {name: list(names) for name, names in fit.test.categories.items()},
        "target": fit.test.target,
        "other_targets": [
            {"target": name, "scores": _plain(scores)} for name, scores in fit.other_scores.items()
        ],
        "test_rows": len(fit.test),
        "series": fit.test.horizon > 0,
        "split": fit.test.split_by,
        "classes": list(fit.test.classes),
        "sizes": [_without_design(point) for point in fit.sizes],
        "linear_validation_rmse": fit.linear_validation_rmse,
        "intervals": asdict(fit.intervals) if fit.intervals else None,
        "notes": fit.notes,
    }


def full_report(fit: Fit) -> Json:
    """The summary with both designs, and each one's predictions for the test rows."""
    report, shown = summary(fit), fit.test.sample(MOST_POINTS)
    for number, part in enumerate([report, *report["other_targets"]]):
        part["actual"] = (shown.y if shown.classes else shown.ys[:, number]).tolist()
        part["models"] = {name: _tested(fit, name, number, shown) for name in fit.tested}
    for name, design in (("t1", fit.t1), ("it2", fit.it2)):
        if design:
            tested = fit.tested[name].to_dict()
            report["models"][name] |= {"design": design.to_dict(), "tested_design": tested}
    for size, point in zip(report["sizes"], fit.sizes, strict=True):
        size["design"] = point.design.to_dict()
    return report | {"lines": shown.lines.tolist(), "typical_inputs": typical_point(fit.design)}


def _without_design(point: Point) -> Json:
    plain = {name: value for name, value in vars(point).items() if name != "design"}
    return plain | {"classification": point.classification and asdict(point.classification)}


def _plain(scores: dict[str, Score]) -> Json:
    return {name: asdict(score) for name, score in scores.items()}


def _tested(fit: Fit, name: str, target: int, shown: Rows) -> Json:
    """A class is given as its position."""
    system, test, output = System(fit.tested[name]), fit.test, fit.outputs[target]
    outputs, drawn = system.evaluate(test.x), system.evaluate(shown.x)
    if test.classes:
        actual, predicted = test.y, drawn.argmax(axis=1)
        worst = worst_calls(actual, outputs, WORST_ROWS)
    else:
        actual, predicted = test.ys[:, target], drawn[:, output]
        misses = np.nan_to_num(np.abs(actual - outputs[:, output]), nan=np.inf)
        rows = np.argsort(-misses, kind="stable")[:WORST_ROWS].tolist()
        worst = [(row, float(outputs[row, output])) for row in rows]
    return {
        "predicted": predicted.tolist(),
        "worst": [
            {
                "line": int(test.lines[row]),
                "inputs": test.x[row].tolist(),
                "actual": float(actual[row]),
                "predicted": answer,
            }
            for row, answer in worst
        ],
    }
