"""90% prediction intervals, beside split-conformal boosting and a constant band around the T1.

python -m benchmarks.intervals [TABLE ...] [--data FOLDER] [--seconds S] [--at-once N]
"""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.fitting_accuracy import CASES as ACCURATE
from benchmarks.fitting_accuracy import SPLITS, arguments_for, boosting_of, splits_of
from benchmarks.readable_fits import CASES as READABLE
from it2studio.design import Design
from it2studio.engine import warm_up
from it2studio.learning import FitSettings, Rows, fit
from it2studio.learning.generated import GENERATORS
from it2studio.learning.intervals.conformal import rank
from it2studio.learning.parameters import Array
from it2studio.learning.scores import rmse
from it2studio.learning.split import hold_out

COVERAGE = 0.9
TABLES = ("concrete", "airfoil", "energy", "abalone", "insurance")
GENERATED = "deliveries"
NEW_ROWS = 20_000
NOISY_TRAFFIC = 60
# The targets: the mean coverage, the width against boosting's and against the constant band's,
# and the coverage in each part of the generated data.
COVERED, OF_BOOSTING, OF_CONSTANT, COVERED_IN_PART = (0.88, 0.92), 1.05, 0.8, 0.85


class Outcome(NamedTuple):
    """For each new row, whether its interval holds it, and its width in target deviations."""

    held: Array
    widths: Array


class Measured(NamedTuple):
    """``cost`` is the midpoint's RMSE as a multiple of the T1's."""

    outcomes: dict[str, Outcome]
    cost: float
    is_trained: bool
    seconds: float


def measured(training: Rows, new: Rows, settings: FitSettings) -> Measured:
    began = time.perf_counter()
    result = fit(training, settings)
    seconds, own, t1 = time.perf_counter() - began, result.design.infer(new.x), result.t1

    def outcome(low: Array, high: Array) -> Outcome:
        return Outcome((low <= new.y) & (new.y <= high), (high - low) / training.y.std())

    def conformal(middles: Array, errors: Array) -> Outcome:
        half = np.sort(np.abs(errors))[rank(len(errors), COVERAGE) - 1]
        return outcome(middles - half, middles + half)

    def errors_of(design: Design, rows: Rows) -> Array:
        return design.evaluate(rows.x)[:, 0] - rows.y

    # Both rivals calibrate on the rows that the design did, and learn from the same others.
    learning, held = hold_out(training, settings.test_share, settings.seed)
    with threadpool_limits(1):
        boosting = boosting_of(learning)
        boosted = conformal(boosting.predict(new.x), boosting.predict(held.x) - held.y)
    outcomes = {
        "fit": outcome(own.left[:, 0], own.right[:, 0]),
        "boosting": boosted,
        "constant": conformal(t1.evaluate(new.x)[:, 0], errors_of(t1, held)),
    }
    cost = rmse(errors_of(result.design, new)) / rmse(errors_of(t1, new))
    is_trained = bool(result.intervals and result.intervals.kept == "trained")
    return Measured(outcomes, cost, is_trained, seconds)


def generated(count: int | None, seed: int) -> Rows:
    columns = GENERATORS[GENERATED].columns(count, seed=seed)
    y = columns.pop("minutes")
    return Rows.of(np.column_stack(list(columns.values())), y, list(columns), "minutes")


def splits(name: str, folder: Path) -> list[tuple[Rows, Rows]]:
    if name == GENERATED:
        return [(generated(None, seed), generated(NEW_ROWS, SPLITS)) for seed in range(SPLITS)]
    case = (ACCURATE | READABLE)[name]
    return splits_of(case, folder) if (folder / str(case.file)).exists() else []


def marked(figure: str, is_met: bool) -> str:
    return figure if is_met else f"{figure} MISSED"


def row(name: str, fits: list[Measured]) -> str:
    held, widths = (
        {key: mean(each.outcomes[key][part].mean() for each in fits) for key in fits[0].outcomes}
        for part in range(len(Outcome._fields))
    )
    of_boosting, of_constant = (widths["fit"] / widths[key] for key in ("boosting", "constant"))
    cells = [
        name,
        marked(f"{held['fit']:.1%}", COVERED[0] <= held["fit"] <= COVERED[1]),
        f"{widths['fit']:.3f}",
        f"{held['boosting']:.1%}, {widths['boosting']:.3f}",
        marked(f"{of_boosting:.2f}", of_boosting <= OF_BOOSTING),
        marked(f"{of_constant:.2f}", name != GENERATED or of_constant <= OF_CONSTANT),
        f"{mean(each.cost for each in fits):.3f}",
        f"{sum(each.is_trained for each in fits)} of {len(fits)}",
        f"{max(each.seconds for each in fits):.1f} s",
    ]
    return f"| {' | '.join(cells)} |"


def print_parts(fits: list[Measured]) -> None:
    noisy = generated(NEW_ROWS, SPLITS).x[:, 1] >= NOISY_TRAFFIC
    print("\n| Deliveries | Coverage | The constant band's |\n|---|---|---|")
    for part, rows in (("Quiet", ~noisy), ("Noisy", noisy)):
        own, constant = (
            mean(each.outcomes[key].held[rows].mean() for each in fits)
            for key in ("fit", "constant")
        )
        print(f"| {part} | {marked(f'{own:.1%}', own >= COVERED_IN_PART)} | {constant:.1%} |")


def main() -> None:
    arguments = arguments_for(__doc__, [*TABLES, GENERATED])
    settings = FitSettings(coverage=COVERAGE, seconds=arguments.seconds)
    print(
        "| Data | Coverage | Width | Boosting's | Of boosting's width | Of the constant band's "
        "| RMSE, of the T1's | Width varies | Longest fit |\n" + "|---" * 9 + "|"
    )
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(arguments.at_once, context, warm_up) as pool:
        started = {
            name: [
                pool.submit(measured, *split, settings.model_copy(update={"seed": seed}))
                for seed, split in enumerate(splits(name, arguments.data))
            ]
            for name in arguments.parts
        }
        for name, futures in started.items():
            fits = [each.result() for each in futures]
            skipped = f"| {name} | skipped, as it is not in {arguments.data} |"
            print(row(name, fits) if fits else skipped, flush=True)
    if GENERATED in started:
        print_parts([each.result() for each in started[GENERATED]])


if __name__ == "__main__":
    main()
