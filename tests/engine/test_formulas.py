"""Rules that conclude formulas, against the definitions and Python's own maths."""

import math

import numpy as np
import pytest

import it2studio
from it2studio.engine import sections
from tests.support.formula_designs import (
    BELLS,
    TSK_METHODS,
    random_design,
    some_points,
    two_rules,
)
from tests.support.plain_inference import formula_at, plain_output


@pytest.mark.parametrize("method", TSK_METHODS)
@pytest.mark.parametrize("partial", [False, True])
def test_outputs_are_those_of_the_definitions(method, partial):
    flagged = 0
    for seed in range(6):
        design, points = random_design(seed, method, partial), some_points(20)
        found = it2studio.load(design).infer(points)
        wanted = [plain_output(design, point) for point in points]
        known = [each is not None for each in wanted]
        wanted = np.array(wanted, float)[known]
        np.testing.assert_allclose(found.outputs[known, 0], wanted, rtol=1e-11, atol=1e-11)
        assert (found.undefined[known, 0] == np.isnan(wanted)).all()
        assert not found.no_rule_fired.any()
        flagged += found.undefined.sum()
    assert bool(flagged) == partial


FUNCTIONS = ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "expm1", "log10")


@pytest.mark.parametrize(
    "text", [*(f"{name}(x)" for name in FUNCTIONS), "abs(x)^0.7", "x^-3", "x^17", "x^z"]
)
def test_the_quick_functions_hold_for_any_size(text):
    design = two_rules(text, text, BELLS)
    design["rules"] = [design["rules"][0] | {"if": {}}]
    design["inputs"][0]["out_of_range"] = "extrapolate"
    sizes = np.append(np.geomspace(1e-8, 1e8, 400), [0, 1, 0.9999, math.pi / 2, math.pi, 1e30])
    xs = np.append(sizes, -sizes).tolist()
    wanted = [formula_at(text, {"x": x, "z": 2.0}) for x in xs]
    found = it2studio.load(design).evaluate([[x, 2] for x in xs])[:, 0]
    np.testing.assert_allclose(found, wanted, rtol=1e-13, atol=1e-20)


@pytest.mark.parametrize(
    ("text", "x", "wanted"),
    [("sqrt(0.2 - 0.1*x)", 2, 0), ("floor(2^(x + 1))", 2, 8), ("1e9*(x - 1.1)", 1.1, 0)],
)
def test_the_last_digit_is_right_where_it_matters(text, x, wanted):
    assert it2studio.load(two_rules(0, text)).evaluate([x, 0]) == wanted


def test_a_point_gives_the_same_alone_and_in_a_batch():
    system, points = it2studio.load(random_design(3, partial=True)), some_points(300)
    alone = np.vstack([system.evaluate(point) for point in points])
    np.testing.assert_array_equal(alone, system.evaluate(points))


@pytest.mark.parametrize("method", TSK_METHODS)
def test_only_a_rule_that_fires_is_flagged_and_no_default_hides_it(method):
    design = two_rules(1, "log(x - 0.25)", default=3) | {"inference": {"method": method}}
    design["rules"][0]["if"]["z"] = "L"
    found = it2studio.load(design).infer([[-1, -1], [0.1, -1], [0.25, -1], [-1, 1], [1.25, 1]])
    np.testing.assert_array_equal(found.outputs[:, 0], [1, np.nan, np.nan, 3, 0])
    assert found.undefined[:, 0].tolist() == [False, True, True, False, False]
    assert found.no_rule_fired[:, 0].tolist() == [False, False, False, True, False]
    assert np.isnan(found.left[1:3]).all()


def test_a_gaussian_fires_even_where_it_underflows():
    narrow = [each | {"sigma": 0.01} for each in BELLS]
    system = it2studio.load(two_rules("x^2", "sqrt(x)", narrow))
    assert system.firing([-1, 0])[0, 1, 1] == 0
    assert system.infer([-1, 0]).undefined.all()
    assert system.trace([-1, 0]).undefined_rules[:, 0].tolist() == [False, True]
    assert system.evaluate([[0.25, 0], [2, 0]])[:, 0] == pytest.approx([0.5, 2**0.5])


def test_formulas_get_the_inputs_as_used():
    design = two_rules("x^2 + z", "x^2 + z")
    design["inputs"][0] |= {"noise_sigma": [0.1, 0.2]}
    design["inputs"][1] |= {"missing_as": 0.5, "out_of_range": "extrapolate"}
    found = it2studio.load(design).evaluate([[5, 7], [1, None]])
    assert found[:, 0] == pytest.approx([11, 1.5])


@pytest.mark.parametrize("seed", range(4))
def test_a_section_keeps_unlike_formulas_apart(seed):
    design = random_design(seed, partial=True)
    design["rules"].append(design["rules"][-1])
    system, points = it2studio.load(design), some_points()
    points[:, 1] = 0.3
    part = sections.section(system, points[0], [0])
    assert len(part.packed.rules) < len(design["rules"])
    np.testing.assert_allclose(part.evaluate(points), system.evaluate(points), atol=1e-12)
