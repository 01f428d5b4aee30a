"""Split: which rows tune, which validate and which test.

Rows are drawn at random, unless they have groups, dates or a horizon. Then a group is never on
both sides of a split, and the rows that judge always come after the rows that teach. A random
draw of a classifier's rows is stratified.
"""

import math

import numpy as np

from it2studio.errors import InputError
from it2studio.learning.rows import Indices, Rows

FOLDS = 4
FEWEST_HELD = 4


def hold_out(rows: Rows, share: float, seed: int) -> tuple[Rows, Rows]:
    """The rows to learn from, and about that share of them to judge on.

    Held rows of one group or date stand together, so that they can be resampled in blocks.
    """
    held = max(round(share * len(rows)), FEWEST_HELD)
    if rows.horizon:
        return _before_and_from(rows, len(rows) - held, len(rows))
    if rows.times is not None:
        order, cuts = _runs(rows.times)
    elif rows.groups is not None:
        order, cuts = _runs(_shuffled(rows.groups, seed))
    else:
        order = np.random.default_rng(seed).permutation(len(rows))
        order = _stratified(order, rows) if rows.classes else order
        return rows.take(np.sort(order[held:])), rows.take(np.sort(order[:held]))
    cut = _nearest(cuts, len(rows) - held)
    return rows.take(order[:cut]), rows.take(order[cut:])


def check(tuning: Rows, test: Rows) -> None:
    """Refuse a split that one huge group or date has left lopsided, or with one class."""
    by = tuning.split_by
    if tuning.classes and not np.ptp(tuning.y):
        raise InputError.at(by, "All the rows to learn from are of one class. Split another way.")
    if by in ("group", "date") and (3 * len(tuning) < len(test) or len(test) < FEWEST_HELD):
        raise InputError.at(
            by,
            f"The {by}s are so unequal that {len(tuning):,} rows would be learnt from and "
            f"{len(test):,} tested on. Split by another column, or at random.",
        )


def folds(rows: Rows, seed: int) -> list[tuple[Rows, Rows]]:
    """Pairs of training and validation rows. Few groups or dates give fewer pairs."""
    size = max(len(rows) // (2 * FOLDS), 2)
    if rows.horizon:
        ends = range(len(rows), len(rows) // 2 + size, -size)
        return [_before_and_from(rows, end - size, end) for end in ends[:FOLDS]]
    if rows.times is not None:
        order, cuts = _runs(rows.times)
        wanted = [len(rows) - size * (n + 1) for n in range(FOLDS)] if cuts.size else []
        starts = sorted({_nearest(cuts, start) for start in wanted}, reverse=True)
        spans = zip(starts, [len(rows), *starts], strict=False)
        return [(rows.take(order[:start]), rows.take(order[start:end])) for start, end in spans]
    if rows.groups is not None:
        fold = _shuffled(rows.groups, seed) % FOLDS
    elif rows.classes:  # Each class's rows are dealt out in turn.
        drawn = np.random.default_rng(seed).permutation(len(rows))
        fold = np.lexsort((drawn, rows.y)).argsort() % FOLDS
    else:
        fold = np.random.default_rng(seed).permutation(len(rows)) % FOLDS
    return [
        (rows.take(np.flatnonzero(fold != held)), rows.take(np.flatnonzero(fold == held)))
        for held in np.unique(fold)
        if (fold != held).any()
    ]


def _stratified(order: Indices, rows: Rows) -> Indices:
    """Rearranged so that any first part has each class in proportion, and no class's last row."""
    places = np.empty(len(order))
    for members in map(np.flatnonzero, rows.ys[order].T):
        places[members] = (np.arange(len(members)) + 0.5) / max(len(members), 1)
        places[members[-1:]] = 1.0
    return order[np.argsort(places, kind="stable")]


def _shuffled(groups: Indices, seed: int) -> Indices:
    """The groups, numbered from 0 in a random order."""
    distinct, numbers = np.unique(groups, return_inverse=True)
    return np.random.default_rng(seed).permutation(len(distinct))[numbers]


def _runs(keys: np.ndarray) -> tuple[Indices, Indices]:
    """The order that sorts the keys, and the places in it where a new key begins."""
    order = np.argsort(keys, kind="stable")
    return order, np.flatnonzero(np.diff(keys[order])) + 1


def _nearest(cuts: Indices, place: int) -> int:
    return int(cuts[np.abs(cuts - place).argmin()])


def _before_and_from(rows: Rows, start: int, end: int) -> tuple[Rows, Rows]:
    # The last targets before the cut lie in the future of the first rows after it.
    cut = max(start - rows.horizon + 1, math.ceil(start / 2))
    return rows.take(np.arange(cut)), rows.take(np.arange(start, end))
