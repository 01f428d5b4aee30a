"""A fit as JSON, for the page and the command line. Jobs store it, so keys are only ever added."""

from dataclasses import asdict

import numpy as np

from it2studio.design import Design
from it2studio.engine import System
from it2studio.learning.parameters import Array
from it2studio.learning.result import Fit
from it2studio.learning.rows import Rows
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
}


def standing(progress: Progress) -> tuple[str, float]:
    """What a fit is doing, and how much of it is done."""
    words, begins, ends = STAGES[progress.stage]
    return words, begins + (ends - begins) * min(progress.fraction, 1.0)


def summary(fit: Fit) -> Json:
    return {
        "sentence": fit.sentence,
        "verdict": asdict(fit.verdict) if fit.verdict else None,
        "recommended": "it2" if fit.verdict and fit.verdict.decision == "use_it2" else "t1",
        "scores": {name: asdict(score) for name, score in fit.scores.items()},
        "inputs": list(fit.test.inputs),
        "target": fit.test.target,
        "test_rows": len(fit.test),
        "series": fit.test.horizon > 0,
        "notes": fit.notes,
    }


def full_report(fit: Fit) -> Json:
    """The summary with both designs, and each one's predictions for the test rows."""
    shown = fit.test.sample(MOST_POINTS)
    designs = {"t1": fit.t1, "it2": fit.it2}
    return summary(fit) | {
        "lines": shown.lines.tolist(),
        "actual": shown.y.tolist(),
        "typical_inputs": _most_typical(shown.x),
        "models": {
            name: {"design": design.to_dict(), **_tested(fit.tested[name], fit, shown)}
            for name, design in designs.items()
            if design
        },
    }


def _most_typical(x: Array) -> list[float]:
    """The row nearest the medians. A point picked from the ranges may be far from all the data."""
    spans = np.maximum(np.ptp(x, axis=0), 1e-300)
    row = x[(np.abs(x - np.median(x, axis=0)) / spans).sum(axis=1).argmin()]
    decimals = (3 - np.floor(np.log10(spans))).astype(int)
    return list(map(round, row.tolist(), decimals.tolist()))


def _tested(design: Design, fit: Fit, shown: Rows) -> Json:
    system, test = System(design), fit.test
    predicted = system.evaluate(test.x)[:, fit.output]
    misses = np.nan_to_num(np.abs(test.y - predicted), nan=np.inf)
    return {
        "tested_design": design.to_dict(),
        "predicted": system.evaluate(shown.x)[:, fit.output].tolist(),
        "worst": [
            {
                "line": int(test.lines[row]),
                "inputs": test.x[row].tolist(),
                "actual": float(test.y[row]),
                "predicted": float(predicted[row]),
            }
            for row in np.argsort(-misses, kind="stable")[:WORST_ROWS]
        ],
    }
