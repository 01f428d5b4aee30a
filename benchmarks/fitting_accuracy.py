"""The most accurate fit on public tables, beside scikit-learn's models on the same splits."""

import multiprocessing
import statistics
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
from sklearn.ensemble import HistGradientBoostingRegressor
from sklearn.tree import DecisionTreeRegressor
from threadpoolctl import threadpool_limits

from it2studio.engine import warm_up
from it2studio.formats.tables import open_table
from it2studio.learning import FitSettings, Rows, fit
from it2studio.learning.generated import mackey_glass
from it2studio.learning.parameters import Array
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.prepare.imputation import imputed, stand_ins_for
from it2studio.learning.regression import linear_regression
from it2studio.learning.scores import rmse
from it2studio.learning.settings import Task
from it2studio.learning.split import hold_out

SPLITS = 5


class Case(NamedTuple):
    """The fit's RMSE may be ``most`` times that of its ``rival``. ``target`` numbers a column."""

    file: str | None
    target: int
    rival: str
    most: float


CASES = {
    "insurance": Case("insurance.csv", -1, "boosting", 1.05),
    "abalone": Case("abalone.csv", -1, "boosting", 1.05),
    "automobile": Case("automobile.csv", -1, "boosting", 1.25),
    "airquality": Case("airquality.csv", -1, "boosting", 1.25),
    "concrete": Case("Concrete_Data.xls", -1, "linear", 0.57),
    "auto-mpg": Case("auto-mpg.csv", 0, "linear", 0.90),
    "red-wine": Case("winequality-red.csv", -1, "linear", 1.02),
    "mackey-glass": Case(None, -1, "linear", 0.0165),
}


class Measured(NamedTuple):
    errors: dict[str, float]
    rules: int
    unanswered: int
    seconds: float
    decision: str


def mackey_glass_rows() -> tuple[Rows, Rows]:
    x, t = mackey_glass(1124), np.arange(118, 1118)
    rows = Rows.of(np.column_stack([x[t - lag] for lag in (18, 12, 6, 0)]), x[t + 6], horizon=6)
    return rows.take(np.arange(500)), rows.take(np.arange(500, 1000))


def splits_of(case: Case, folder: Path) -> list[tuple[Rows, Rows]]:
    """Pairs of the rows that a model is given, and rows that it never sees."""
    if case.file is None:
        return [mackey_glass_rows()]
    table = open_table(folder / case.file)
    rows = rows_from_table(table, Task(target=table.names[case.target], text_columns=True))
    return [hold_out(rows, 0.2, seed=100 + number) for number in range(SPLITS)]


def baselines(training: Rows, test: Rows, leaves: int) -> dict[str, Array]:
    """Each one's predictions. Boosting and the tree deal with missing cells by themselves."""
    stand_ins = stand_ins_for(training)
    boosting = HistGradientBoostingRegressor(
        categorical_features=~training.is_number, random_state=0
    )
    tree = DecisionTreeRegressor(max_leaf_nodes=max(leaves, 2), random_state=0)
    with threadpool_limits(1):
        return {
            "boosting": boosting.fit(training.x, training.y).predict(test.x),
            "tree": tree.fit(_one_hot(training), training.y).predict(_one_hot(test)),
            "linear": linear_regression(imputed(training, stand_ins), imputed(test, stand_ins).x),
        }


def _one_hot(rows: Rows) -> Array:
    columns = [rows.x[:, rows.is_number]]
    for name, categories in rows.categories.items():
        columns.append(rows.x[:, [rows.inputs.index(name)]] == np.arange(len(categories)))
    return np.hstack(columns)


def measured(training: Rows, test: Rows, settings: FitSettings) -> Measured:
    began = time.perf_counter()
    result = fit(training, settings)
    seconds, rules = time.perf_counter() - began, len(result.design.rules)
    predicted = {"fit": result.predict(test.x), **baselines(training, test, rules)}
    errors = {name: rmse(each - test.y) for name, each in predicted.items()}
    decision = result.verdict.decision if result.verdict else "none"
    return Measured(errors, rules, int(np.isnan(predicted["fit"]).sum()), seconds, decision)


def accuracy(names: list[str], folder: Path, seconds: float, at_once: int) -> None:
    """Print a Markdown table, a row for each case."""
    print(
        "| Data | Test RMSE | Boosting | Tree | Linear | Ratio | Target | Rules | Unanswered "
        "| Longest fit | Verdicts |\n" + "|---" * 11 + "|"
    )
    with ProcessPoolExecutor(at_once, multiprocessing.get_context("spawn"), warm_up) as pool:
        started = {}
        for name in names:
            if (file := CASES[name].file) and not (folder / file).exists():
                print(f"| {name} | skipped, as there is no {folder / file} |")
                continue
            started[name] = [
                pool.submit(measured, *split, FitSettings(seconds=seconds, seed=seed))
                for seed, split in enumerate(splits_of(CASES[name], folder))
            ]
        for name, fits in started.items():
            print(_row(name, [each.result() for each in fits]), flush=True)


def _row(name: str, fits: list[Measured]) -> str:
    case, decisions = CASES[name], [each.decision for each in fits]
    means = {key: statistics.mean(each.errors[key] for each in fits) for key in fits[0].errors}
    ratio = means["fit"] / means[case.rival]
    cells = [
        name,
        *(f"{error:.4g}" for error in means.values()),
        f"{ratio:.3g} of {case.rival}",
        f"{case.most}{'' if ratio <= case.most else ', MISSED'}",
        statistics.median(each.rules for each in fits),
        sum(each.unanswered for each in fits),
        f"{max(each.seconds for each in fits):.1f} s",
        ", ".join(f"{decisions.count(each)} {each}" for each in sorted(set(decisions))),
    ]
    return f"| {' | '.join(map(str, cells))} |"
