"""The table reader on 100,000 rows by 9 columns, beside ``numpy.loadtxt`` on the clean file."""

import io
import timeit
from functools import partial

import numpy as np

from it2studio.formats.tables import read_table


def main() -> None:
    values = (100 * np.random.default_rng(0).normal(size=(100_000, 9))).round(6)
    file = io.StringIO()
    np.savetxt(file, values, "%.6f", ",", header=",".join("abcdefghi"), comments="")
    clean = file.getvalue()
    files = {
        "commas": clean,
        "semicolons, decimal commas": clean.replace(",", ";").replace(".", ","),
        "spaces": clean.replace(",", " "),
        "a missing value in each column": clean + ",".join("?" * 9),
    }
    peer = partial(np.loadtxt, clean.splitlines(), delimiter=",", skiprows=1)
    theirs = min(timeit.repeat(peer, number=1, repeat=3))
    print(f"{'numpy.loadtxt':34}{theirs:6.2f} s")
    for name, text in files.items():
        read = partial(read_table, text.encode())
        np.testing.assert_array_equal(read().select(list("abcdefghi")).values, values)
        ours = min(timeit.repeat(read, "import gc; gc.enable()", number=1, repeat=2))
        print(f"{name:34}{ours:6.2f} s   {ours / theirs:.1f}x loadtxt's time")


if __name__ == "__main__":
    main()
