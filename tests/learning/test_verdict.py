import numpy as np
import pytest
from scipy import signal, stats

from it2studio.learning.judge.bootstrap import block_length, gain_interval
from it2studio.learning.judge.verdict import judge
from it2studio.learning.scores import rmse

RANDOM = np.random.default_rng(0)
SHARED, OWN = RANDOM.standard_normal(400), RANDOM.standard_normal(400)


def test_the_interval_agrees_with_scipys_paired_bootstrap():
    first, second = SHARED, 0.8 * SHARED + 0.3 * OWN
    expected = stats.bootstrap(
        (first, second),
        lambda a, b: rmse(a) - rmse(b),
        paired=True,
        method="percentile",
        rng=1,
        n_resamples=3000,
    ).confidence_interval
    assert gain_interval(first, second, 1, 0) == pytest.approx(tuple(expected), abs=0.004)


def test_blocks_widen_the_interval_when_neighbouring_errors_are_alike():
    first, second = (signal.lfilter([1], [1, -0.9], noise) for noise in (SHARED, OWN))
    widths = [np.ptp(gain_interval(first, second, block, 0)) for block in (1, block_length(400, 6))]
    assert widths[1] > 1.8 * widths[0]


def test_a_long_test_gets_the_interval_that_theory_gives():
    first, second = np.random.default_rng(1).standard_normal((2, 20_000))
    # Each RMSE has the variance 1 / 2n, and the two are independent.
    assert np.ptp(gain_interval(first, second, 1, 0)) == pytest.approx(3.92 / 20_000**0.5, rel=0.1)


@pytest.mark.parametrize(
    ("rivals", "type2", "deviation", "decision"),
    [
        ([SHARED], 0.8 * SHARED, 3, "use_it2"),
        ([SHARED], 1.2 * SHARED, 3, "keep_t1"),
        ([SHARED], SHARED, 3, "keep_t1"),
        ([SHARED], 0.995 * SHARED, 3, "keep_t1"),  # Certain, but too small to matter.
        ([SHARED], 0.5 * SHARED, 1000, "keep_t1"),  # Both are all but perfect.
        ([SHARED], 0.96 * np.roll(SHARED, 1), 3, "too_close"),
        ([SHARED, 0.8 * SHARED], 0.8 * SHARED, 3, "keep_t1"),  # More tuning did the same.
    ],
)
def test_decisions(rivals, type2, deviation, decision):
    assert judge(rivals, type2, deviation, 1, 0).decision == decision
