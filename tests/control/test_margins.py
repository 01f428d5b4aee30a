"""Margins against python-control's, and against what the loop does at them."""

import control
import numpy as np
import pytest

from it2studio.control.simulation import simulate
from it2studio.design import parse_design
from it2studio.examples import load_example
from tests.support.control import example_with, linear_design, transfer_function

# The plant's polynomials, its dead time in samples, and the PID.
LOOPS = {
    "lags": ([2], [10, 7, 1], 15, (1, 0.2, 1)),
    "integrating": ([1], [2, 1, 0], 3, (0.5, 0.05, 0.6)),
    "unstable": ([1], [1, -1], 2, (2.5, 0.5, 0)),
    "unstable without an integral": ([1], [1, 0, -1], 0, (3, 0, 2)),
    "reverse-acting": ([-3], [4, 1], 5, (-0.6, -0.2, 0)),
    "inverse response": ([-2, 1], [3, 4, 1], 0, (0.7, 0.2, 0)),
    "three crossovers": ([4], [1, 0.1, 4], 1, (0.05, 0.02, 0.2)),
    "undamped": ([1], [1, 0, 1], 0, (1, 0.3, 1.5)),
    "dead time alone": ([1], [1], 20, (0.3, 0.3, 0)),
    "too much gain": ([2], [10, 7, 1], 15, (9, 0.2, 0)),
    "the wrong sign": ([-3], [4, 1], 5, (0.1, 0.02, 0)),
    "too little gain": ([1], [1, -1], 2, (0.8, 0, 0)),
}
DT = 0.1


def margins_of(client, design, **more):
    reply = client.post("/api/v1/control/margins", json={"design": design.to_dict(), **more})
    assert reply.status_code == 200, reply.text
    return reply.json()["controllers"]


def reference_loop(numerator, denominator, samples, gains):
    z = control.tf([1, 0], [1], DT)
    plant = control.ss(control.tf(numerator, denominator)).sample(DT) if denominator[1:] else 1 / z
    kp, ki, kd = gains
    pid = kp + kd * (z - 1) / (DT * z) + (ki * DT * z / (z - 1) if ki else 0)
    return control.ss(pid) * control.ss(plant) * control.ss(z**-samples)


def is_stable(loop):
    return np.abs(control.feedback(loop).poles()).max() < 1


@pytest.mark.parametrize("name", LOOPS)
def test_margins_agree_with_python_control(client, name):
    numerator, denominator, samples, gains = LOOPS[name]
    plant = transfer_function(numerator, denominator, dead_time=samples * DT)
    pid = dict(zip(("proportional", "integral", "derivative"), gains, strict=True))
    design = linear_design(plant, {"sample_time": DT}, {"duration": 9}, pid=pid)
    found = margins_of(client, design, controllers=["pid"])["pid"]["margins"]
    loop = reference_loop(*LOOPS[name])
    assert found["stable"] == is_stable(loop) == (not name.startswith(("too", "the wrong")))
    if not found["stable"]:
        assert set(found.values()) == {False, None}
        return

    response = control.frd(loop, np.geomspace(1e-3, 0.999 * np.pi / DT, 3000))
    _, phases, _, _, crossovers, _ = control.stability_margins(response, returnall=True)
    assert len(crossovers) == 3 or name != "three crossovers"
    assert found["phase_margin"] == pytest.approx(np.abs(phases).min(), rel=1e-3)
    assert found["gain_crossover"] == pytest.approx(crossovers[np.abs(phases).argmin()], rel=1e-3)
    delays = np.radians(phases % 360) / crossovers
    assert found["delay_margin"] == pytest.approx(delays.min(), rel=1e-3)
    for margin, beyond in ((found["gain_margin"], 1.0001), (found["lower_gain_margin"], 0.9999)):
        if margin:
            assert is_stable(loop * (margin / beyond)) and not is_stable(loop * (margin * beyond))
        else:
            assert is_stable(loop * (1000 if beyond > 1 else 0.001))


