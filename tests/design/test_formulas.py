"""Formulas in a design: their faults, and what edits and merges do to their text."""

import numpy as np
import pytest

import it2studio
from it2studio.analysis.counts import counts_of
from it2studio.analysis.rule_types import tsk_to_zadeh
from it2studio.design import edits, parse_design
from it2studio.design.calibration import is_calibrated, with_calibration
from it2studio.design.formulas import as_line
from it2studio.design.merging.three_way import merge
from it2studio.design.rules import formulas_of
from it2studio.errors import InputError
from it2studio.formats.fcl.writing import write_fcl
from tests.support.formula_designs import BELLS, random_design, some_points, two_rules

NAMES = ["e", "pi", "sin", "or", "not", "wind speed", 'a "b" c', "2x", "Δt", "a`b", "x\ny", "z "]


def design_of(text, other=0, **options):
    return parse_design(two_rules(text, other, **options))


def text_of(design, rule=0):
    return " | ".join(formulas_of(design.rules[rule].consequents["y"]))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("2*sin(X)", r'then.y.formula: At character 7, "X\)": there is no name "X". Did you mean'),
        (("x", "y + 1"), r'then.y.upper.formula: At character 1, "y \+ 1": there is no name "y"'),
        ("", "At the end"),
        ("x" + " " * 2000, "at most 2,000 characters"),
        ({"lower": {"constant": 1}, "upper": {"formula": "x"}}, "lower.formula: This is missing"),
    ],
)
def test_a_fault_is_named_with_its_place(given, words):
    with pytest.raises(InputError, match=words):
        design_of(given)


def test_a_formula_takes_no_categories_and_all_have_a_limit():
    design = edits.use_categories(design_of("x*z"), 1).to_dict()
    assert design["rules"][0]["then"]["y"] == {"formula": "x*0"}
    design["rules"][0]["then"]["y"] = {"formula": "x*z"}
    with pytest.raises(InputError, match="z has categories"):
        parse_design(design)
    with pytest.raises(InputError, match="200,000 characters in all"):
        parse_design(design | {"rules": [{"if": {}, "then": {"y": {"formula": "1" * 1001}}}] * 200})


@pytest.mark.parametrize("name", NAMES)
def test_renaming_an_input_keeps_the_outputs_and_the_calibration(name):
    design = design_of('e^x + pi*sin( "x" ) - (x > 0 or not z)', "x^2")
    renamed = edits.rename_variable(design, "inputs", 0, name)
    np.testing.assert_allclose(renamed.evaluate(some_points()), design.evaluate(some_points()))
    assert text_of(edits.rename_variable(renamed, "inputs", 0, "x"), 1) == "x^2"
    calibrated = with_calibration(design_of("x*sin(z)"), 0.9, 50, [0])
    assert is_calibrated(edits.rename_variable(calibrated, "inputs", 0, name))
    assert not is_calibrated(edits.set_range(calibrated, "inputs", 1, (-1, 1)))


@pytest.mark.parametrize("seed", range(6))
def test_a_change_of_unit_keeps_the_outputs(seed):
    design, points = parse_design(random_design(seed, partial=True)), some_points()
    changed = edits.set_range(design, "inputs", 0, (32, 39.2))
    changed = edits.set_range(changed, "inputs", 1, (-0.7331, 12.9))
    changed = edits.set_range(changed, "outputs", 0, (10, 34))
    moved = (points + 2) / 4 * [7.2, 13.6331] + [32, -0.7331]
    np.testing.assert_allclose(changed.evaluate(moved), 3 * design.evaluate(points) + 22, atol=1e-9)


def test_changes_of_unit_do_not_pile_up():
    design = design_of("x^2 - sin(2*x + 1)*max(x, z)")
    wider = edits.set_range(design, "inputs", 0, (-6, 6))
    assert text_of(wider) == "(x/3)^2 - sin((2*x + 3)/3)*max(x/3, z)"
    for span in [(0, 7), (32, 212), (-1, 0.3)] * 15:
        wider = edits.set_range(wider, "inputs", 0, span)
    assert text_of(edits.set_range(wider, "inputs", 0, (-2, 2))) == text_of(design)


def test_a_range_may_be_numpy_s_and_a_factor_tiny():
    ends = tuple(np.array([-6.0, 6.0]))
    assert text_of(edits.set_range(design_of("x^2"), "inputs", 0, ends)) == "(x/3)^2"
    assert text_of(edits.set_range(design_of("1e-320*x"), "inputs", 0, (-1, 1))) == "2e-320*x"


