"""Reading FCL and FLL: what is rewritten exactly, what is reported and what is refused."""

import contextlib
import json
import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from it2studio.errors import InputError
from it2studio.formats import read_design
from tests.support.damage import damaged
from tests.support.fcl import FCL, FLL, changed, opened

POINTS = np.random.default_rng(0).uniform([-2, -0.2], [12, 1.2], (60, 2))
HEAT, DAMP = POINTS.T
GRADES = {
    "heat IS cold": np.interp(HEAT, [0, 10], [1, 0]),
    "heat IS mild": np.interp(HEAT, [2, 5, 8], [0, 1, 0]),
    "heat IS hot": np.interp(HEAT, [0, 10], [0, 1]),
    "damp IS dry": np.interp(DAMP, [0, 1], [1, 0]),
    "damp IS wet": np.interp(DAMP, [0, 0.5, 1], [0, 0.8, 1]),
}
COLD, MILD, HOT, DRY, WET = GRADES.values()
SECOND = "heat IS hot AND damp IS wet"
COMMENTED = ("FUNCTION_BLOCK fan", "FUNCTION_BLOCK fan // as jFuzzyLogic allows")
MAMDANI = changed(
    FLL,
    *("WeightedAverage Automatic", "Centroid 200", "aggregation: none", "aggregation: Maximum"),
    *("Constant 10", "Triangle 10 20 30", "Constant 50", "Triangle 30 40 50"),
)


def speed(fast, slow=COLD):
    """With the first rule as it is, and the second at half weight."""
    with np.errstate(invalid="ignore"):
        return np.nan_to_num((10 * slow + 25 * fast) / (slow + fast / 2))


def assert_gives(imported, expected, tolerance=1e-9):
    np.testing.assert_allclose(imported.design.evaluate(POINTS)[:, 0], expected, 0, tolerance)


def report(imported):
    return "\n".join(map(str, imported.notes))


@pytest.mark.parametrize(("text", "language"), [(FCL, "fcl"), (FLL, "fll")], ids=["fcl", "fll"])
@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.upper().encode("utf-8-sig"),
        lambda text: text.lower().replace("heat", "größe").encode("cp1252"),
        lambda text: text.replace("\n", " # a remark\n\n").replace(" ", "\t ").encode(),
        lambda text: text.replace("WITH 0.5", "WITH 0,5").replace("0.5 0.8", "0,5 0,8").encode(),
    ],
)
def test_content_decides_however_it_was_saved(text, language, save):
    imported = read_design(save(text), "fan.txt")
    assert imported.format == language
    assert_gives(imported, speed(np.minimum(HOT, WET)))


@pytest.mark.parametrize(
    "changes",
    [
        ("\n", " "),
        (";", ""),
        ("heat : REAL;\n  damp : REAL;", "heat, damp : REAL;"),
        ("(0, 1) (10, 0)", "(* two\nlines *) (0,1),(10,0) /* END_FUZZIFY */"),
        ("(2, 0) (5, 1) (8, 0)", "TRIAN 2 5 8"),
        ("IF heat IS cold THEN speed IS slow", "IF (Heat IS COLD)\nTHEN (speed IS slow)"),
        (f"{SECOND} THEN speed IS fast", "hot AND wet THEN fast", " : REAL", " REAL"),
        ("DEFUZZIFY speed", "FUZZIFY speed", "METHOD", "END_FUZZIFY DEFUZZIFY valve METHOD"),
    ],
)
def test_the_layouts_of_other_programs(changes):
    text = changed(FCL, *changes).replace("END_FUZZIFY speed", "END_DEFUZZIFY")
    assert_gives(opened(text), speed(np.minimum(HOT, WET)))


def test_a_heading_is_found_after_a_comment_but_not_in_a_description():
    text = "(* A fan *) " + FCL.replace("\n", " ")
    design = read_design(text.encode()).design
    assert design == opened(FCL).design
    quoting = json.dumps(design.to_dict() | {"description": text})
    assert read_design(quoting.encode()).format == "json"


def test_a_range_that_is_missing_covers_the_terms_and_clamps_nothing():
    imported = opened(
        FCL, "(0, 0) (10, 1)", "GAUSS 10 2", "damp : REAL;", "damp : REAL; (* RANGE(0 .. 2) *)"
    )
    assert [each.range for each in imported.design.inputs] == [(0, 18), (0, 2)]
    assert {each.out_of_range for each in imported.design.inputs} == {"extrapolate"}
    assert "lines 3, 7): A variable without a range" in report(imported)


