"""Finding inputs that give the target away."""

from collections.abc import Collection

import numpy as np

from it2studio.formats.text import listed, quoted
from it2studio.learning.parameters import Array
from it2studio.learning.prepare.imputation import imputed, stand_ins_for
from it2studio.learning.regression import LinearRegression
from it2studio.learning.rows import Rows, deviation, is_constant

MOST_ROWS = 5000
GIVEN_AWAY = 0.95  # The share of the target's variance that one input explains alone.
GIVEN_AWAY_BY_AN_ID = 0.3
EXACT = 1e-3  # In deviations of the target.
MOST_SUMMANDS = 4


def leaks_in(rows: Rows, ids: Collection[str]) -> dict[str, str]:
    """A warning for each such input. A lone input is meant to explain the target, unless it is
    among the ``ids``, and so is a series' own past."""
    if rows.horizon:
        return {}
    rows = rows.sample(MOST_ROWS)
    leaks = {}
    for name, values in zip(rows.inputs, rows.x.T, strict=True):
        shares = [_explained(values, y) for y in rows.ys.T]
        if rows.classes:  # One class that is easy to tell gives nothing away.
            shares = [float(np.average(shares, weights=rows.ys.mean(axis=0)))]
        share, target = max(shares), quoted(rows.targets[int(np.argmax(shares))])
        explains = f"{quoted(name)} alone explains {share:.0%} of {target}"
        if name in ids and share >= GIVEN_AWAY_BY_AN_ID:
            leaks[name] = (
                f"{explains}, though it is an id. It gives the target away, and the scores will "
                "not hold for new rows."
            )
        elif share >= GIVEN_AWAY and len(rows.inputs) > 1:
            leaks[name] = (
                f"{explains}, so it may give the target away. Leave it out if it is not known "
                "before the target is."
            )
    return leaks if leaks or rows.classes else _summands(imputed(rows, stand_ins_for(rows)))


def _explained(values: Array, y: Array) -> float:
    """The share of the variance of ``y``, or of its ranks, that a function of the values explains.

    Rows that are neighbours by value differ in ``y`` by what no such function explains (Rice's
    estimator). Ties are broken at random, as the table may be sorted by ``y``.
    """
    known = np.random.default_rng(0).permutation(np.flatnonzero(~np.isnan(values)))
    if len(known) < max(len(values) / 2, 10) or is_constant(y[known]):
        return 0.0
    order = known[np.argsort(values[known], kind="stable")]
    y, tied = y[order], np.diff(values[order]) == 0
    # Where the values are few, as categories are, the step from one to the next is no noise.
    pairs = tied | (tied.mean() < 0.5)
    noises = (
        np.mean(np.diff(v)[pairs] ** 2) / (2 * v.var()) for v in (y, np.sort(y).searchsorted(y))
    )
    return float(1 - min(noises))


def _summands(rows: Rows) -> dict[str, str]:
    """A few of the inputs that add up to a target exactly, as parts do to their total."""
    model, units = LinearRegression(rows), deviation(rows.ys)
    misses = np.sqrt(np.mean((model.predict(rows.x) - rows.ys) ** 2, axis=0)) / units
    sizes = np.array([np.abs(effects).max(axis=0) for effects in model.effects]) / units
    for target in np.flatnonzero(misses < EXACT):
        names = [rows.inputs[number] for number in np.flatnonzero(sizes[:, target] > 10 * EXACT)]
        if len(names) <= min(MOST_SUMMANDS, len(rows.inputs) - 1):
            warning = (
                f"{quoted(rows.targets[target])} can be worked out exactly from "
                f"{listed([quoted(name) for name in names])}, which may give the target away."
            )
            return dict.fromkeys(names, warning)
    return {}
