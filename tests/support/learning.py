"""Small data sets with a known truth, and fits that take a moment."""

import numpy as np

from it2studio.design import parse_design
from it2studio.engine import System
from it2studio.formats.tables import read_table
from it2studio.learning import FitSettings, Rows


def quick(**changes):
    """Budgeted by generations, so the result does not depend on how busy the machine is."""
    return FitSettings(**{"generations": 4, "seconds": 600, "sets": 3} | changes)


def curved_rows(count=150, noise=0.05, seed=0):
    random = np.random.default_rng(seed)
    x = random.uniform(-2, 2, (count, 2))
    y = np.sin(1.5 * x[:, 0]) + 0.4 * x[:, 1] ** 2 + noise * random.standard_normal(count)
    return Rows.of(x, y, ["a", "b"], "y")


def curved_csv(count=120):
    rows = curved_rows(count)
    lines = [f"{a:.5f},{b:.5f},{y:.5f}" for (a, b), y in zip(rows.x, rows.y, strict=True)]
    return "\n".join(["a,b,y", *lines]) + "\n"


def maker(sigma, lower_height=1.0):
    """Two inputs with three Gaussians each, and nine rules that give numbers."""
    means = {"L": -1, "M": 0, "H": 1}
    sets = [
        {
            "name": name,
            "shape": "gaussian",
            "mean": mean,
            "sigma": sigma,
            "lower_height": lower_height,
        }
        for name, mean in means.items()
    ]
    return parse_design(
        {
            "format": 1,
            "name": "Maker",
            "inputs": [{"name": name, "range": [-1, 1], "sets": sets} for name in "ab"],
            "outputs": [{"name": "y", "range": [-1, 1]}],
            "rules": [
                {
                    "if": {"a": a, "b": b},
                    "then": {"y": float(np.sin(2 * means[a] + 1.1 * means[b]))},
                }
                for a in means
                for b in means
            ],
        }
    )


def rows_made_by(design, count=400, noise=0.01, seed=0):
    random = np.random.default_rng(seed)
    x = random.uniform(-1, 1, (count, 2))
    y = System(design).evaluate(x)[:, 0] + noise * random.standard_normal(count)
    return Rows.of(x, y, ["a", "b"], "y")


def csv_of(**columns):
    rows = zip(*columns.values(), strict=True)
    return "".join(",".join(map(str, row)) + "\n" for row in [columns, *rows])


def table_of(**columns):
    return read_table(csv_of(**columns).encode(), "table.csv")


def cost_of(age, smoker):
    return 2 * age + 30 if smoker == "yes" else age


def untidy_columns(seed=0, regions=("north", "south", "east"), count=200):
    """An id, an input with holes, a text column that matters and one that does not."""
    random = np.random.default_rng(seed)
    ages, smokers = random.uniform(20, 64, count).round(1), random.choice(["yes", "no"], count)
    return {
        "id": range(1, count + 1),
        "age": ["" if row % 40 == 7 else age for row, age in enumerate(ages)],
        "smoker": smokers,
        "region": random.choice(regions, count),
        "cost": (list(map(cost_of, ages, smokers)) + random.standard_normal(count)).round(2),
    }


def untidy_table(**changes):
    return table_of(**untidy_columns(**changes))
