"""Formulas in the kernels, and the search for a fuzzy number's grade in any curve."""

from dataclasses import replace

import numpy as np
import pytest

import it2studio
from it2studio.design.shapes import SHAPES
from it2studio.engine import programs, shapes
from it2studio.formula import parse
from it2studio.formula.steps import Step
from tests.support import plain_inference as plain
from tests.support.formulas import EVERY_OPERATION, POINTS, formulas


def test_the_kernels_give_what_numpy_gives_undefined_points_included():
    for text in [*EVERY_OPERATION, *formulas(200)]:
        formula = parse(text, "xy")
        expected = formula.evaluate({"x": POINTS[:, 0], "y": POINTS[:, 1]})
        found = programs.evaluate(programs.assemble(formula, 2), POINTS.T, [])
        np.testing.assert_allclose(found, expected, 1e-11, 1e-13, err_msg=text)
        with_parameter = programs.evaluate(programs.assemble(formula, 1), POINTS.T[:1], [0.5])
        expected = formula.evaluate({"x": POINTS[:, 0], "y": 0.5})
        np.testing.assert_allclose(with_parameter, expected, 1e-11, 1e-13, err_msg=text)


SIZES = np.r_[np.geomspace(5e-324, 1.7e308, 4001), 1 + np.linspace(-0.5, 0.5, 4001) ** 5]


@pytest.mark.parametrize(
    ("function", "x"),
    [(np.exp, np.linspace(-760, 720, 8001)), (np.log, SIZES), (np.log1p, np.r_[SIZES, -SIZES])],
    ids=["exp", "log", "log1p"],
)
def test_their_own_functions_are_accurate_at_every_size(function, x):
    found = programs.evaluate(programs.assemble(parse(f"{function.__name__}(x)", "x")), [x], [])
    with np.errstate(all="ignore"):
        np.testing.assert_allclose(found, function(x), 2e-15, 1e-323)


def test_what_the_kernels_cannot_run_cannot_be_packed():
    formula = parse("x", "x")
    with pytest.raises(ValueError, match="no operation 'erf'"):
        programs.assemble(replace(formula, steps=(*formula.steps, Step("erf", (0,)))))
    five = SHAPES["trapezoid"].parameters + SHAPES["sigmoid"].parameters[:1]
    with pytest.raises(TypeError, match="cannot hold the shape trapezoid"):
        shapes.forms_of(replace(SHAPES["trapezoid"], parameters=five))


def with_one_set(curve, noise, t_norm="product", **fields):
    fuzzy_set = {"name": "A", "shape": "curves", "upper": curve, **fields}
    variable = {"name": "x", "range": [-1, 1], "out_of_range": "extrapolate", "sets": [fuzzy_set]}
    return fuzzy_set, it2studio.load(
        {
            "format": 1,
            "name": "",
            "inputs": [variable | {"noise_sigma": noise}],
            "outputs": [{"name": "y", "range": [0, 1]}],
            "rules": [{"if": {"x": "A"}, "then": {"y": 1}}],
            "inference": {"t_norm": t_norm},
        }
    )


@pytest.mark.parametrize("t_norm", ["product", "minimum"])
@pytest.mark.parametrize("noise", [1e-7, 1e-3, 0.05, 3, 1e4])
@pytest.mark.parametrize("x", [0, 0.3, -0.9, 40, -1e30])
def test_the_search_finds_a_gaussians_known_supremum_even_where_it_underflows(x, noise, t_norm):
    _, system = with_one_set({"shape": "gaussian", "mean": 0.1, "sigma": 0.02}, noise, t_norm)
    width = np.hypot(0.02, noise) if t_norm == "product" else 0.02 + noise
    expected = -0.5 * ((x - 0.1) / width) ** 2
    assert system.trace([x]).log_firing[0] == pytest.approx([expected] * 2, rel=1e-9, abs=1e-9)


def test_the_search_takes_the_higher_of_two_peaks():
    """One is at the bell's shoulder and one near x, in its tail. On this stretch they swap."""
    fuzzy_set, system = with_one_set({"shape": "bell", "center": 0, "width": 0.05, "slope": 1}, 0.3)
    x = np.linspace(0.9, 1.2, 40)
    expected = [plain.noisy_grades(fuzzy_set, each, 0.3, "product") for each in x]
    np.testing.assert_allclose(system.grades(x)[0][:, 0], expected, 1e-8)


@pytest.mark.parametrize("slope", [0.2, 0.4, 0.49])
def test_the_search_finds_a_peak_close_beside_a_cusp(slope):
    bell = {"shape": "bell", "center": 0.3, "width": 0.8, "slope": slope}
    fuzzy_set, system = with_one_set(bell, 0.02)
    x = 0.3 + np.linspace(-0.1, 0.1, 101)
    peaks = [plain.noisy_grades(fuzzy_set, each, 0.02, "product")[1] for each in x]
    expected = np.maximum(peaks, plain.bell(x - 0.3, 0.02))
    np.testing.assert_allclose(system.grades(x)[0][:, 0, 1], expected, 1e-7)


@pytest.mark.parametrize("t_norm", ["product", "minimum"])
def test_a_searched_grade_is_the_same_alone_and_in_any_batch(t_norm):
    bell = {"shape": "bell", "center": 0, "width": 0.4, "slope": 2}
    lower = {"shape": "pi_curve", "points": [-0.9, -0.1, 0.3, 0.5]}
    _, system = with_one_set(bell, [0.05, 0.2], t_norm, lower=lower)
    x = np.repeat(np.random.default_rng(0).uniform(-2, 2, 100), [1, 3] * 50)
    alone = [system.grades([each])[0][0] for each in x]
    np.testing.assert_array_equal(system.grades(x)[0], alone)


def test_a_lower_curve_that_its_upper_one_caps_to_nothing_has_no_grade():
    upper, lower = ({"shape": "pi_curve", "points": [a, a + 1, a + 2, a + 3]} for a in (0, -4))
    _, system = with_one_set(upper, 0.5, lower=lower)
    assert system.trace([1.5]).log_firing[0].tolist() == [-np.inf, 0]
