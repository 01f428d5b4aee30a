"""Classifiers of at most 15 rules, beside a 15-leaf tree, logistic regression and boosting.

python -m benchmarks.classifiers [TABLE ...] [--data FOLDER] [--seconds S] [--at-once N]
"""

import statistics
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss
from sklearn.model_selection import StratifiedKFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.tree import DecisionTreeClassifier
from threadpoolctl import threadpool_limits

from benchmarks.fitting_accuracy import SPLITS, arguments_for, workers
from it2studio.formats.tables import open_table
from it2studio.learning import FitSettings, Rows, fit
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.settings import Task

TABLES = ("iris", "wine", "wdbc", "banknote", "glass")
RULES, TARGET = 15, 0.91
HEADINGS = (
    *("Data", "Accuracy", "Tree", "Logistic", "Boosting", "Log loss (logistic)", "IT2 undecided"),
    *("Right on the rest", "Most rules", "Longest fit", "Verdicts"),
)


class Measured(NamedTuple):
    """``probabilities`` are the fit's and then each baseline's. The flags are the IT2's."""

    known: np.ndarray
    probabilities: np.ndarray
    undecided: np.ndarray
    is_right: np.ndarray
    rules: int
    seconds: float
    decision: str


def folds_of(file: Path) -> list[tuple[Rows, Rows]]:
    table = open_table(file)
    rows = rows_from_table(table, Task(target=table.names[-1], classes=True))
    folds = StratifiedKFold(SPLITS, shuffle=True, random_state=0).split(rows.x, rows.y)
    return [(rows.take(training), rows.take(test)) for training, test in folds]


def measured(training: Rows, test: Rows, settings: FitSettings) -> Measured:
    began = time.perf_counter()
    result = fit(training, settings)
    seconds = time.perf_counter() - began
    baselines = (
        DecisionTreeClassifier(max_leaf_nodes=RULES, random_state=0),
        make_pipeline(StandardScaler(), LogisticRegression(max_iter=1000)),
        HistGradientBoostingClassifier(random_state=0),
    )
    with threadpool_limits(1):
        theirs = [each.fit(training.x, training.y).predict_proba(test.x) for each in baselines]
    type2 = (result.it2 or result.t1).classify(test.x)
    return Measured(
        test.y,
        np.stack([result.design.classify(test.x).probabilities, *theirs], axis=1),
        type2.undecided,
        type2.probabilities.argmax(axis=1) == test.y,
        len(result.design.rules),
        seconds,
        result.verdict.decision if result.verdict else "none",
    )


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def reported(name: str, fits: list[Measured]) -> np.ndarray:
    """Print a table's row, over all its folds, and give the accuracies."""
    known, probabilities, undecided, is_right = (
        np.concatenate([each[field] for each in fits]) for field in range(4)
    )
    accuracies = np.mean(probabilities.argmax(axis=2) == known[:, None], axis=0)
    ours, logistic = (log_loss(known, probabilities[:, model]) for model in (0, 2))
    decisions = Counter(each.decision for each in fits)
    print_row(
        name,
        *(f"{each:.1%}" for each in accuracies),
        f"{ours:.3f} ({logistic:.3f})",
        f"{undecided.mean():.1%}",
        f"{is_right[~undecided].mean():.1%}",
        max(each.rules for each in fits),
        f"{max(each.seconds for each in fits):.1f} s",
        ", ".join(f"{count} {decision}" for decision, count in sorted(decisions.items())),
    )
    return np.asarray(accuracies)


def main() -> None:
    arguments = arguments_for(__doc__, TABLES)
    with workers(arguments.at_once) as pool:
        started = {
            name: [
                pool.submit(measured, *fold, FitSettings(seconds=arguments.seconds, seed=seed))
                for seed, fold in enumerate(folds_of(arguments.data / f"{name}.csv"))
            ]
            for name in arguments.parts
        }
        print_row(*HEADINGS)
        print_row(*["---"] * len(HEADINGS))
        tables = [reported(name, [f.result() for f in fits]) for name, fits in started.items()]
    means = [statistics.mean(column) for column in zip(*tables, strict=True)]
    print_row("Mean", *(f"{each:.1%}" for each in means), *[""] * (len(HEADINGS) - 5))
    if set(started) == set(TABLES):
        print(f"\nThe target of {TARGET:.0%} is {'met' if means[0] >= TARGET else 'MISSED'}.")


if __name__ == "__main__":
    main()
