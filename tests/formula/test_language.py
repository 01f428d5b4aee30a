"""What formulas mean, and how bad ones are refused."""

import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from it2studio.formula import FormulaError, parse, to_c, to_javascript, to_python
from it2studio.formula.parsing import DEEPEST, LONGEST
from tests.support.damage import damaged
from tests.support.formulas import formulas

NAN = math.nan


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * 3 - 8 / 4 / 2", 6),
        ("-x^2", -9),
        ("2^3^2", 512),
        ("2 ** -1 ** 2", 0.5),
        ("2 * - + -x", 6),
        ("6 ÷ 2 × x − 1.5e1 + .5", -5.5),
        ("min(4, x, 5) + max(1, 2) + clip(x, 0, 1)", 6),
        ("mod(-1, x) + ceil(0.2) + floor(-0.2) + sign(-x)", 1),
        ("ln(e) + log2(8) + log10(100) + cos(π) + sigmoid(0)", 5.5),
        ("rad2deg(atan2(1, -1)) + sin(deg2rad(30))", 135.5),
        ("1 < x <= 3", 1),
        ("5 > x > 4", 0),
        ("x == 3 and not x != 3", 1),
        ("0 or x", 1),
        ("1 or 0 and 0", 1),
        ("if(x ≥ 4, 1, if(x, 2, 3))", 2),
        ("1 / 0", math.inf),
        ("(-8)^(1/3)", NAN),
        ("min(1, sqrt(-x))", NAN),
        ("max(sqrt(-x), 1)", NAN),
        ("1^sqrt(-x)", NAN),
        ("if(sqrt(-x) > 1, 1, 2)", NAN),
        ("if(x > 0, 1, sqrt(-x))", 1),
        ("x < 0 and sqrt(-x) > 1", 0),
    ],
)
def test_values(text, expected):
    assert parse(text, ["x"]).evaluate({"x": 3}) == pytest.approx(expected, nan_ok=True)


def test_names_of_any_script_and_any_spelling():
    values = {"温度": 1, "गति": 2, "é": 4, 'wind "gust"': 8, "e": 16, "min": 32, "or": 64, "no": 0}
    formula = parse('温度 + गति + e\u0301 + "wind ""gust""" + e + min(min, 99) + "or"', values)
    assert formula.evaluate(values) == 127
    assert formula.used_names == set(values) - {"no"}
    assert pickle.loads(pickle.dumps(formula)).evaluate(values) == 127


def test_values_are_broadcast_even_if_unused():
    assert parse("2", ["x"]).evaluate({"x": [1, 5]}).tolist() == [2, 2]
    assert parse("x^y", "xy").evaluate({"x": [[2], [4]], "y": [-1]}).tolist() == [[0.5], [0.25]]


@pytest.mark.parametrize(
    ("text", "position", "words"),
    [
        ("", 0, "At the end: expected a number"),
        ("1 + * 2", 4, 'At character 5, "* 2": expected a number'),
        ("2level", 1, "To multiply, write *."),
        ("(1 + 2", 6, "closing bracket"),
        ("1 + 2)", 5, "expected an operator"),
        ("1 + Levl", 4, 'no name "Levl". Did you mean "level"?'),
        ("1,5*level", 1, "with a point"),
        ("sqr(2)", 0, 'Did you mean "sqrt"?'),
        ("sin 2", 0, "needs brackets"),
        ("1 + clip(1, 2)", 4, "takes 3 arguments, not 2"),
        ("level = 2", 6, "write =="),
        ('1 + "level', 4, "never closed"),
        ("1e999", 0, "too large"),
        ("level.real", 5, "expected an operator"),
        ("__import__('os')", 0, "no function"),
        ("(" * 500, DEEPEST, "nested at most"),
        ("2^" * 500 + "2", 2 * DEEPEST + 1, "nested at most"),
        ("not " * 400 + "1", 4 * DEEPEST, "nested at most"),
        ("1+" * 10**6, LONGEST, "at most 2,000 characters"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_errors_point_at_the_character(text, position, words):
    with pytest.raises(FormulaError) as raised:
        parse(text, ["level"], "plant.output")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.position, error.problems[0].path) == (position, "plant.output")
    assert words in str(error)


def test_a_name_that_needs_quotes_is_pointed_out():
    with pytest.raises(FormulaError, match='in double quotes: "wind speed"'):
        parse("sin(wind speed)", ["wind speed"])


def test_the_limits_themselves_are_allowed():
    assert parse("abs(" * DEEPEST + "-1" + ")" * DEEPEST).evaluate({}) == 1
    longest = parse("+1" * (LONGEST // 2))
    assert longest.evaluate({}) == LONGEST // 2
    assert longest.logarithm().evaluate({}) == pytest.approx(math.log(LONGEST // 2))


@settings(max_examples=200)
@given(
    st.sampled_from(formulas(40))
    .flatmap(lambda text: damaged(text.encode()))
    .map(lambda data: data.decode(errors="replace"))
    | st.text(max_size=30)
)
def test_damaged_text_gives_a_formula_or_a_clear_error(text):
    try:
        formula = parse(text, "xy")
    except FormulaError as error:
        assert 0 <= error.position <= len(text)
        assert str(error).isprintable()
    else:
        assert formula.evaluate({"x": [0, 1], "y": -1}).shape == (2,)
        for printer in (to_c, to_javascript, to_python):
            assert printer(formula, {"x": "a", "y": "b"}).isascii()


def test_a_logarithm_is_that_of_the_size():
    x, y = np.random.default_rng(1).uniform(-2, 2, (2, 50))
    for text in formulas(300):
        formula = parse(text, "xy")
        size = abs(formula.evaluate({"x": x, "y": y}))
        found = formula.logarithm().evaluate({"x": x, "y": y})
        plain = (size > 1e-100) & (size < 1e100)
        np.testing.assert_allclose(found[plain], np.log(size[plain]), 1e-9, 1e-9, err_msg=text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("exp(-x^2 / 2)", -5e7),
        ("sigmoid(-x) * sigmoid(x) / 2", -1e4 - math.log(2)),
        ("1 / (1 + abs(-x)^200)", -800 * math.log(10)),
        ("if(x > 0, sqrt(min(exp(-x), 1)), 0)", -5e3),
        ("exp(-x) + exp(-x)", -1e4 + math.log(2)),
        ("max(-x, 0) + abs(x - x)", -math.inf),
    ],
)
def test_a_logarithm_does_not_underflow(text, expected):
    assert parse(text, "x").logarithm().evaluate({"x": 1e4}) == pytest.approx(expected, 1e-14)
