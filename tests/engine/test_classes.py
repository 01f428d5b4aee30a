"""A classifier's label, probabilities and undecided flag."""

import numpy as np
import pytest

import it2studio
from it2studio.design.limits import MOST_OUTPUTS
from tests.support.classes import halves, iris, plain_decision, random_classifier
from tests.support.random_designs import random_points


@pytest.mark.parametrize("method", ["center_of_sets", "nie_tan", "bmm"])
def test_decisions_are_those_of_plain_python(method):
    for seed in range(3):
        design = random_classifier(seed, method=method)
        points = random_points(design, 6, seed)
        found = it2studio.load(design).classify(points)
        expected = [plain_decision(design, point) for point in points]
        labels, probabilities, undecided = zip(*expected, strict=True)
        assert found.labels.tolist() == list(labels)
        assert found.undecided.tolist() == list(undecided)
        np.testing.assert_allclose(found.probabilities, probabilities, atol=1e-9)


def test_a_tie_goes_to_the_first_class_and_a_gap_to_none():
    found = it2studio.load(halves()).classify([[1], [2.5], [3], [5], [9]])
    assert found.labels.tolist() == ["low", "low", "low", "high", None]
    assert found.undecided.tolist() == [False, False, True, False, False]
    expected = [[1, 0], [0.75, 0.25], [0.5, 0.5], [0, 1], [np.nan, np.nan]]
    np.testing.assert_allclose(found.probabilities, expected)


def test_rounding_does_not_break_a_tie():
    design = halves() | {"rules": [{"if": {}, "then": {"low": 0.3, "high": 0.1 + 0.2}}]}
    found = it2studio.load(design).classify([1])
    assert (found.labels[0], found.undecided[0]) == ("low", True)


def test_rules_that_give_no_class_give_no_label():
    design = halves() | {"rules": [{"if": {}, "then": {"low": 0}}]}
    found = it2studio.load(design).classify([1])
    assert (found.labels[0], found.undecided[0]) == (None, False)


def test_probabilities_sum_to_one_and_the_order_of_classes_decides_only_ties():
    design = random_classifier(5, [f"c{number}" for number in range(MOST_OUTPUTS)])
    points = random_points(design, 300)
    found = it2studio.load(design).classify(points)
    labelled = found.probabilities[[label is not None for label in found.labels]]
    assert len(labelled) and labelled.min() >= 0
    np.testing.assert_allclose(labelled.sum(axis=1), 1)
    turned = it2studio.load(design | {"outputs": design["outputs"][::-1]}).classify(points)
    assert (turned.labels == found.labels)[~found.undecided].all()
    np.testing.assert_allclose(turned.probabilities[:, ::-1], found.probabilities, atol=1e-12)


def test_evaluate_gives_the_scores_and_only_a_classifier_classifies():
    assert it2studio.load(iris()).evaluate([[1.4, 0.2]]).round(3).tolist() == [[1, 0, 0]]
    with pytest.raises(it2studio.InputError, match="no classifier"):
        it2studio.load("pi-controller").classify([0, 0])
