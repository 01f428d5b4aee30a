"""A classifier's file, and edits of its classes."""

import numpy as np
import pytest

from it2studio.control.suggestion import suggest_loop
from it2studio.design import edits, parse_design
from it2studio.design.limits import MOST_OUTPUTS
from it2studio.design.revising import revise, with_value
from it2studio.errors import InputError
from it2studio.examples import load_example
from tests.support.classes import halves, iris
from tests.support.random_designs import random_points


def test_a_class_that_a_rule_leaves_out_gets_nothing():
    assert parse_design(halves()).to_dict()["rules"][1]["then"] == {"low": 0, "high": 1}
    assert "classifier" not in load_example("pi-controller").to_dict()


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"rules": [{"if": {}, "then": {"low": 1.2}}]}, "rules[0].then.low", "from 0 to 1"),
        ({"rules": [{"if": {}, "then": {"low": [-0.1, 1]}}]}, "rules[0].then.low", "from 0 to 1"),
        ({"rules": [{"if": {}, "then": {"low": {"constant": 1}}}]}, "rules[0].then.low", "share"),
        ({"classifier": {"target": "x"}}, "classifier.target", "both called"),
        ({"rules": [], "inference": {"method": "centroid"}}, "inference.method", "joins sets"),
        ({"rules": [], "outputs": [{"name": "a", "range": [0, 1]}]}, "outputs", "at least two"),
        (
            {"outputs": [{"name": n, "range": [0, 1], "default": 1} for n in ("low", "high")]},
            "outputs[0].default",
            "no default",
        ),
    ],
)
def test_what_no_classifier_can_be_is_refused_with_its_place(changes, path, words):
    with pytest.raises(InputError) as refusal:
        parse_design(halves() | changes)
    assert refusal.value.problems[0].path == path and words in refusal.value.problems[0].message


def test_a_design_that_becomes_a_classifier_in_small_steps_is_checked_whole():
    before = halves() | {"classifier": None}
    after = revise(revise(None, before), with_value(before, ["classifier"], {"target": "kind"}))
    assert after.design == parse_design(halves())


def test_adding_and_renaming_classes_changes_no_decision():
    design, points = parse_design(iris()), random_points(iris(), 50)
    before = design.classify(points)
    changed = edits.rename_variable(edits.add_class(design, "undecided"), "outputs", 0, "1")
    while len(changed.outputs) < MOST_OUTPUTS:
        changed = edits.add_variable(changed, "outputs")
    after = changed.classify(points)
    assert after.labels.tolist() == ["1" if each == "setosa" else each for each in before.labels]
    np.testing.assert_allclose(after.probabilities[:, :3], before.probabilities)
    with pytest.raises(InputError, match="at most 32 classes"):
        edits.add_class(changed, "one more")


def test_a_removed_class_takes_its_own_rules_and_two_must_stay():
    design = edits.remove_variable(parse_design(iris()), "outputs", 2)
    assert [rule.consequents["versicolor"] for rule in design.rules] == [0, 1, 0.2, 0.2]
    assert design.classify([6, 1.3]).probabilities[0, 1] == pytest.approx(1)
    with pytest.raises(InputError, match="at least two classes"):
        edits.remove_variable(design, "outputs", 0)


def test_new_rules_favour_no_class():
    design = parse_design(iris())
    filled = edits.fill_rules(design)
    assert sum(not any(rule.consequents.values()) for rule in filled.rules) == 4
    assert filled.classify([4.3, 1.3]).labels[0] == "versicolor"


def test_a_classifier_is_no_controller():
    plant = load_example("fuzzy-pid-t1").control.plant
    with pytest.raises(InputError, match="is a classifier"):
        suggest_loop(parse_design(iris()), plant)