def grows(design, **changes):
    """Whether a tiny step's error is larger at the end of a long run than half way through."""
    scenario = {"name": "s", "duration": 150, "set_points": [[0, 1e-7]], **changes}
    data = design.to_dict()
    [response] = simulate(
        parse_design(data | {"control": data["control"] | {"scenarios": [scenario]}})
    )
    quarters = np.array_split(np.abs(response.output - response.set_point), 4)
    return quarters[3].max() > min(quarters[1].max(), 1e-5)


@pytest.mark.parametrize("name", ["fuzzy-pid-t1", "fuzzy-pid-it2"])
def test_a_fuzzy_loop_turns_unstable_at_its_margins(client, name):
    plant = {"gain": 1, "time_scale": 1, "dead_time": 0.555}
    design = example_with(name, plant=plant, loop={"sample_time": 0.01, "derivative_filter": 10})
    found = margins_of(client, design)["design"]["margins"]
    for share in (0.97, 1.03):
        assert grows(design, plant={"gain": share * found["gain_margin"]}) == (share > 1)
        assert grows(design, delay=share * found["delay_margin"]) == (share > 1)


@pytest.mark.parametrize(
    ("signals", "kind"),
    [(["integral", "error", "rate"], "pd"), (["error", "rate", "acceleration"], "pi")],
)
def test_three_inputs_that_make_a_pid_have_its_margins(client, signals, kind):
    plant, pid = transfer_function([2], [10, 7, 1], dead_time=1.23), (1, 0.2, 1.5)
    gains = dict(zip(("proportional", "integral", "derivative"), pid, strict=True))
    data = linear_design(plant, {"sample_time": DT}, {"duration": 9}, pid=gains).to_dict()
    data["inputs"].append(data["inputs"][0] | {"name": "third"})
    data["rules"][0]["then"]["u"]["slopes"] = {"e": 0.2, "de": 1, "third": 1.5}
    data["control"]["loop"] |= {"kind": kind, "inputs": signals}
    found = margins_of(client, parse_design(data))
    assert found["design"]["margins"] == pytest.approx(found["pid"]["margins"])


def test_scheduled_gains_count_at_their_resting_values(client):
    design = load_example("scheduled-pid")
    at_rest = simulate(design)[0].gains[-1].tolist()
    pid = dict(zip(("proportional", "integral", "derivative"), at_rest, strict=True))
    found = margins_of(client, example_with("scheduled-pid", pid=pid))
    for margin in ("gain_margin", "phase_margin", "delay_margin"):
        scheduled, fixed = (found[name]["margins"][margin] for name in ("design", "pid"))
        assert scheduled == pytest.approx(fixed, rel=0.02)


@pytest.mark.parametrize(("edge", "words"), [(0, "jumps at rest"), (0.1, "No rule fires")])
def test_a_controller_with_no_slope_at_rest_says_so(client, edge, words):
    data = linear_design(
        transfer_function([1], [1, 1]), {"sample_time": DT}, {"duration": 9}
    ).to_dict()
    corners = {"N": [-1, -1, -edge, -edge], "P": [edge, edge, 1, 1]}
    data["inputs"][0]["sets"] = [
        {"name": n, "shape": "trapezoid", "upper": c} for n, c in corners.items()
    ]
    data["rules"] = [{"if": {"e": n}, "then": {"u": u}} for n, u in (("N", -1), ("P", 1))]
    found = margins_of(client, parse_design(data))
    assert found["design"]["margins"] is None and words in found["design"]["notes"][0]
    assert found["pid"]["margins"]["stable"]


def test_a_scenario_brings_its_delay(client):
    scenarios = [{"duration": 9}, {"duration": 9, "delay": 0.2}]
    plant = transfer_function([4], [1, 1])
    design = linear_design(plant, {"sample_time": 0.01}, *scenarios)
    now, late = (margins_of(client, design, scenario=at)["pid"]["margins"] for at in (0, 1))
    assert now["delay_margin"] - late["delay_margin"] == pytest.approx(0.2)
