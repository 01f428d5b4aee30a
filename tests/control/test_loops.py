"""Scheduled and three-input loops against one in plain Python."""

import math

import numpy as np
import pytest

from it2studio.control.simulation import simulate
from it2studio.design import parse_design
from it2studio.design.edits import add_variable, remove_variable, rename_variable
from it2studio.errors import InputError
from it2studio.examples import load_example
from tests.support.control import example_with, linear_design, transfer_function

DT, LAG, SET_POINTS = 0.05, 1.5, [[0, 1], [4, -0.5]]


def around_a_lag(name, **loop):
    data = load_example(name).to_dict()
    data["control"] = {
        "plant": transfer_function([2], [LAG, 1], dead_time=2 * DT),
        "loop": {"sample_time": DT, "derivative_filter": 8, **loop},
        "scenarios": [{"name": "only", "duration": 8, "set_points": SET_POINTS}],
    }
    return parse_design(data)


def plain_loop(law, bias=0.0, limits=(-math.inf, math.inf)):
    """``law`` turns the four signals into a direct term and an integrand."""
    output = before = rate = summed = cut = 0.0
    integral, controls, outputs = bias, [bias, bias], []
    for step in range(161):
        error = (1 if step < 80 else -0.5) - output
        keep = math.exp(-8 * DT)
        rate, last = keep * rate + (1 - keep) * (before - output) / DT, rate
        summed += error * DT if error * cut <= 0 else 0
        direct, integrand = law(error, rate, summed, (rate - last) / DT)
        wanted = direct + integral + integrand * DT
        controls.append(min(max(wanted, limits[0]), limits[1]))
        cut = wanted - controls[-1]
        if cut * integrand <= 0:
            integral += integrand * DT
        elif abs(cut) < abs(integrand * DT):
            integral = controls[-1] - direct
        outputs.append(before := output)
        output += (2 * controls[-3] - output) * -math.expm1(-DT / LAG)
    return outputs, controls[2:]


def assert_same(response, expected):
    np.testing.assert_allclose([response.output, response.control], expected, atol=1e-10)


@pytest.mark.parametrize("limits", [(-100, 100), (-0.6, 0.9)])
def test_a_scheduled_loop_agrees_with_plain_python(limits):
    schedule = {
        "proportional": {"output": "Kd", "base": 1.5, "scale": 0.5},
        "integral": {"output": "Ki", "base": 1.2},
        "derivative": {"base": 0.1},
    }
    loop = {"schedule": schedule, "error_gain": 2, "rate_gain": 0.7, "bias": 0.2, "limits": limits}
    design, gains = around_a_lag("scheduled-pid", kind="gain_scheduling", **loop), []

    def law(error, rate, *_):
        _, ki, kd = design.evaluate([2 * error, 0.7 * rate])[0]
        gains.append([1.5 + 0.5 * kd, 1.2 + ki, 0.1])
        return gains[-1][0] * error + 0.1 * rate, gains[-1][1] * error

    (response,) = simulate(design)
    assert_same(response, plain_loop(law, 0.2, limits))
    np.testing.assert_allclose(response.gains, gains, atol=1e-10)
    assert response.warnings == ('No gain of the schedule uses "Kp".',)
    assert simulate(design, pid=True)[0].gains is None


@pytest.mark.parametrize("limits", [(-100, 100), (-0.6, 0.7)])
def test_the_position_form_agrees_with_plain_python(limits):
    gains = {"rate_gain": 0.1, "error_integral_gain": 0.8, "output_gain": 4, "limits": limits}
    design = around_a_lag("spring", kind="pd", inputs=["integral", "error"], **gains)

    def law(error, rate, summed, _):
        return 4 * design.evaluate([0.8 * summed, error, 0.1 * rate])[0, 0], 0

    assert_same(simulate(design)[0], plain_loop(law, 0, limits))


def test_the_velocity_form_with_offsets_agrees_with_plain_python():
    offsets = {"error_offset": 0.1, "rate_offset": -0.2, "acceleration_offset": 0.3}
    gains = {"acceleration_gain": 0.05, "integral_gain": 3, "derivative_gain": 0.1}
    design = around_a_lag("spring", kind="pi", output_offset=0.07, **offsets, **gains)

    def law(error, rate, _, acceleration):
        answer = design.evaluate([error + 0.1, rate - 0.2, 0.05 * acceleration + 0.3])[0, 0]
        return 0.1 * rate, 3 * (answer - 0.07)

    assert_same(simulate(design)[0], plain_loop(law))


def test_outputs_that_the_loop_does_not_use_are_named():
    design = around_a_lag("scheduled-pid", kind="pd", output="Ki")
    (response,) = simulate(design)
    assert 'takes "Ki" for the control signal, and does not use "Kp", "Kd"' in response.warnings[0]
    np.testing.assert_allclose(design.evaluate(response.inputs)[:, 1], response.control)
    assert simulate(load_example("scheduled-pid"))[0].warnings == ()


def test_the_loop_follows_edits_of_the_variables():
    design = load_example("scheduled-pid")
    renamed = rename_variable(design, "outputs", 1, "integral gain")
    assert simulate(renamed)[0].metrics == simulate(design)[0].metrics
    assert set(simulate(remove_variable(design, "outputs", 0))[0].gains[:, 0]) == {3}
    fewer = remove_variable(load_example("spring"), "inputs", 1)
    assert fewer.control.loop.signals(2) == ("error", "integral")
    assert add_variable(fewer, "inputs").control.loop.signals(3) == ("error", "integral", "rate")


@pytest.mark.parametrize(
    ("loop", "words"),
    [
        ({"kind": "gain_scheduling"}, "loop.schedule: Say which outputs"),
        ({"output": "Kp"}, 'loop.output: There is no output "Kp". Use one of: U'),
        ({"inputs": ["rate", "rate"]}, "a different signal"),
    ],
)
def test_faulty_wiring_is_refused(loop, words):
    with pytest.raises(InputError, match=words):
        simulate(example_with("motor", loop=loop))


@pytest.mark.parametrize("gain", [1e-4, 1, 1e4])
def test_a_load_is_judged_by_what_it_does_to_the_output(gain):
    plant, loop = transfer_function([gain], [1, 3, 3, 1]), {"sample_time": 0.01}
    scenario = {"duration": 60, "set_points": [], "loads": [[0, 1 / gain]]}
    for loop_gain, unstable in ((2, False), (8.5, True)):
        design = linear_design(plant, loop, scenario, pid={"proportional": loop_gain / gain})
        assert simulate(design, pid=True)[0].unstable == unstable
