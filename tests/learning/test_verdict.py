import numpy as np
import pytest
from scipy import signal, stats

from it2studio.learning.judge.bootstrap import block_length, gain_interval
from it2studio.learning.judge.curve import Comparison, Point
from it2studio.learning.judge.verdict import beside_linear, judge
from it2studio.learning.scores import rmse
from it2studio.learning.tune.sizes import Curve, Size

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


@pytest.mark.parametrize(
    ("linear", "is_said"), [(0.7 * SHARED, True), (0.96 * OWN, False), (2 * SHARED, False)]
)
def test_linear_regression_is_named_when_it_is_better_beyond_chance(linear, is_said):
    verdict = beside_linear(judge([SHARED], SHARED, 3, 1, 0), linear, SHARED, 0)
    assert ("linear regression beats both: its error is 30.0% lower" in verdict.sentence) == is_said


def where(type1, type2, tested=None, noise=SHARED):
    """For errors by number of rules. A type-1 rule has 5 parameters, and a type-2 rule 10."""
    points, sizes = [], []
    for kind, curve, each, errors in (("t1", type1, 5, SHARED), ("it2", type2, 10, noise)):
        for rules, error in curve.items():
            on_test = (tested or curve)[rules] if kind == "it2" else error
            points.append(Point(kind, rules, each * rules, error, on_test, False, None))
            sizes.append(Size(kind, None, errors * error / rmse(errors)))
    return Comparison(Curve(sizes, 0, SHARED), points, 3, 1, 0).where_type2_pays()


TYPE1 = {4: 2.0, 8: 1.5, 12: 1.2, 20: 1.0, 30: 0.9}


@pytest.mark.parametrize(
    ("type2", "saving", "parameters"),
    [
        ({4: 1.9, 8: 1.0}, "with 8 rules type-2 does what type-1 needs 20 for", "80), neither"),
        ({4: 1.9, 8: 0.7}, "with 8 rules type-2 does better than type-1 with any", "type-2 is"),
        ({4: 1.8, 8: 1.4}, "type-2 beats type-1 when both have 4 or 8 rules", "type-1 is better"),
        ({4: 2.0, 20: 0.99}, "is no size", "(about 40), type-1 is better"),
        ({20: 1.0}, "is no size", "more parameters than the largest type-1"),
    ],
)
def test_the_curve_says_where_type2_pays_and_how_it_stands_at_equal_parameters(
    type2, saving, parameters
):
    sentence = where(TYPE1, type2)
    assert saving in sentence and parameters in sentence


def test_no_saving_is_claimed_that_is_within_noise_or_that_the_test_rows_deny():
    close = {4: 2.0, 8: 1.94}
    assert "what type-1 needs 8 for" in where(close, {4: 1.94})
    assert "is no size" in where(close, {4: 1.94}, noise=OWN)
    assert "is no size" in where(TYPE1, {8: 1.0}, tested={8: 1.5})
