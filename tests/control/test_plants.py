"""Every kind of plant against SciPy, python-control or a formula."""

import control
import numpy as np
import pytest
from scipy import signal, special

from it2studio.control.linear import linear_model
from it2studio.control.simulation import simulate
from it2studio.design.edits import plant_as_equations
from it2studio.design.plants import PLANTS
from it2studio.errors import InputError
from it2studio.examples import load_example
from tests.support.control import example_with, linear_design, transfer_function
from tests.support.plants import equations, integrated, open_loop


def root(value):
    return np.sign(value) * np.sqrt(abs(value))


def tanks(state, flow):
    second, first = state
    between = 10 * root(first - second)
    return [
        (between - 5.6186 * root(second)) / 36.52,
        (flow - 5.6186 * root(first) - between) / 36.52,
    ]


def pendulum(state, force):
    """Lagrange's equations for a uniform pole, solved as they stand."""
    (angle, rate), cart, pole, half = state, 1.0, 0.1, 0.5
    coupling = pole * half * np.cos(angle)
    masses = [[cart + pole, coupling], [coupling, 4 / 3 * pole * half**2]]
    forces = [-force + pole * half * rate**2 * np.sin(angle), pole * 9.81 * half * np.sin(angle)]
    return [rate, np.linalg.solve(masses, forces)[1]]


def lag(state, drive):
    return [(0.5 * drive - state[0]) / 0.5]


def motor(state, voltage):
    speed, current = state
    return [(0.1 * current - 0.0005 * speed) / 0.001, (voltage - 2 * current - 0.1 * speed) / 0.02]


def funnel(state, valve):
    level, flow = state
    return [(flow - np.sqrt(level)) / (1 + 2 * level**2), (valve - flow) / 0.5]


def spring(state, force):
    return [state[1], force - 4 * state[0] - 0.4 * state[1]]


# For each plant's example: a scenario, the equations, the first state, a delay and a tolerance.
BY_HAND = {
    "coupled_tanks": ({"duration": 120, "set_points": [[0, 15]]}, tanks, [0, 0], 2.4, 2e-5),
    "pendulum": ({"duration": 0.6, "set_points": []}, pendulum, [0.2, 0], 0.007, 1e-9),
    "transfer_function": ({"duration": 0.1}, lag, [0], 0.0123, 1e-8),
    "dc_motor": ({"duration": 0.1, "set_points": [[0, 50]]}, motor, [0, 0], 0.0033, 1e-6),
    "equations": ({"duration": 4}, funnel, [0.25, 0.5], 0.13, 1e-8),
    "state_space": ({"duration": 1}, spring, [0, 0], 0.025, 1e-9),
}


@pytest.mark.parametrize("kind", [kind for kind in PLANTS if "discrete" not in kind])
def test_plants_agree_with_solve_ivp_under_a_delay_of_part_of_a_step(kind):
    name, (parts, rates, start, delay, tolerance) = PLANTS[kind].about.example, BY_HAND[kind]
    scenarios = [{"name": "only", "delay": delay, **parts}]
    design = example_with(name, plant={"dead_time": 0}, scenarios=scenarios)
    (response,) = simulate(design)
    bias = design.control.loop.bias
    expected = integrated(lambda _, x, u: rates(x, u), start, response, delay, bias)
    np.testing.assert_allclose(response.output, expected[:, 0], atol=tolerance, rtol=0)
    assert np.ptp(response.output) > 1000 * tolerance


@pytest.mark.parametrize("name", ["tanks", "motor", "pendulum"])
def test_a_built_in_plant_is_the_same_when_opened_as_equations(name):
    design = load_example(name)
    opened = plant_as_equations(design)
    assert opened.control.plant.kind == "equations"
    for before, after in zip(simulate(design), simulate(opened), strict=True):
        size = np.ptp(before.output)
        np.testing.assert_allclose(after.output, before.output, atol=1e-6 * size, rtol=0)
    with pytest.raises(InputError, match="Only a built-in"):
        plant_as_equations(opened)


