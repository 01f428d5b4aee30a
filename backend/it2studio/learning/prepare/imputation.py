"""What stands in for a missing cell, in tuning as in the finished design."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows

FEWEST_HOLES = 20
BINS = 9
SIGNIFICANT = 3.0  # Standard errors.


def stand_ins_for(rows: Rows) -> dict[str, float]:
    """One for each input: any that the rows bring, or else the commonest category or a number."""
    found = {}
    for name, values in zip(rows.inputs, rows.x.T, strict=True):
        present = values[~np.isnan(values)]
        if name in rows.stand_ins or not present.size:
            found[name] = rows.stand_ins.get(name, 0.0)
        elif name in rows.categories:
            positions, counts = np.unique(present, return_counts=True)
            found[name] = float(positions[counts.argmax()])
        else:
            found[name] = _number(values, rows.ys if rows.classes else rows.ys[:, :1])
    return found


def imputed(rows: Rows, stand_ins: Mapping[str, float]) -> Rows:
    """The rows without missing cells."""
    holes, fill = np.isnan(rows.x), [stand_ins[name] for name in rows.inputs]
    x = np.where(holes, fill, rows.x) if holes.any() else rows.x
    return replace(rows, x=x, stand_ins=stand_ins)


def _number(values: Array, y: Array) -> float:
    """The median, unless the rows that lack the value have plainly other targets than those near
    the median. Then it is the value near which the targets are most like theirs."""
    holes = np.isnan(values)
    # Ties are broken at random, as the table may be sorted by the target.
    known = np.random.default_rng(0).permutation(np.flatnonzero(~holes))
    order = known[np.argsort(values[known], kind="stable")]
    if holes.sum() >= FEWEST_HOLES and len(order) >= BINS * FEWEST_HOLES:
        bins = np.array_split(order, BINS)
        gaps = np.linalg.norm(
            [y[each].mean(axis=0) - y[holes].mean(axis=0) for each in bins], axis=1
        )
        error = np.linalg.norm(y.std(axis=0)) * np.sqrt(1 / holes.sum() + BINS / len(order))
        if gaps[BINS // 2] - gaps.min() > SIGNIFICANT * error:
            order = bins[gaps.argmin()]
    return float(values[order[len(order) // 2]])
