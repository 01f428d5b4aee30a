import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from it2studio.analysis.reduction import Search, steps_of
from tests.support.plain_inference import brute_force

WEIGHT = st.sampled_from([0.0, 1e-200, 1e-30, 0.5, 1.0]) | st.floats(1e-3, 1)
VALUE = st.integers(-2, 2).map(float) | st.floats(-10, 10).map(lambda value: round(value, 3))


@settings(max_examples=300)
@given(st.lists(st.tuples(VALUE, WEIGHT, WEIGHT), min_size=1, max_size=7))
def test_each_algorithm_ends_on_the_brute_force_value(rules):
    values, weights = np.array(rules)[:, 0], np.sort(np.array(rules)[:, 1:])
    assume(weights.any())
    expected = brute_force(weights, values, values)
    fired = weights[:, 1] > 0
    for sign, end in zip((1, -1), expected, strict=True):
        order = np.argsort(sign * values[fired])
        with np.errstate(divide="ignore"):
            search = Search(sign * values[fired][order], *np.log(weights[fired][order]).T)
        for algorithm in ("eiasc", "km", "ekm"):
            steps = steps_of(algorithm, search, is_right_end=sign < 0)
            assert len(steps) <= len(rules) + 1
            assert sign * steps[-1].average == pytest.approx(end, abs=1e-9), algorithm