def test_words_stay_apart_where_brackets_or_quotes_go():
    assert text_of(edits.remove_variable(design_of("not(x)or z"), "inputs", 0)) == "not 0 or z"
    assert text_of(edits.rename_variable(design_of('"x"and z'), "inputs", 0, "y2")) == "y2 and z"


def test_a_removed_input_is_held_at_its_middle():
    design = two_rules("e^2 + x - e", 0, names=("x", "e"))
    design["inputs"][1]["range"] = [-3, 1]
    assert text_of(edits.remove_variable(parse_design(design), "inputs", 1)) == "(-1)^2 + x - (-1)"


@pytest.mark.parametrize(
    ("given", "to", "wanted"),
    [
        (("sin(x) - 0.4", "sin(x) + 0.4"), "formula", {"formula": "sin(x)"}),
        (("x > 0", "2/z - x^2"), "formula", {"formula": "0.5*(x > 0) + 1/z - 0.5*x^2"}),
        ({"constant": 1, "slopes": {"z": -2}}, "formula", {"formula": "1 - 2*z"}),
        (
            "1+x^2",
            "two_formulas",
            {"lower": {"formula": "0.6+x^2"}, "upper": {"formula": "1.4+x^2"}},
        ),
        ("3*(z + 0.1)", "line", {"constant": 0.3, "slopes": {"z": 3}}),
        ("x^2", "line", {"constant": -1, "slopes": {"x": -2}}),
        (("x^2", "x^3"), "interval", [-1, 1]),
    ],
)
def test_the_kind_of_consequent_changes(given, to, wanted):
    changed = edits.change_consequents(design_of(given, sets=BELLS), 0, to)
    assert changed.to_dict()["rules"][0]["then"]["y"] == wanted


def test_other_edits_and_counts_know_formulas():
    design = design_of(("2*x^2", "4*x^2"), "sin(x) + 1", sets=BELLS)
    assert text_of(edits.collapse(design)) == "3*x^2"
    spread = edits.spread_sets(design, "inputs", 0, 3, "gaussian", interpolate=True)
    middle = next(n for n, rule in enumerate(spread.rules) if "|" in text_of(spread, n) and n)
    assert it2studio.load(spread).trace([1, 0]).consequents[middle, 0] == pytest.approx(
        np.array([1, 2]) + (np.sin(1) + 1) / 2
    )
    assert counts_of(design)["parameters"] == 4 * 3 + 3
    assert [each.upper[1] for each in tsk_to_zadeh(design).outputs[0].sets] == pytest.approx(
        [np.sin(1) + 1, 3]
    )
    with pytest.raises(InputError, match="undefined at the centre"):
        tsk_to_zadeh(design_of("log(x)", sets=BELLS))


@pytest.mark.parametrize("text", ["x*z", "1/x", "x/0", "abs(x)", "1e60*x"])
def test_what_is_no_line(text):
    assert as_line(text, ("x", "z")) is None


def test_merging_follows_a_rename_and_sees_clashes():
    base, ours = design_of("x + 1", names=("x", "e")), design_of("x + e^2", names=("x", "e"))
    merged, _ = merge(base, ours, edits.rename_variable(base, "inputs", 1, "air speed"))
    assert text_of(merged) == 'x + "air speed"^2'
    assert "removed the input" in merge(base, ours, edits.remove_variable(base, "inputs", 1))[1][0]
    assert "rescaled" in merge(base, ours, edits.set_range(base, "inputs", 1, (0, 9)))[1][0]
    assert it2studio.load(merged).evaluate([-2, 2]) == 2


def test_a_pair_too_long_to_join_still_collapses_to_its_mean():
    pair = tuple(" + ".join(f"{name}({n}*x)" for n in range(1, 120)) for name in ("sin", "cos"))
    crisp = edits.collapse(design_of(pair, sets=[{**each, "sigma": 1} for each in BELLS]))
    x, n = 0.3, np.arange(1, 120)
    left, right = (np.exp(-((x - np.mean(each["mean"])) ** 2) / 2) for each in BELLS)
    mean = (np.sin(n * x) + np.cos(n * x)).sum() / 2
    assert it2studio.load(crisp.to_dict()).evaluate([[x, 0]])[0, 0] == pytest.approx(
        mean * left / (left + right)
    )
    with pytest.raises(InputError, match=r"rules\[0\]: .* too long"):
        write_fcl(crisp)