def random_condition(rng, conjunction, depth):
    if depth == 0:
        text, grade = rng.choice(list(GRADES.items()))
        return (text.replace("IS", "IS NOT"), 1 - grade) if rng.random() < 0.3 else (text, grade)
    (a, one), (b, other) = (random_condition(rng, conjunction, rng.randrange(depth)) for _ in "ab")
    word, join = rng.choice([("AND", conjunction), ("OR", np.maximum)])
    if conjunction is np.minimum and rng.random() < 0.3:
        return f"NOT ({a} {word} {b})", 1 - join(one, other)
    return f"({a} {word} {b})", join(one, other)


@pytest.mark.parametrize("seed", range(40))
def test_any_condition_keeps_its_degree(seed):
    is_product = seed % 4 == 0
    text, degree = random_condition(
        random.Random(seed), np.multiply if is_product else np.minimum, 4
    )
    imported = opened(
        FCL, SECOND, text, "AND : MIN", f"AND : {'PROD' if is_product else 'MIN'}; OR : MAX"
    )
    is_exact = "approximated" not in report(imported)
    assert is_exact or is_product
    assert_gives(imported, speed(degree), 1e-9 if is_exact else 0.05)


def test_precedence_is_that_of_the_files_program_and_is_reported():
    mixed = (SECOND, "heat IS mild OR heat IS hot AND damp IS wet")
    standard, theirs = opened(FCL, *mixed), opened(FCL, *mixed, *COMMENTED)
    assert_gives(standard, speed(np.maximum(MILD, np.minimum(HOT, WET))))
    assert_gives(theirs, speed(np.minimum(np.maximum(MILD, HOT), WET)))
    assert "(line 28): AND was taken before OR" in report(standard)
    assert "(line 28): AND and OR were taken from left to right" in report(theirs)


def test_a_shared_singleton_takes_the_maximum_or_the_sum():
    third = ("END_RULEBLOCK", "RULE 3 : IF damp IS dry THEN speed IS slow; END_RULEBLOCK")
    fast = np.minimum(HOT, WET)
    assert_gives(opened(FCL, *third), speed(fast, np.maximum(COLD, DRY)))
    assert_gives(opened(FCL, *third, "ACCU : MAX;", ""), speed(fast, COLD + DRY))
    mixed = "rule: if damp is dry or heat is mild and damp is wet then speed is slow"
    slow = COLD + np.maximum(DRY, np.minimum(MILD, WET))
    assert_gives(opened(FLL + mixed), speed(fast, slow))


def test_the_complement_of_a_vertical_edge_is_exact_on_the_edge():
    changes = ("Triangle 2 5 8", "Rectangle 2 8", "hot and damp is wet", "hot and heat is not mild")
    outputs = opened(FLL, *changes).design.evaluate([[8, 0], [8 + 1e-9, 0]])
    np.testing.assert_allclose(outputs[:, 0], [10, speed(0.8, 0.2)], 1e-6)


@pytest.mark.parametrize(
    ("term", "hedge", "grade", "is_exact"),
    [
        ("Gaussian 5 2", "very", np.exp(-((HEAT - 5) ** 2) / 4), True),
        ("Gaussian 5 2 0.64", "somewhat", 0.8 * np.exp(-((HEAT - 5) ** 2) / 16), True),
        ("Ramp 0 10", "extremely", np.where(HOT < 0.5, 2 * HOT**2, 1 - 2 * COLD**2), True),
        ("Triangle 2 5 8", "not very", 1 - MILD**2, False),
        ("Triangle -inf 5 8", "", np.interp(HEAT, [5, 8], [1, 0]), True),
        ("Trapezoid 3 1 5 8", "", np.interp(HEAT, [5, 8], [1, 0]) * (HEAT >= 3), True),
        ("Binary 4 -inf", "", 1.0 * (HEAT <= 4), True),
        ("Spike 5 20", "", np.exp(-abs(HEAT - 5) / 2), False),
        ("Function 1 / (1 + pow(x - 5, 2))", "", 1 / (1 + (HEAT - 5) ** 2), False),
    ],
)
def test_hedges_and_shapes_are_exact_or_reported(term, hedge, grade, is_exact):
    imported = opened(FLL, "Triangle 2 5 8", term, "hot and damp is wet", f"{hedge} mild")
    assert ("approximated" not in report(imported)) == is_exact
    assert_gives(imported, speed(grade), 1e-9 if is_exact else 0.05)


