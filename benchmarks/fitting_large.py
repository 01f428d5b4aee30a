"""The whole fit command, from its start to its exit, on tables of 100,000 rows."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil

from it2studio import load
from it2studio.formats.tables import write_csv
from it2studio.learning.generated import GENERATORS
from it2studio.learning.parameters import Array
from it2studio.learning.scores import rmse

ROWS, TEST_ROWS = 100_000, 20_000
HOLES = 0.03

Columns = dict[str, list[float | str]]


def clean_table() -> tuple[Columns, Array, Array]:
    """Eight inputs of Friedman's function. With them, the target, and that without its noise."""
    noisy, exact = (GENERATORS["friedman"].columns(ROWS + TEST_ROWS, noise) for noise in (0.1, 0))
    return {name: noisy[name].round(6).tolist() for name in list(noisy)[:8]}, noisy["y"], exact["y"]


def untidy_table() -> tuple[Columns, Array, Array]:
    """The same with two text columns that matter, three that cannot be inputs, and holes."""
    (columns, y, exact), random = clean_table(), np.random.default_rng(0)
    for name, count in (("grade", 4), ("town", 40)):
        codes, effects = random.integers(count, size=len(y)), random.normal(0, 2, count)
        columns[name] = [f"{name} {code}" for code in codes]
        y, exact = y + effects[codes], exact + effects[codes]
    for cells in columns.values():
        for row in np.flatnonzero(random.random(ROWS) < HOLES):
            cells[row] = ""
    columns["id"] = list(range(len(y)))
    columns["street"] = [f"street {code}" for code in random.integers(5000, size=len(y))]
    columns["remark"] = [f"called back about case {code}" for code in random.permutation(len(y))]
    return columns, y, exact


def large(seconds: float) -> None:
    """The test rows have no holes, so that their error can be set against the noise."""
    print("\n| 100,000 rows | Time | Memory | Rules | Test RMSE | Noise |\n" + "|---" * 6 + "|")
    for title, make in (("Numbers", clean_table), ("With text and holes", untidy_table)):
        columns, y, exact = make()
        with tempfile.TemporaryDirectory() as folder:
            table, out = Path(folder, "large.csv"), Path(folder, "large.json")
            rows = zip(*columns.values(), y[:ROWS].round(6).tolist(), strict=False)
            table.write_text(write_csv([[*columns, "y"], *rows]), encoding="utf-8")
            options = ["--target", "y", "--text-columns", "--seconds", str(seconds)]
            took, peak = _watched(["fit", str(table), "--out", str(out), *options])
            design = load(out).design
        test = list(zip(*(columns[each.name][ROWS:] for each in design.inputs), strict=True))
        error = rmse(design.evaluate(test)[:, 0] - y[ROWS:])
        print(
            f"| {title} | {took:.1f} s of {seconds:g} s | {peak / 1e6:.0f} MB of 1,000 "
            f"| {len(design.rules)} | {error:.3f} | {rmse(y - exact):.3f} |"
        )


def _watched(command: list[str]) -> tuple[float, int]:
    """The seconds and the most memory that a command takes."""
    began, peak = time.perf_counter(), 0
    process = psutil.Popen([sys.executable, "-m", "it2studio", *command], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        peak = max(peak, process.memory_info().rss)
        time.sleep(0.01)
    return time.perf_counter() - began, peak