def test_nothing_is_pumped_out_of_an_empty_tank():
    loads = [[0, -20], [100, 20]]
    drained = open_loop({"kind": "coupled_tanks", "initial_level": 3}, 1, 200, loads=loads)
    assert drained.fault is None
    fresh = open_loop({"kind": "coupled_tanks"}, 1, 100, size=20)
    np.testing.assert_allclose(drained.output[100:], fresh.output, atol=1e-3)


@pytest.mark.parametrize("order", [1, 4, 12])
@pytest.mark.parametrize(("gain", "lag"), [(1, 1), (1e-9, 1e-3), (-1e9, 3600), (1e3, 1e-6)])
def test_a_chain_of_lags_is_exact_in_any_units(gain, lag, order):
    denominator = np.poly1d([lag, 1.0]) ** order
    plant = transfer_function([gain], denominator.coeffs.tolist(), dead_time=0.77 * lag)
    design = linear_design(
        plant,
        {"sample_time": 0.3 * lag},
        {"duration": 30 * lag, "set_points": [[0, gain]]},
        pid={"proportional": 1 / gain},
    )
    (response,) = simulate(design, pid=True)
    # The sum of the responses to each change of the control signal.
    step = gain * special.gammainc(order, np.maximum(response.time / lag - 0.77, 0))
    expected = np.convolve(np.diff(response.control, prepend=0), step)[: len(step)]
    np.testing.assert_allclose(response.output / gain, expected / gain, atol=1e-10)


def test_lags_of_a_millisecond_and_of_an_hour_are_exact_together():
    lags = np.array([1e-3, 2e-3, 0.5, 60, 3600])
    denominator = np.poly(-1 / lags) * lags.prod()
    response = open_loop(transfer_function([1e3], denominator.tolist()), 20, 500)
    shares = [np.prod([lag / (lag - other) for other in lags if other != lag]) for lag in lags]
    expected = 1e3 * (1 - np.exp(-response.time[:, None] / lags) @ shares)
    np.testing.assert_allclose(response.output, expected, atol=1e-6)
    assert not response.unstable


def test_a_state_space_plant_with_feedthrough_agrees_with_scipy():
    random = np.random.default_rng(0)
    a, (b, c) = random.normal(size=(5, 5)) - 3 * np.eye(5), random.normal(size=(2, 5))
    units = 10.0 ** np.array([-6, 0, 6, 3, -3])
    scaled = {"a": a * units[:, None] / units, "b": b * units, "c": c / units}
    plant = {"kind": "state_space", "d": 0.5, **{k: v.tolist() for k, v in scaled.items()}}
    response = open_loop(plant | {"gain": 3, "time_scale": 2}, 0.1, 60)
    _, expected = signal.step((a, b[:, None], c, 0.5), T=response.time / 2)
    np.testing.assert_allclose(response.output[1:], 3 * expected[1:], atol=1e-12)


@pytest.mark.parametrize("ticks", [1, 3])
@pytest.mark.parametrize(
    ("numerator", "dead_time", "samples"),
    [([0.1, 0.05], 0, 0), ([0.1, 0.05], 0.7, 2), ([0.2, 0.1, 0.05], 0.5, 1), ([1, 0, 0], 2.5, 5)],
)
def test_a_discrete_plant_agrees_with_its_difference_equation(numerator, dead_time, samples, ticks):
    denominator = [1, -1.2, 0.45]
    plant = transfer_function(numerator, denominator, sample_time=0.5, dead_time=dead_time)
    plant["kind"] = "discrete_transfer_function"
    loop, pid = {"sample_time": 0.5 * ticks}, {"proportional": 0.05, "integral": 0.02}
    (response,) = simulate(linear_design(plant, loop, {"duration": 30}, pid=pid), pid=True)
    delayed = [0] * (samples + 3 - len(numerator)) + numerator
    expected = signal.lfilter(delayed, denominator, np.repeat(response.control, ticks))
    np.testing.assert_allclose(response.output, expected[::ticks], atol=1e-12)


