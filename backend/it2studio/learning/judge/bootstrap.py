"""Whether a gain in RMSE is more than chance, and enough to matter."""

import math

import numpy as np

from it2studio.learning.parameters import Array

RESAMPLES = 2000
MOST_GROUPS = 1000
# A gain must also be large enough to matter: this share of the type-1 error, and this share of
# the target's deviation (for data that both types fit almost perfectly).
SHARE_OF_ERROR, SHARE_OF_DEVIATION = 0.02, 0.002


def margin_of(error: float, deviation: float) -> float:
    """The least gain on this RMSE that matters."""
    return max(SHARE_OF_ERROR * error, SHARE_OF_DEVIATION * deviation)


def gain_interval(first: Array, second: Array, block: int, seed: int) -> tuple[float, float]:
    """The 95% interval of rmse(first) - rmse(second), by a paired circular block bootstrap."""
    # Long tests are summed into groups of neighbours first, which bounds the work.
    size = math.ceil(len(first) / MOST_GROUPS)
    terms = np.stack([first**2, second**2, np.ones(len(first))])
    groups = np.add.reduceat(terms, np.arange(0, len(first), size), axis=1)
    length = math.ceil(block / size)
    blocks = sum(np.roll(groups, -shift, axis=1) for shift in range(length))
    count = groups.shape[1]
    drawn = np.random.default_rng(seed).integers(count, size=(RESAMPLES, max(count // length, 1)))
    firsts, seconds, rows = (row[drawn].sum(axis=1) for row in np.asarray(blocks))
    low, high = np.quantile(np.sqrt(firsts / rows) - np.sqrt(seconds / rows), [0.025, 0.975])
    return float(low), float(high)


def block_length(rows: int, horizon: int) -> int:
    """Errors of a series are alike over at least its horizon; leave five blocks or more."""
    return max(1, min(max(math.ceil(1.5 * math.cbrt(rows)), horizon + 1), rows // 5))
