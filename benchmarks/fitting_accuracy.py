"""Fits on public tables, beside scikit-learn's models on the same splits."""

import argparse
import multiprocessing
import statistics
import time
from collections.abc import Sequence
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
    """``most`` has the fit's greatest RMSE as a multiple of a rival's. ``target`` numbers a
    column, and ``inputs`` is how many of the first columns to use, if not all."""

    file: str | None
    target: int
    most: dict[str, float]
    inputs: int | None = None


CASES = {
    "insurance": Case("insurance.csv", -1, {"boosting": 1.05}),
    "abalone": Case("abalone.csv", -1, {"boosting": 1.05}),
    "automobile": Case("automobile.csv", -1, {"boosting": 1.25}),
    "airquality": Case("airquality.csv", -1, {"boosting": 1.25}),
    "concrete": Case("Concrete_Data.xls", -1, {"linear": 0.57}),
    "auto-mpg": Case("auto-mpg.csv", 0, {"linear": 0.90}),
    "red-wine": Case("winequality-red.csv", -1, {"linear": 1.02}),
    "mackey-glass": Case(None, -1, {"linear": 0.0165}),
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
    inputs = table.names[: case.inputs] if case.inputs else None
    task = Task(target=table.names[case.target], inputs=inputs, text_columns=True)
    rows = rows_from_table(table, task)
    return [hold_out(rows, 0.2, seed=100 + number) for number in range(SPLITS)]


def boosting_of(rows: Rows) -> HistGradientBoostingRegressor:
    boosting = HistGradientBoostingRegressor(categorical_features=~rows.is_number, random_state=0)
    return boosting.fit(rows.x, rows.y)


def baselines(training: Rows, test: Rows, leaves: int) -> dict[str, Array]:
    """Each one's predictions. Boosting and the tree deal with missing cells by themselves."""
    stand_ins = stand_ins_for(training)
    tree = DecisionTreeRegressor(max_leaf_nodes=max(leaves, 2), random_state=0)
    with threadpool_limits(1):
        return {
            "boosting": boosting_of(training).predict(test.x),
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
    predicted = {
        "fit": result.predict(test.x),
        **baselines(training, test, settings.rules or rules),
    }
    errors = {name: rmse(each - test.y) for name, each in predicted.items()}
    decision = result.verdict.decision if result.verdict else "none"
    return Measured(errors, rules, int(np.isnan(predicted["fit"]).sum()), seconds, decision)


def workers(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), warm_up)


def accuracy(cases: dict[str, Case], folder: Path, settings: FitSettings, at_once: int) -> None:
    """Print a Markdown table, a row for each case."""
    print(
        "| Data | Test RMSE | Boosting | Tree | Linear | Ratio | Target | Rules | Unanswered "
        "| Longest fit | Verdicts |\n" + "|---" * 11 + "|"
    )
    with workers(at_once) as pool:
        started = {}
        for name, case in cases.items():
            if (file := case.file) and not (folder / file).exists():
                print(f"| {name} | skipped, as there is no {folder / file} |")
                continue
            started[name] = [
                pool.submit(measured, *split, settings.model_copy(update={"seed": seed}))
                for seed, split in enumerate(splits_of(case, folder))
            ]
        for name, fits in started.items():
            print(_row(name, cases[name], [each.result() for each in fits]), flush=True)


def _row(name: str, case: Case, fits: list[Measured]) -> str:
    decisions = [each.decision for each in fits]
    means = {key: statistics.mean(each.errors[key] for each in fits) for key in fits[0].errors}
    ratios = {rival: means["fit"] / means[rival] for rival in case.most}
    cells = [
        name,
        *(f"{error:.4g}" for error in means.values()),
        ", ".join(f"{ratio:.3g} of {rival}" for rival, ratio in ratios.items()),
        ", ".join(
            f"{n}{'' if ratios[rival] <= n else ' MISSED'}" for rival, n in case.most.items()
        ),
        statistics.median(each.rules for each in fits),
        sum(each.unanswered for each in fits),
        f"{max(each.seconds for each in fits):.1f} s",
        ", ".join(f"{decisions.count(each)} {each}" for each in sorted(set(decisions))),
    ]
    return f"| {' | '.join(map(str, cells))} |"


def arguments_for(description: str, parts: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; by default all")
    samples = Path(__file__).parents[2] / "shared" / "samples" / "data"
    parser.add_argument("--data", type=Path, default=samples, help="the folder of the tables")
    parser.add_argument("--seconds", type=float, default=20, help="the most time for each fit")
    parser.add_argument("--at-once", type=int, default=2, help="fits to run side by side")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"there is no part {unknown.pop()}")
    arguments.parts = arguments.parts or parts
    return arguments
