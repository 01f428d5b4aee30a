import numpy as np
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from it2studio.analysis.reduction import Search, steps_of
from it2studio.examples import load_example
from tests.support.plain_inference import brute_force

WEIGHT = st.sampled_from([0.0, 1e-200, 1e-30, 0.5, 1.0]) | st.floats(1e-3, 1)
VALUE = st.integers(-2, 2).map(float) | st.floats(-10, 10).map(lambda value: round(value, 3))


@settings(max_examples=300)
@example([(-1, 0, 1e-30), (0, 1e-30, 1), (0.5, 1e-200, 1)])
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
        for algorithm in ("eiasc", "km", "ekm", "da"):
            steps = steps_of(algorithm, search, is_right_end=sign < 0)
            assert len(steps) <= len(rules) + 1
            assert sign * steps[-1].average == pytest.approx(end, abs=1e-9), algorithm


@given(st.lists(st.tuples(VALUE, WEIGHT, WEIGHT), min_size=1, max_size=7))
def test_the_direct_approach_s_derivatives_are_its_two_sums(rules):
    rules = [(y, *sorted(weights)) for y, *weights in sorted(rules)]
    expected = [
        sum(upper * (at - y) for y, _, upper in rules[:j])
        - sum(lower * (y - at) for y, lower, _ in rules[j + 1 :])
        for j, (at, _, _) in enumerate(rules)
    ]
    values, *weights = np.transpose(rules)
    with np.errstate(divide="ignore", invalid="ignore"):
        found = Search(values, *np.log(weights)).derivatives()
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-12)


def test_the_direct_approach_on_the_worked_example(client):
    body = {"design": load_example("pi-controller").to_dict(), "point": [-0.2, -0.3]}
    left, right = client.post("/api/v1/explain", json=body).json()["reduction"]
    assert left["derivatives"] == pytest.approx([-0.04016, 0.13390, 0.56533, 0.84028], abs=1e-5)
    assert left["steps"]["da"][-1]["raised"] == 1
    assert 4 - right["steps"]["da"][-1]["raised"] == sum(d < 0 for d in right["derivatives"])
    for end in (left, right):
        assert end["steps"]["da"][-1] == end["steps"]["eiasc"][-1]
