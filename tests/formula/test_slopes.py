import numpy as np
import pytest

from it2studio.formula import parse
from it2studio.formula.operations import FUNCTIONS
from it2studio.formula.slopes import gradient

CALLS = [f"{name}({', '.join(['x * y', 'y', 'x'][: f.operands])})" for name, f in FUNCTIONS.items()]


@pytest.mark.parametrize("text", [*CALLS, "x^y - x / y", "-x + (x < y)", "(-x)^3", "abs(-x)"])
def test_slopes_agree_with_central_differences(text):
    formula, steps = parse(text, "xy"), np.array([[1e-6, 0], [-1e-6, 0], [0, 1e-6], [0, -1e-6]])
    values = formula.evaluate({"x": 0.4 + steps[:, 0], "y": 0.7 + steps[:, 1]})
    expected = (values[::2] - values[1::2]) / 2e-6
    np.testing.assert_allclose(gradient(formula, {"x": 0.4, "y": 0.7}, "xy"), expected, atol=1e-8)


def test_a_branch_that_is_not_taken_has_no_say():
    formula = parse("if(x > 0, sqrt(x), 2 * x) + sqrt(y)", "xy")
    assert gradient(formula, {"x": -1, "y": 0}, "xy").tolist() == [2, np.inf]
