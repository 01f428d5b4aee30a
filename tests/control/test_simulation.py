import control
import numpy as np
import pytest

from it2studio.control.simulation import simulate
from it2studio.design import parse_design
from it2studio.design.edits import add_variable
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.examples import load_example
from tests.support.control import example_with, linear_design, transfer_function

# Rise time, overshoot, settling time and IAE, from Euler steps of 1 ms in another program.
PUBLISHED = {
    "fuzzy-pid-t1": {"nominal": (1.436, 0, 3.113, 1.149), "modified": (0.472, 25.5, 3.726, 1.124)},
    "fuzzy-pid-it2": {"nominal": (1.870, 0, 4.136, 1.278), "modified": (0.472, 23.3, 2.399, 1.073)},
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_fuzzy_pid_examples_give_the_reference_figures(name):
    responses = simulate(load_example(name))
    assert [each.name for each in responses] == list(PUBLISHED[name])
    for response in responses:
        rise, overshoot, settling, iae = PUBLISHED[name][response.name]
        found = [response.metrics[key] for key in ("rise_time", "settling_time", "iae")]
        assert found == pytest.approx([rise, settling, iae], rel=0.02)
        assert response.metrics["overshoot"] == pytest.approx(overshoot, abs=0.5)


@pytest.mark.parametrize(
    ("plant", "continuous", "delay_steps"),
    [
        (transfer_function([1, 2], [1, 3, 3, 1]), ([1, 2], [1, 3, 3, 1]), 0),
        (
            transfer_function([0, 1], [1, 1], gain=0.5, time_scale=2, dead_time=0.15),
            ([0.5], [2, 1]),
            3,
        ),
        (transfer_function([-0.2, 1], [1, 2, 0]), ([-0.2, 1], [1, 2, 0]), 0),
        ({"kind": "dc_motor", "inertia": 0.1}, ([0.1], [0.002, 0.20001, 0.011]), 0),
    ],
)
def test_linear_loops_agree_with_python_control(plant, continuous, delay_steps):
    dt, corner, (kp, ki, kd) = 0.05, 20, (0.8, 0.3, 0.1)
    loop = {"sample_time": dt, "derivative_filter": corner, "derivative_of": "error"}
    fuzzy_gains = {"error_gain": 1, "rate_gain": kd, "output_gain": kp, "integral_gain": ki}
    pid_gains = {"proportional": kp, "integral": ki, "derivative": kd}
    design = linear_design(plant, loop | fuzzy_gains, {"duration": 20}, pid=pid_gains)

    z, keep = control.tf([1, 0], [1], dt), np.exp(-corner * dt)
    rate, integral = (1 - keep) * (z - 1) / (dt * (z - keep)), dt * z / (z - 1)
    sampled = control.ss(control.c2d(control.tf(*continuous), dt) / z**delay_steps)
    laws = {False: (1 + kd * rate) * (kp + ki * integral), True: kp + ki * integral + kd * rate}
    for is_pid, law in laws.items():
        (response,) = simulate(design, pid=is_pid)
        closed = control.feedback(sampled * control.ss(law))
        expected = control.step_response(closed, response.time).outputs
        np.testing.assert_allclose(response.output, expected, atol=1e-8)


def test_metrics_agree_with_python_control_and_with_formulas():
    # With a gain of 4 on 1 / (s (s + 2)), the loop has a frequency of 2 and a damping of 1/2.
    design = linear_design(
        transfer_function([1], [1, 2, 0]),
        {"sample_time": 2e-4},
        {"duration": 15},
        pid={"proportional": 4},
    )
    (response,) = simulate(design, pid=True)
    info = control.step_info(control.tf([4], [1, 2, 4]), np.linspace(0, 15, 15001))
    error = np.abs(1 - response.output)
    expected = {
        "rise_time": info["RiseTime"],
        "overshoot": 100 * np.exp(-np.pi / np.sqrt(3)),
        "settling_time": info["SettlingTime"],
        "iae": np.trapezoid(error, response.time),
        "ise": 0.5,
        "itae": np.trapezoid(response.time * error, response.time),
        "effort": 16 * 0.5,
    }
    assert response.metrics == pytest.approx(expected, rel=0.003)


def test_the_recorded_inputs_explain_each_moment():
    design = example_with("pendulum", loop={"error_input": 1, "limits": None})
    response = simulate(design)[0]
    assert response.inputs[0].tolist() == [0, 2.5 * -0.2]
    np.testing.assert_allclose(
        40 * System(design).evaluate(response.inputs)[:, 0], response.control
    )


def test_a_plant_with_feedthrough_follows_its_own_step_response():
    plant = transfer_function([2, 1], [1, 1])
    design = linear_design(
        plant, {"sample_time": 0.1}, {"duration": 3, "loads": [[0, 1]]}, pid={"proportional": 0}
    )
    (response,) = simulate(design, pid=True)
    np.testing.assert_allclose(response.output[1:], 1 + np.exp(-response.time[1:]))


def test_profiles_step_or_ramp_and_noise_repeats_with_its_seed():
    points = {"duration": 4, "set_points": [[1, 2], [3, 0]]}
    scenarios = [
        points,
        points | {"ramps": True},
        *(points | {"noise": 0.1, "seed": s} for s in (1, 1, 2)),
    ]
    design = linear_design(transfer_function([1], [1, 1]), {"sample_time": 0.5}, *scenarios)
    steps, ramps, *noisy = simulate(design, pid=True)
    assert steps.set_point.tolist() == [0, 0, 2, 2, 2, 2, 0, 0, 0]
    assert ramps.set_point.tolist() == [0, 1, 2, 1.5, 1, 0.5, 0, 0, 0]
    assert ramps.metrics["rise_time"] is None
    assert noisy[0].output.tolist() == noisy[1].output.tolist() != noisy[2].output.tolist()


def test_limits_hold_and_anti_windup_cuts_the_overshoot():
    def response(anti_windup):
        loop = {"sample_time": 0.01, "limits": [0, 1.2], "anti_windup": anti_windup}
        pid = {"proportional": 3, "integral": 4}
        return simulate(
            linear_design(transfer_function([1], [1, 1]), loop, {"duration": 15}, pid=pid), True
        )[0]

    guarded, wound = response(True), response(False)
    assert guarded.control.max() == wound.control.max() == 1.2
    assert guarded.metrics["overshoot"] < 5 < 15 < wound.metrics["overshoot"]


@pytest.mark.parametrize("limits", [None, [-20, 20]])
@pytest.mark.parametrize(("gain", "unstable"), [(6, False), (7.5, False), (8.5, True), (1e6, True)])
def test_instability_is_found_where_routh_puts_it_and_stays_finite(gain, unstable, limits):
    # 1 / (s + 1)^3 oscillates for ever at a gain of 8.
    loop = {"sample_time": 0.005, "limits": limits}
    design = linear_design(
        transfer_function([1], [1, 3, 3, 1]), loop, {"duration": 60}, pid={"proportional": gain}
    )
    (response,) = simulate(design, pid=True)
    if gain == 1e6 and limits:  # A relay: it swings for ever too.
        assert np.ptp(response.output[-2000:]) > 1
    assert response.unstable == unstable
    assert np.isfinite([response.output, response.control]).all()


def test_a_fallen_pendulum_is_unstable():
    (response, *_) = simulate(example_with("pendulum", loop={"output_gain": 0.1}))
    assert response.unstable and response.output[-1] == np.pi / 2
    assert response.metrics["settling_time"] is None


def test_steps_at_which_no_rule_fires_are_counted():
    data = load_example("fuzzy-pid-t1").to_dict()
    data["rules"] = [rule for rule in data["rules"] if rule["if"]["E"] != "P"]
    assert simulate(parse_design(data))[0].unanswered == 10_001


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"plant": {"numerator": [1, 0, 0]}}, "control.plant.numerator: .* improper"),
        ({"plant": {"denominator": [0, 0]}}, "cannot be 0"),
        ({"plant": {"denominator": [1, -1e9]}}, "overflows"),
        ({"loop": {"sample_time": 1e-9}}, r"scenarios\[0\].duration: .*10,000,000,000 steps"),
        ({"scenarios": [{"name": "a", "duration": 1, "plant": {"mass": 1}}]}, "Use one of: gain"),
        ({"scenarios": [{"name": "a", "duration": 1, "plant": {"dead_time": -1}}]}, "at least 0"),
        ({"scenarios": [{"name": "a", "duration": 1}] * 2}, "Another scenario"),
        ({"scenarios": [{"name": "a", "duration": 1, "loads": [[2, 1], [1, 0]]}]}, "order of time"),
    ],
)
def test_a_loop_that_cannot_run_is_refused_with_its_cause(parts, words):
    with pytest.raises(InputError, match=words):
        simulate(example_with("fuzzy-pid-t1", **parts))


def test_a_design_that_is_no_controller_is_refused():
    with pytest.raises(InputError, match="no control loop"):
        simulate(load_example("pi-controller"))
    with pytest.raises(InputError, match="this design has 4"):
        simulate(add_variable(load_example("spring"), "inputs"))
