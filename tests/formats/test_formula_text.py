"""Formulas in rules as text."""

import pytest

from it2studio.design import edits, parse_design
from it2studio.formats.rule_text import forms_for, read_rule_text, write_rule_text
from tests.support.formula_designs import consequent, two_rules

DESIGN = parse_design(two_rules(0, 0))


@pytest.mark.parametrize("name", ["x", "if", "a # b", 'say "hi"', "“x”", "a`b", "x\ny", "\\u0041"])
def test_they_read_back_as_written_in_every_form(name):
    design = two_rules("if(x == 0 or z >= 1,  2, 3) ", ("2*x + 1", "-1"))
    for rule in design["rules"]:
        rule["if"]["z"] = "L"
    design = edits.rename_variable(parse_design(design), "inputs", 0, name)
    assert "grid" in forms_for(design)
    for form in forms_for(design):
        assert read_rule_text(design, write_rule_text(design, form)).design == design


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ("2*sin(x) + z^2 (0.5)", consequent("2*sin(x) + z^2")),
        ("max(x, z) with weight 0.5", consequent("max(x, z)")),
        ("1 + 2 - x/3", consequent("1 + 2 - x/3")),
        ("2*x*z", consequent("2*x*z")),
        ("[1 + 2*x, exp(x)]", consequent("1 + 2*x", "exp(x)")),
        ("1 + 2*x(0.5)", {"constant": 1, "slopes": {"x": 2}}),
    ],
)
def test_they_may_be_typed_bare(typed, wanted):
    read = read_rule_text(DESIGN, f"if x is L then y is {typed}").design
    assert read.to_dict()["rules"][0]["then"]["y"] == wanted


@pytest.mark.parametrize("typed", ["2*sin(zz)", "`2*sin(zz)`", "[0, 2*sin(zz)]"])
def test_a_fault_is_marked_at_its_character(typed):
    text = f"if x is L then y is {typed}"
    (problem,) = read_rule_text(DESIGN, text).problems
    assert text[problem.start : problem.end] == "zz"
    assert problem.message == 'There is no name "zz". Did you mean "z"?'
