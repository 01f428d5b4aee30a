"""Was type-2 worth it? Judged on test rows, with a paired bootstrap interval."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.scores import rmse

RESAMPLES = 2000
MOST_GROUPS = 1000
# A gain must also be large enough to matter: this share of the type-1 error, and this share of
# the target's deviation (for data that both types fit almost perfectly).
SHARE_OF_ERROR, SHARE_OF_DEVIATION = 0.02, 0.002

Decision = Literal["use_it2", "keep_t1", "too_close"]


@dataclass(frozen=True)
class Verdict:
    """``gain`` is the better type-1 design's test RMSE minus the type-2's, and ``low`` to
    ``high`` its 95% interval. ``block`` is how many neighbouring rows were resampled together."""

    decision: Decision
    sentence: str
    gain: float
    low: float
    high: float
    margin: float
    block: int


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


def judge(type1: list[Array], type2: Array, deviation: float, block: int, seed: int) -> Verdict:
    """Compare the test errors of a type-2 design with those of each of its type-1 rivals."""
    rivals = sorted(type1, key=rmse)
    intervals = [gain_interval(rival, type2, block, seed) for rival in rivals]
    (low, high), error = intervals[0], rmse(rivals[0])
    gain = error - rmse(type2)
    margin = max(SHARE_OF_ERROR * error, SHARE_OF_DEVIATION * deviation)
    change = f"{abs(gain) / max(error, 1e-300):.1%} {'lower' if gain > 0 else 'higher'}"

    decision: Decision
    if gain >= margin and all(interval[0] > 0 for interval in intervals):
        decision = "use_it2"
        sentence = f"Use the IT2: its error on the test rows is {change}, beyond what chance gives."
    elif high >= margin:
        decision = "too_close"
        sentence = (
            f"Too close to call: the IT2's error on the test rows is {change}, but the evidence "
            "is thin, so the simpler T1 is the safe choice."
        )
    else:
        decision = "keep_t1"
        if high < 0 and -gain >= margin:
            sentence = f"Keep the T1: the IT2's error on the test rows is {change}."
        else:
            sentence = "Keep the T1: on the test rows, type-2 gained nothing worth its complexity."
    return Verdict(decision, sentence, gain, low, high, margin, block)