@pytest.mark.parametrize(
    ("name", "plant", "words"),
    [
        ("oven", {"sample_time": 4}, "loop.sample_time: Use the plant's own 4 s"),
        ("oven", {"numerator": [1, 0, 0], "dead_time": 0}, "within the same sample"),
        ("spring", {"a": [[0, 1], [1]]}, r"plant.a\[1\]: Give a number for each row of A: 2"),
        ("spring", {"c": [0, 0]}, "plant.c: With only zeros"),
        ("scheduled-pid", {"output": "H"}, 'plant.output: At character 1.*Did you mean "h"'),
        ("scheduled-pid", {"output": "log(-h)"}, "undefined at the starting values"),
        ("scheduled-pid", {"states": {"h": 1}}, 'starting value of the state "q"'),
        ("scheduled-pid", {"derivatives": {"h": "u"}}, 'rate of change of the state "q"'),
        ("scheduled-pid", {"derivatives": {"h": "q", "q": "-h"}}, "No formula uses the input"),
        ("scheduled-pid", {"parameters": {"t": 1}}, "parameters.t: This name stands for the time"),
        ("scheduled-pid", {"parameters": {"h": 1}}, "A state has this name"),
        ("scheduled-pid", {"derivatives": dict.fromkeys("hq", "u" + "+h" * 1600)}, "have 6,403"),
    ],
)
def test_a_faulty_plant_is_refused_with_its_place(name, plant, words):
    with pytest.raises(InputError, match=words):
        example_with(name, plant=plant)


def model_of(plant, output=None):
    return linear_model(
        linear_design(plant, {"sample_time": 1}, {"duration": 9}).control.plant, output
    )


def test_the_frequency_response_agrees_with_python_control():
    frequencies, polynomials = np.geomspace(0.01, 5, 9), ([2, -1], [3, 1, 0.5])
    for kind, more in (("", {}), ("discrete_", {"sample_time": 0.5})):
        plant = transfer_function(*polynomials, dead_time=1.5, **more)
        model = model_of(plant | {"kind": f"{kind}transfer_function"})
        peer = control.tf(*polynomials, more.get("sample_time", 0))
        expected = peer.frequency_response(frequencies).complex * np.exp(-1.5j * frequencies)
        np.testing.assert_allclose(model.response(frequencies), expected)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e6])
def test_equations_are_linearised_where_they_rest(unit):
    # A ball under a magnet, whose pull has no slope while the current is 0.
    rates = {"x": "v", "v": "g - k * (i / x)^2", "i": "(u - 8 * i) / 0.1"}
    parameters = {"g": 9.81 * unit, "k": 0.002 * unit**3}
    model = model_of(equations(rates, {"x": 0.01 * unit}, parameters=parameters))
    assert model.at_rest and model.rest_output == pytest.approx(0.01 * unit)
    assert abs(model.rest_input) == pytest.approx(8 * 0.01 * np.sqrt(9.81 / 0.002))
    falling = np.sqrt(2 * 9.81 / 0.01)
    np.testing.assert_allclose(np.sort(model.poles()), [-80, -falling, falling])


def test_a_plant_that_cannot_rest_or_has_no_slope_says_so():
    tank = equations({"h": "(u - sqrt(max(h, 0))) / 2"})
    assert model_of(tank, 4).rest_input == pytest.approx(2)
    assert model_of(tank, 4).response(0) == pytest.approx(4)
    with pytest.raises(InputError, match="no finite slope"):
        model_of(tank)
    restless = equations({"x": "1 + u^2"})
    assert not model_of(restless).at_rest
    with pytest.raises(InputError, match="No steady input"):
        model_of(restless, 1)
