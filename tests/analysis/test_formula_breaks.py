"""What the check and the explanation say of formulas."""

import pytest

from it2studio.analysis.checking import findings_of
from it2studio.analysis.explanation import explain
from it2studio.design import parse_design
from it2studio.engine import System
from tests.support.formula_designs import BELLS, LEFT, RIGHT, two_rules


def found_in(text, sets=BELLS):
    findings = findings_of(parse_design(two_rules("z", text, sets)))
    return [each for each in findings if each.kind in ("jump", "undefined", "unchecked")]


@pytest.mark.parametrize(
    "text", ["x*sin(z)/3", "sqrt(max(x, 0))", "1/(1 + x^2)", "sigmoid(x)", "abs(x)^1.5", "log(2)*x"]
)
def test_a_safe_formula_gets_no_remark(text):
    assert found_in(text) == []


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("if(x > 0.37, z, z + 0.01)", [0.37]),
        ("floor(x/1.5)", [-1.5, 0, 1.5]),
        ("tan(x)", [-1.570796326795, 1.570796326795]),
        ("if(x > 0.37, x, 0.37)", []),
    ],
)
def test_jumps_are_found_where_they_are(text, places):
    *jumps, note = found_in(text)
    assert [(each.kind, each.place["input"]) for each in jumps] == [("jump", "x")] * len(places)
    assert sorted(each.place["at"] for each in jumps) == pytest.approx(places)
    assert note.kind == "unchecked"


@pytest.mark.parametrize("text", ["sqrt(x)", "1/(x - 0.123)^2", "log(abs(z - 0.7))", "exp(400*x)"])
def test_an_undefined_place_names_its_rule(text):
    (undefined,) = (each for each in found_in(text) if each.kind == "undefined")
    assert undefined.place["rules"] == [1]
    assert undefined.message.startswith("The formula of rule 2 is undefined where ")


def test_a_rule_that_does_not_fire_there_is_no_problem():
    assert [each.kind for each in found_in("sqrt(x)", (LEFT, RIGHT))] == ["unchecked"]


def test_the_explanation_names_the_rule():
    told = explain(System(parse_design(two_rules("z", "sqrt(x)", BELLS))), [-1, 0], 0, 10)
    assert told["undefined_rules"].tolist() == [1]
    assert not told["no_rule_fired"] and told["sums"] is None