@pytest.mark.parametrize(
    ("term", "grade"),
    [
        ("GBELL 2 3 5", 1 / (1 + ((HEAT - 5) / 2) ** 6)),
        ("SIGM 2 5", 1 / (1 + np.exp(10 - 2 * HEAT))),
        ("COSINE 3 5", (1 + np.cos(np.clip((HEAT - 5) / 3, -1, 1) * np.pi)) / 2),
        ("GAUSS2 4 1 6 2", np.exp(-(np.maximum(4 - HEAT, (HEAT - 6) / 2).clip(0) ** 2) / 2)),
    ],
)
def test_jfuzzylogics_shapes(term, grade):
    imported = opened(FCL, "(2, 0) (5, 1) (8, 0)", term, SECOND, "heat IS mild")
    assert_gives(imported, speed(grade))


def test_functions_become_lines_or_formulas_in_each_programs_words():
    def fast(text, *changes):
        return opened(text, *changes).design.to_dict()["rules"][1]["then"]["speed"]

    line = {"constant": 3, "slopes": {"heat": 2}}
    assert fast(FLL, "Constant 50", "Linear 2 0 3") == line
    assert fast(FCL, ":= 50", ":= FUNCTION (Heat * 2) + 3") == line
    assert fast(FCL, ":= 50", ":= FUNCTION LOG(heat)") == {"formula": "log10(heat)"}
    design = opened(
        FLL, "Constant 50", "Function log(heat) + pow(fabs(~damp), gt(heat, 1) + 1)"
    ).design
    assert design.evaluate([10, 0.5])[0, 0] == pytest.approx(math.log(10) + 0.25)


def test_a_tsukamoto_term_is_where_its_grade_is_the_firing():
    imported = opened(FLL, "Constant 10", "Ramp 30 10", "Constant 50", "Ramp 30 50")
    fast = np.minimum(HOT, WET) / 2
    with np.errstate(invalid="ignore"):
        expected = (COLD * (30 - 20 * COLD) + fast * (30 + 20 * fast)) / (COLD + fast)
    assert_gives(imported, np.nan_to_num(expected))


def test_a_coarse_resolution_is_followed_and_a_fine_one_keeps_the_range():
    assert opened(MAMDANI).design.outputs[0].range == (10, 50)
    places = np.arange(14, 50, 8)[:, None]
    slow, fast = (np.interp(places, [x - 10, x, x + 10], [0, 1, 0]) for x in (20, 40))
    joined = np.maximum(np.minimum(slow, COLD), np.minimum(fast, np.minimum(HOT, WET) / 2))
    with np.errstate(invalid="ignore"):
        expected = np.nan_to_num((places * joined).sum(0) / joined.sum(0))
    assert_gives(opened(MAMDANI, "Centroid 200", "Centroid 5"), expected)


