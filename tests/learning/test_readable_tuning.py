"""The arrays behind a readable fit: inference, gradients and constrained steps."""

import numpy as np
import pytest
from scipy import optimize

from it2studio.learning import Rows
from it2studio.learning.readable import least_squares
from it2studio.learning.readable.coding import Coding
from it2studio.learning.readable.constraints import constraints_on
from it2studio.learning.readable.curve import growing
from it2studio.learning.readable.growth import Growth
from it2studio.learning.readable.inference import Inference
from it2studio.learning.readable.least_squares import Loss
from it2studio.learning.readable.naming import names_of
from it2studio.learning.readable.quadratic import constrained_step
from it2studio.learning.readable.rule_base import LEFT_SHOULDER, RIGHT_SHOULDER


def never():
    return False


def rows_of(seed):
    random = np.random.default_rng(seed)
    x = np.column_stack([random.normal(size=(150, 2)), random.integers(3, size=150)])
    y = np.column_stack([np.sin(2 * x[:, 0]) * x[:, 1], x[:, 0] + (x[:, 2] == 1)])
    y += 0.1 * random.normal(size=y.shape)
    lines, categories = np.arange(150), {"kind": ("p", "q", "r")}
    return Rows(x, y, ("a", "b", "kind"), "y", lines, more_targets=("z",), categories=categories)


@pytest.fixture(scope="module")
def grown():
    coding = Coding(rows_of(0), 7)
    growth = Growth(coding.sample(rows_of(0)), 7, never)
    *_, type1 = growing(growth, 6, never)
    return coding, growth, {"t1": type1, "it2": growth.blurred(type1.base)}


@pytest.mark.parametrize("kind", ["t1", "it2"])
def test_the_engine_gives_the_same_outputs_but_for_rounding(grown, kind):
    coding, _, found = grown
    sample, base = coding.sample(rows_of(0)), found[kind].base
    ours = sample.y_origin + sample.y_unit * Inference(base, sample.x).outputs.T
    np.testing.assert_allclose(coding.design(base).evaluate(rows_of(0).x), ours, atol=0.02)


@pytest.mark.parametrize("kind", ["t1", "it2"])
def test_the_jacobian_agrees_with_differences(grown, kind):
    coding, _, found = grown
    # Fresh rows, since tuned corners often rest on the rows that they were tuned to.
    sample, base = coding.sample(rows_of(1)), found[kind].base
    jacobian = Inference(base, sample.x).jacobian()
    for place in constraints_on(base, sample).free:
        up, down = (Inference(base.moved(place, h), sample.x).outputs for h in (1e-6, -1e-6))
        np.testing.assert_allclose(jacobian[place], (up - down) / 2e-6, atol=1e-5)


def test_the_gradient_of_the_loss_agrees_with_differences(grown, monkeypatch):
    coding, _, found = grown
    sample, base = coding.sample(rows_of(1)), found["it2"].base
    free = constraints_on(base, sample).free

    def differences(places):
        ends = [[Loss(base.moved(n, h), sample).value for n in places] for h in (1e-6, -1e-6)]
        return np.subtract(*ends) / 2e-6 * sample.y.size / 2

    # The rules' means are taken as fixed, which is exact for the consequents, or with no ridge.
    consequents = base.split(np.arange(len(base.vector)))[2].ravel()
    for places, ridge in ((consequents, 2.5), (free, 0.0)):
        monkeypatch.setattr(least_squares, "REGULARISATION", ridge)
        gradient = Loss(base, sample).derivatives(places)[1]
        np.testing.assert_allclose(gradient, differences(places), atol=1e-3)


def test_footprints_and_revisions_only_ever_lower_the_loss(grown):
    _, growth, found = grown
    path = [found["t1"], found["it2"], *growth.revised(found["it2"], 2)]
    losses = [each.loss for each in path]
    assert losses == sorted(losses, reverse=True) and losses[1] < losses[0]
    for each in path:
        assert constraints_on(each.base, growth.sample).shortfall(each.base.vector).max() < 1e-6


@pytest.mark.parametrize("seed", range(5))
def test_a_constrained_step_agrees_with_scipy(seed):
    random = np.random.default_rng(seed)
    root, gradient, matrix = (random.normal(size=size) for size in ((9, 6), 6, (12, 6)))
    hessian, least = root.T @ root, matrix @ random.normal(size=6) - random.random(12)
    expected = optimize.minimize(
        lambda d: d @ hessian @ d / 2 + gradient @ d,
        np.zeros(6),
        constraints=optimize.LinearConstraint(matrix, least),
        tol=1e-12,
    ).x
    step = constrained_step(hessian, gradient, matrix, least)
    np.testing.assert_allclose(step, expected, atol=1e-5)


def test_there_is_no_step_under_inequalities_that_contradict_each_other():
    assert constrained_step(np.eye(1), np.zeros(1), np.array([[1.0], [-1.0]]), np.ones(2)) is None


@pytest.mark.parametrize(
    ("corners", "names"),
    [
        ([(1, 3, *RIGHT_SHOULDER)], ["High"]),
        ([(3, 5, 5, 7)], ["Medium"]),
        ([(*LEFT_SHOULDER, 6, 8), (7, 9, *RIGHT_SHOULDER)], ["Low", "High"]),
        ([(*LEFT_SHOULDER, 0, 1), (0, 2, 2, 4)], ["Very low", "Low"]),
        ([(0, 2, 2, 4), (3, 5, 5, 7), (6, 8, 8, 10)], ["Low", "Medium", "High"]),
    ],
)
def test_sets_are_named_by_where_they_lie(corners, names):
    assert names_of(np.array(corners, float), np.linspace(0, 10, 50)) == names
