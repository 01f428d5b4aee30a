"""Advice, explanations and new designs, for classifiers."""

import pytest

from it2studio.analysis.blank import Blank, blank_design
from it2studio.analysis.checking import findings_of
from it2studio.analysis.explanation import explain
from it2studio.design import parse_design
from it2studio.engine import System
from tests.support.classes import halves, iris


def findings(design):
    return {each.kind: each for each in findings_of(parse_design(design))}


def test_a_gap_is_told_once_by_the_targets_name_and_its_fix_gives_a_label():
    found = findings_of(design := parse_design(halves()))
    [gap] = [each for each in found if each.severity == "problem"]
    assert gap.message == "No rule fires for kind where x is from 8 to 10."
    assert gap.fix.apply(design).classify([9]).labels[0] == "high"


def test_the_example_has_nothing_to_mend():
    assert list(findings(iris())) == ["type_2"]
    assert "only a tie" in findings(iris() | {"inference": {"method": "nie_tan"}})["method"].message


def test_conflicts_unfinished_rules_and_idle_classes_are_found():
    design = halves(("low", "high", "rare"))
    design["rules"] += [{"if": {"x": "left"}, "then": {"high": 1}}, {"if": {}, "then": {"low": 0}}]
    found = findings(design)
    assert found["unused_class"].message == "No rule gives rare."
    assert found["no_class"].place == {"rules": [3]}
    conflict = found["conflicting_rules"]
    assert conflict.message.startswith("Rules 1 and 3 give kind different values")
    assert len(conflict.fix.apply(parse_design(design)).rules) == 3


def test_the_winner_is_explained_with_the_rules_for_and_against():
    system = System(parse_design(halves()))
    explanation = explain(system, [3.5], None, 8)
    decision = explanation["decision"]
    assert (decision["winner"], decision["rival"], decision["explained"]) == (1, 0, 1)
    assert explanation["output"] == pytest.approx(0.75)
    assert [each["rule"] for each in decision["for_winner"] + decision["for_rival"]] == [1, 0]
    assert explain(system, [3.5], 0, 8)["output"] == pytest.approx(0.25)
    assert explain(system, [9], None, 8)["decision"]["winner"] is None


def test_a_new_classifier_has_its_classes_along_the_diagonal():
    design = blank_design(Blank(classes=("a", "b", "c"), sets=3))
    assert design.classify([[-1, -1], [0, 0], [1, 1]]).labels.tolist() == ["a", "b", "c"]
    assert (
        blank_design(Blank(classes=("a", "b"), table="neutral")).classify([0, 0]).labels[0] is None
    )