@pytest.mark.parametrize(
    ("text", "old", "new", "words"),
    [
        (FCL, "DEFAULT := 0", "DEFAULT := NC", "(line 22): Keeping the previous output"),
        (FCL, "AND : MIN;", "AND : MIN; OR : BSUM;", '(line 25): The disjunction "BSUM"'),
        (
            FCL,
            "END_FUNCTION_BLOCK",
            f"END_FUNCTION_BLOCK\n{FCL}",
            '(line 31): The function block "fan:2"',
        ),
        (FCL, "END_FUNCTION_BLOCK", "", "END_FUNCTION_BLOCK is missing"),
        (
            FCL,
            "END_RULEBLOCK",
            "END_RULEBLOCK\nOPTION\nfast;\nEND_OPTION",
            "(line 30): The OPTION block",
        ),
        (FLL, "  range: 10 50", "  range: 20 50\n  lock-range: true", "(line 12): A lock on"),
        (
            FLL,
            "RuleBlock:",
            "RuleBlock:\n enabled: false",
            "(line 19): The rules of a disabled block",
        ),
        (FLL, "  range: 0 1\n", "  enabled: false\n", "(line 24): A conclusion that can never"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_left_out_is_reported(text, old, new, words):
    assert words in report(opened(text, old, new))


@pytest.mark.parametrize(
    ("text", "old", "new", "words"),
    [
        (FCL, "AND : MIN", "AND : BDIF", 'line 25: The conjunction is "BDIF"'),
        (FCL, "AND : MIN", "XOR : MIN", 'line 25: "XOR : MIN" is not a statement'),
        (FCL, "METHOD : COGS", "METHOD : Best", 'line 21: The method is "Best"'),
        (FCL, "hot AND damp", "hot XOR damp", 'line 28: "hot" is followed by "XOR"'),
        (FCL, "IS hot", "IS rather hot", 'line 28: "rather" is followed by "hot"'),
        (FCL, "IS hot", "IS warm", 'line 28: "heat" has no term "warm"'),
        (FCL, "damp IS wet", "speed IS slow", 'line 28: This rule tests the output "speed"'),
        (FCL, "WITH 0.5", "WITH 2", "line 28: A rule's weight"),
        (FCL, "(0.5, 0.8)", "(0,5, 0,8)", "line 16: These commas"),
        (FCL, "(0.5, 0.8)", "(heat, 0.8)", 'line 16: "heat" is not a number'),
        (FCL, "(0.5, 0.8)", "(1.5, 0.8)", "line 16: The points of a set must run"),
        (FCL, ":= 50", ":= (0, 0) (1, 1)", 'line 20: "speed" needs singletons'),
        (FCL, "TERM dry", "(* TERM dry", "line 15: This comment is never closed"),
        (FCL, "END_RULEBLOCK\nEND_FUNCTION_BLOCK", "", "line 24: There is no END_RULEBLOCK"),
        (FCL, SECOND, "(" * 999 + SECOND + ")" * 999, "line 28: A rule may be nested"),
        (
            FCL,
            SECOND,
            " AND ".join(
                ["(heat IS hot OR damp IS wet)", "(heat IS mild OR damp IS dry)"] * 2
                + [f"(heat IS {'very ' * n}hot OR damp IS wet)" for n in range(1, 9)]
            ),
            "line 28: Written without brackets",
        ),
        (
            changed(FCL, "AND : MIN", "AND : PROD"),
            SECOND,
            f"heat IS mild OR ({SECOND})",
            "line 28: This rule mixes",
        ),
        (FLL, "General", "Highest 2", 'line 22: The activation is "Highest 2"'),
        (FLL, "lock-range", "lock-rage", 'line 4: "lock-rage" is not a setting'),
        (FLL, "InputVariable: damp\n", "", 'line 8: "range" is given twice'),
        (FLL, "Ramp 0 10", "Wave 0 10", 'line 7: "Wave" is not a shape'),
        (FLL, "Constant 50", "Linear 1", "line 18: With 2 inputs, Linear needs 3"),
        (FLL, "Constant 50", "Function heat % 2", 'line 18: The function "heat % 2"'),
        (
            FLL,
            "WeightedAverage Automatic",
            "Centroid 100",
            "line 12: fuzzylite takes the constants",
        ),
        (FLL, "  rule: if heat is cold", "rule: a\n" * 100_000 + "#", "100,000 statements"),
    ],
    ids=lambda value: value[:20],
)
def test_the_rest_is_refused_by_name_and_line(text, old, new, words):
    with pytest.raises(InputError) as refusal:
        opened(text, old, new)
    assert words in str(refusal.value)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.sampled_from([FCL, FLL, MAMDANI]).flatmap(lambda text: damaged(text.encode())))
def test_a_damaged_file_gives_a_design_or_a_clear_error(data):
    with contextlib.suppress(InputError):
        design = read_design(data).design
        design.evaluate([each.range[0] for each in design.inputs])


@pytest.mark.parametrize("text", [FCL, FLL, MAMDANI], ids=["fcl", "fll", "mamdani"])
def test_so_does_one_that_lost_any_line(text):
    lines, refused = text.splitlines(), 0
    for lost in range(len(lines)):
        try:
            read_design("\n".join(lines[:lost] + lines[lost + 1 :]).encode())
        except InputError as error:
            refused += all(each.message.endswith((".", "?")) for each in error.problems)
    assert refused >= 8
