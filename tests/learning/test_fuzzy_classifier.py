import pytest

pytest.importorskip("sklearn", reason="the sklearn extra is not installed")

from sklearn.utils.estimator_checks import parametrize_with_checks

from it2studio.learning.classifier import FuzzyClassifier


@parametrize_with_checks([FuzzyClassifier(600, 1, settings={"refit": False}, rules=3)])
def test_scikit_learns_estimator_checks(estimator, check):
    check(estimator)
