import numpy as np
import pytest
from scipy import stats

from it2studio.learning.ridge import Ridge

RANDOM = np.random.default_rng(0)
BASIS = RANDOM.standard_normal((60, 12))
GROUPS = np.tile([0, 1, 2], 4)
# The rules differ in their constants and their first slopes, and agree in the second.
TRUTH = np.column_stack([[2, -1, 0, 1], [1, -2, 3, 0], [0.5] * 4]).ravel()
Y = BASIS @ TRUTH + 0.1 * RANDOM.standard_normal(60)
SUMS = BASIS.T @ BASIS, BASIS.T @ Y, Y @ Y


def test_a_strong_ridge_leaves_one_line_for_all_rules():
    coefficients = Ridge(GROUPS, np.full(3, 1e9)).solve(*SUMS).coefficients.reshape(4, 3)
    expected = np.linalg.lstsq(BASIS.reshape(60, 4, 3).sum(axis=1), Y)[0]
    np.testing.assert_allclose(coefficients, [expected] * 4, atol=1e-3)


def test_the_evidence_is_the_density_of_the_data_but_for_a_constant():
    def both(strengths):
        ridge = Ridge(GROUPS, np.array(strengths))
        solution = ridge.solve(*SUMS)
        shape = np.eye(60) + BASIS @ np.linalg.inv(ridge.penalty()) @ BASIS.T
        density = stats.multivariate_normal(cov=solution.loss / 60 * shape).logpdf(Y)
        return ridge.neg_log_evidence(solution, 60) + density

    assert both([1.0, 2.0, 3.0]) == pytest.approx(both([1e-3, 50.0, 0.1]))


def test_adapting_tightens_the_group_in_which_the_rules_agree():
    ridge = Ridge(GROUPS, np.ones(3))
    before = ridge.neg_log_evidence(ridge.solve(*SUMS), 60)
    for _ in range(5):
        ridge = ridge.adapted(ridge.solve(*SUMS), 60)
    assert ridge.neg_log_evidence(ridge.solve(*SUMS), 60) < before - 20
    assert ridge.strengths[2] > 3 * ridge.strengths[1]
