"""A user's equations are integrated rightly, or their fault is reported."""

import re

import numpy as np
import pytest

from it2studio.control.simulation import simulate
from it2studio.formula import parse
from it2studio.formula.operations import FUNCTIONS
from tests.support.control import example_with, linear_design
from tests.support.plants import equations, integrated, open_loop


def reactor(t, state, coolant):
    heat, left = state
    rate = 7.2e10 * np.exp(-8750 / heat) * left
    return [350 - heat + 209 * rate + 2.09 * (coolant - heat), 1 - left - rate]


REACTION = "7.2e10 * exp(-8750 / T) * c"
# A plant, the same for SciPy, the sample time, and the bias.
CASES = {
    "a reactor that ignites between samples": (
        equations(
            {"T": f"350 - T + 209 * {REACTION} + 2.09 * (u - T)", "c": f"1 - c - {REACTION}"},
            {"T": 324, "c": 0.88},
        ),
        reactor,
        0.1,
        308,
    ),
    "several swings in a sample": (
        equations({"x": "v", "v": "2 * (1 - x^2) * v - x + u"}, {"x": 2}, dead_time=1.3),
        lambda t, x, u: [x[1], 2 * (1 - x[0] ** 2) * x[1] - x[0] + u],
        3,
        0,
    ),
    "a switch in time, from rest": (
        equations({"x": "if(t > 1.23, u + cos(t), 0) - x"}),
        lambda t, x, u: [(u + np.cos(t)) * (t > 1.23) - x[0]],
        0.1,
        0,
    ),
    "a lag a hundred times shorter than a sample": (
        equations({"x": "y - x^3", "y": "1000 * (u - y)"}),
        lambda t, x, u: [x[1] - x[0] ** 3, 1000 * (u - x[1])],
        0.1,
        0,
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_equations_agree_with_solve_ivp(case):
    plant, rates, dt, bias = CASES[case]
    start = list(plant["states"].values())
    scenario = {"duration": 20 * dt, "set_points": [[0, start[0] + 1]]}
    loop = {"sample_time": dt, "bias": bias}
    (response,) = simulate(linear_design(plant, loop, scenario, pid={"proportional": 0.2}), True)
    expected = integrated(rates, start, response, plant.get("dead_time", 0), bias)[:, 0]
    np.testing.assert_allclose(response.output, expected, atol=1e-4 * np.ptp(expected), rtol=0)


@pytest.mark.parametrize(("size", "lag", "offset"), [(1e-12, 1e-6, 0), (1e9, 3600, 0), (1, 1, 1e6)])
def test_the_error_depends_on_no_unit_and_no_offset(size, lag, offset):
    parameters = {"size": size, "lag": lag, "offset": offset}
    rates = {"x": "size / lag * (u - ((x - offset) / size)^2)"}
    response = open_loop(
        equations(rates, {"x": offset}, parameters=parameters),
        lag,
        6,
        set_points=[[0, offset + size]],
    )
    np.testing.assert_allclose((response.output - offset) / size, np.tanh(range(7)), atol=2e-6)


def test_every_operation_gives_what_numpy_gives():
    calls = [f"{name}({', '.join(['t', 'u', 'x'][: f.operands])})" for name, f in FUNCTIONS.items()]
    others = ["t^u", "-t", "t < u", "t <= u", "t == u", "t != u", "t / u - t * u"]
    for text in (*calls, *others):
        plant = equations({"x": "0 * u"}, {"x": 0.3}, output=f"if(t > 0, {text}, 0)")
        response = open_loop(plant, 0.125, 7, size=0.5)
        expected = parse(text, "tux").evaluate({"t": response.time[1:], "u": 0.5, "x": 0.3})
        np.testing.assert_allclose(response.output[1:], expected, rtol=1e-14, err_msg=text)


def test_scenarios_change_parameters_and_starts_and_do_not_affect_each_other():
    def scenario(n):
        changes = {"outlet": 0.5 + n / 10, "h": 0.1 * n, "dead_time": 0.017 * n}
        return {"name": str(n), "duration": 2 + n / 2, "plant": changes}

    together = simulate(example_with("scheduled-pid", scenarios=[scenario(n) for n in range(11)]))
    for n in (0, 7, 10):
        own = {
            "states": {"h": 0.1 * n, "q": 0.5},
            "parameters": {"neck": 1, "flare": 2, "outlet": 0.5 + n / 10, "valve_lag": 0.5},
            "dead_time": 0.017 * n,
        }
        (alone,) = simulate(
            example_with("scheduled-pid", plant=own, scenarios=[scenario(n) | {"plant": {}}])
        )
        assert together[n].output.tolist() == alone.output.tolist()


@pytest.mark.parametrize(
    ("plant", "words"),
    [
        (equations({"y": "u", "h": "-u - sqrt(h)"}, {"h": 1}), 'By 0.7 s the rate of "h" is undef'),
        (equations({"y": "u / y"}), 'By 0.1 s the rate of "y" is undefined'),
        (equations({"x": "u"}, output="sqrt(0.25 - x)"), "By 0.3 s the output is undefined"),
        (equations({"y": "u", "x": "x^2"}, {"x": 0.8}), 'By 1.3 s .* diverge: the rate of "x"'),
        (equations({"y": "u", "x": "900 * x"}, {"x": 1}), 'By 0.8 s .* diverge: the rate of "x"'),
        (equations({"x": "u / (0.9 - x)"}), "By 0.5 s the equations (diverge|are too stiff)"),
        (equations({"y": "x - y", "x": "1e9 * (u - x)"}), "By 0.1 s the equations are too stiff"),
        (equations({"v": "u - 2 * sign(v)"}, {"v": 0.25}), "too stiff.*switch back and forth"),
    ],
)
def test_what_cannot_be_integrated_is_reported_and_gets_no_figures(plant, words):
    response = open_loop(plant, 0.1, 30, set_points=[[0, 100]])
    assert response.unstable and set(response.metrics.values()) == {None}
    assert re.search(words, response.fault)
    lost = response.time > float(response.fault.split()[1]) - 0.05
    assert np.isnan(response.output).tolist() == lost.tolist()


def test_an_output_that_runs_away_says_when():
    response = open_loop(equations({"x": "x + u"}, largest_output=np.e**2), 0.1, 50)
    assert response.fault == "By 2.2 s the output ran away, so the run was cut off."
    assert response.unstable and np.isfinite(response.output).all()
