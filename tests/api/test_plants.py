import numpy as np
import pytest

from it2studio.examples import load_example
from tests.support.control import example_with
from tests.support.plants import equations


def post(client, route, **body):
    return client.post(f"/api/v1/{route}", json=body)


def test_a_typed_plant_comes_back_typeset_and_with_its_notes(client):
    reply = post(client, "control/plant", text="2e^(-1.5s)/(5s+1)(2s+1)").json()
    assert reply["plant"]["denominator"] == [10, 7, 1]
    assert reply["text"] == "2*e^(-1.5s)/(10s^2+7s+1)"
    assert "<mfrac>" in reply["mathml"] and "below the line" in reply["notes"][0]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ({"text": "1/(s+"}, "At the end"),
        ({"text": "1/(z-0.5)"}, "needs its sample time"),
        ({}, "either a text or a plant"),
        ({"plant": equations({"x": "2u"})}, "plant.derivatives.x"),
    ],
)
def test_a_faulty_plant_is_refused(client, body, words):
    reply = post(client, "control/plant", **body)
    assert reply.status_code == 422 and words in reply.text


def test_a_built_in_plant_opens_as_equations_whose_parameters_can_be_mapped(client):
    edit = {"kind": "plant_as_equations"}
    design = post(client, "edit", design=load_example("pendulum").to_dict(), edit=edit).json()[
        "design"
    ]
    assert design["control"]["scenarios"][1]["plant"] == {"θ": 0.5}
    reply = post(client, "control/plant", plant=design["control"]["plant"]).json()
    assert (reply["roles"]["g"], reply["roles"]["θ"]) == ("coefficient", "initial_value")
    axes = [{"quantity": "g", "low": 5, "high": 100}, {"quantity": "θ", "low": 0.1, "high": 0.2}]
    maps = post(client, "control/robustness", design=design, axes=axes, size=2).json()
    assert maps["controllers"]["pid"]["unstable"] == [[False, True]] * 2


def test_a_simulation_carries_gains_warnings_and_faults(client):
    schedule = {"proportional": {"output": "Kp", "base": 3}}
    scenarios = [
        {"name": "a", "duration": 5},
        {"name": "b", "duration": 5, "plant": {"valve_lag": 0}},
    ]
    design = example_with("scheduled-pid", loop={"schedule": schedule}, scenarios=scenarios)
    reply = post(client, "control/simulate", design=design.to_dict()).json()
    assert reply["warnings"] == ['No gain of the schedule uses "Ki", "Kd".']
    good, bad = (each["responses"] for each in reply["scenarios"])
    assert np.ptp(good["t1"]["gains"], axis=0).astype(bool).tolist() == [True, False, False]
    assert good["pid"]["gains"] is good["pid"]["metrics"]["fault"] is None
    assert 'the rate of "q" is undefined' in bad["design"]["metrics"]["fault"]
    assert bad["design"]["output"][:2] == [0.25, None]
