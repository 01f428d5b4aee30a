"""The numbers in formulas, tuned to data and in a loop."""

import re

import numpy as np
import pytest

import it2studio
from it2studio.control.cost import Cost
from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import simulate
from it2studio.design.rules import formulas_of
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.learning import FitSettings, ParameterSpace, Rows, fit
from tests.support.formula_designs import BELLS, random_design, some_points, two_rules


def texts_of(design):
    return [" | ".join(formulas_of(rule.consequents["y"])) for rule in design.rules]


@pytest.mark.parametrize("seed", range(6))
def test_a_vector_is_the_same_as_a_system_and_as_text(seed):
    design, points = it2studio.load(random_design(seed)), some_points()
    space = ParameterSpace(design)
    assert space.design(space.start) == design.design
    vectors = np.random.default_rng(seed).uniform(space.lower, space.upper, (3, len(space.start)))
    for vector, system in zip(vectors, space.systems(vectors), strict=True):
        written = space.design(vector).evaluate(points)
        np.testing.assert_allclose(system.evaluate(points), written, rtol=1e-7, atol=1e-7)


def test_whole_exponents_and_guards_stay_and_the_text_keeps_its_form():
    design = it2studio.load(two_rules("0*x^2-3*sqrt( max(z, 0) )^1.5", "2^x - x^-2"))
    space = ParameterSpace(design, type2=False, locks=["inputs"])
    assert space.start.tolist() == [0, -3, 1.5, 2]
    assert texts_of(space.design([-1, 0.5, 1.25, -2])) == [
        "-1*x^2+0.5*sqrt( max(z, 0) )^1.25",
        "(-2)^x - x^-2",
    ]


def test_a_huge_guard_does_not_bar_tuning():
    space = ParameterSpace(it2studio.load(two_rules("min(2*x, 1e308)", 0)), type2=False)
    assert texts_of(space.design(space.upper))[0].endswith("1e308)")


def test_two_formulas_move_together_and_mirrored_ones_alike():
    design = two_rules(
        ("x^3 + 2*x^2 - 1.5", "x^3 + 2*x^2 - 0.5"),
        ("x^3 - 2*x^2 + 0.5", "x^3 - 2*x^2 + 1.5"),
        BELLS,
    )
    space = ParameterSpace(it2studio.load(design), locks=["inputs"], symmetric=True)
    assert space.start.tolist() == [2, -1, 0.5]
    tuned, points = space.design(space.upper), some_points()
    np.testing.assert_allclose(tuned.evaluate(points), -tuned.evaluate(-points), atol=1e-9)


def test_a_fit_finds_the_numbers_and_stays_defined():
    x = some_points(300)
    truth = it2studio.load(two_rules("0.5 + 1.4*sin(1.7*z)", "-0.8*z^2 + log(x + 2.3)", BELLS))
    start = it2studio.load(two_rules("0 + 1*sin(1.2*z)", "1*z^2 + log(x + 4)", BELLS))
    rows = Rows.of(x, truth.evaluate(x)[:, 0])
    settings = FitSettings(generations=20, locks=("inputs",))
    best = fit(rows, settings, start=start).t1
    numbers = [float(each) for text in texts_of(best) for each in re.findall(r"-?[\d.]+", text)]
    assert numbers == pytest.approx([0.5, 1.4, 1.7, -0.8, 2, 2.3], abs=0.01)
    with pytest.raises(InputError, match=r"undefined in .* rule 2"):
        fit(rows, settings, start=it2studio.load(two_rules("z", "log(x)", BELLS)))


def test_an_undefined_formula_stops_a_run_and_loses():
    design = load_example("fuzzy-pid-t1").to_dict()
    good, error = it2studio.load(design), design["inputs"][0]["name"]
    for rule in design["rules"]:
        ((name, value),) = rule["then"].items()
        rule["then"][name] = {"formula": f'{value} + 0*sqrt("{error}" + 9)'}
    assert simulate(it2studio.load(design))[0].metrics == pytest.approx(simulate(good)[0].metrics)
    faint = {"if": {}, "then": {name: {"formula": f'log("{error}" - 0.1)'}}, "weight": 1e-99}
    design["rules"].insert(1, faint)
    broken = it2studio.load(design)
    response, whole = simulate(broken)[0], simulate(good)[0]
    stop = int(np.argmax(whole.inputs[:, 0] < 0.1))
    assert response.fault.startswith(
        f"At {whole.time[stop]:g} s the formula of rule 2 is undefined"
    )
    assert response.undefined and response.unanswered == 0 and response.metrics["iae"] is None
    assert np.isnan(response.output[stop:]).all() and np.isfinite(response.output[:stop]).all()
    setup = good.design.control
    cost = Cost(setup, setup.scenarios, TuneSettings())
    assert cost(broken, setup.loop) > 1e6 * cost(good, setup.loop)
