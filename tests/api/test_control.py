import numpy as np
import pytest

from it2studio.examples import load_example
from tests.support.control import linear_design, small_tanks, transfer_function


def post(client, route, design, **body):
    return client.post(f"/api/v1/{route}", json={"design": design.to_dict(), **body})


def test_the_type1_overlay_is_the_design_without_its_footprint(client):
    reply = post(client, "control/simulate", load_example("fuzzy-pid-it2"), points=101).json()
    nominal, modified = reply["scenarios"]
    assert nominal["time"] == pytest.approx(np.linspace(0, 10, 101))
    assert len(nominal["responses"]["design"]["inputs"]) == 101
    overshoots = {
        name: each["metrics"]["overshoot"] for name, each in modified["responses"].items()
    }
    assert (overshoots["design"], overshoots["t1"]) == pytest.approx((23.3, 25.5), abs=0.5)


def test_a_type1_rival_brings_its_gains_but_not_its_plant(client):
    rival = load_example("fuzzy-pid-t1").to_dict()
    rival["control"]["plant"]["dead_time"] = 5
    rival["control"]["loop"] |= {"output_gain": 1, "integral_gain": 0}
    reply = post(client, "control/simulate", load_example("fuzzy-pid-it2"), t1=rival).json()
    # U = E / 2 on a plant of gain 1/2 settles at 1/5, and long before 5 s.
    assert reply["scenarios"][0]["responses"]["t1"]["output"][190] == pytest.approx(0.2, abs=1e-3)


def test_each_plant_can_be_put_around_the_worked_example(client):
    plants = client.get("/api/v1/control/plants").json()["plants"]
    assert {"name": "area", "title": "Tank area", "unit": "cm²", "default": 36.52} in plants[1][
        "quantities"
    ]
    for plant in plants:
        design = post(
            client, "control/setup", load_example("pi-controller"), plant=plant["kind"]
        ).json()["design"]
        assert design["control"]["loop"]["error_input"] == 1  # Its inputs are de and e.
        reply = client.post("/api/v1/control/simulate", json={"design": design}).json()
        assert not reply["scenarios"][0]["responses"]["pid"]["metrics"]["unstable"]


def test_any_plant_gets_a_loop_or_a_reason(client):
    design, plant = load_example("pi-controller"), transfer_function([-40], [0.01, 1])
    reply = post(client, "control/setup", design, plant=plant, set_point=9, limits=[-1, 0]).json()
    control = reply["design"]["control"]
    assert (control["plant"], control["loop"]["limits"]) == (plant, [-1, 0])
    assert control["scenarios"][0]["set_points"] == [[0, 9]] and reply["warnings"] == []
    for refused, path in (([1, 0], "plant"), ([0], "plant.numerator")):
        reply = post(client, "control/setup", design, plant=transfer_function(refused, [1, 1]))
        assert reply.status_code == 422 and f'"{path}"' in reply.text


def test_the_robustness_map_finds_the_edge_of_stability(client):
    # K exp(-L s) / s is stable while K L < pi / 2.
    design = linear_design(transfer_function([1], [1, 0]), {"sample_time": 0.01}, {"duration": 80})
    axes = [
        {"quantity": "gain", "low": 0.5, "high": 2.5},
        {"quantity": "dead_time", "low": 0.2, "high": 1.8},
    ]
    reply = post(
        client, "control/robustness", design, axes=axes, size=5, controllers=["pid"]
    ).json()
    gains, delays = reply["axes"]
    expected = np.outer(delays, gains) > np.pi / 2
    assert reply["controllers"]["pid"]["unstable"] == expected.tolist()
    assert np.isfinite(np.array(reply["controllers"]["pid"]["cost"], dtype=float)).all()


@pytest.mark.parametrize(
    ("first", "more", "words"),
    [
        ({"quantity": "mass"}, {}, "no such number"),
        ({"quantity": "dead_time"}, {}, "two different"),
        ({"low": -1}, {}, "axes[0].low: Give a number of at least"),
        ({"low": 9}, {}, "end above"),
        ({}, {"scenario": 5}, "from 0 to 1"),
        ({}, {"size": 41}, "coarser map"),
    ],
)
def test_a_map_that_cannot_be_made_is_refused(client, first, more, words):
    axes = [
        {"quantity": "time_scale", "low": 1, "high": 2} | first,
        {"quantity": "dead_time", "low": 0, "high": 1},
    ]
    design = load_example("fuzzy-pid-t1").to_dict()
    design["control"]["loop"]["sample_time"] = 2e-4
    reply = client.post("/api/v1/control/robustness", json={"design": design, "axes": axes, **more})
    assert reply.status_code == 422 and words in reply.json()["message"]


def test_a_tuning_runs_as_a_job_and_leaves_the_saved_design_alone(client, run_jobs):
    stored = post(client, "designs", small_tanks()).json()
    settings = {"generations": 4, "seeds": 2, "seconds": 3000}
    started = post(client, "tunings", small_tanks(), settings=settings, design_id=stored["id"])
    assert started.status_code == 202
    run_jobs()
    job = client.get(f"/api/v1/jobs/{started.json()['id']}").json()
    assert job["status"] == "done" and job["settings"]["design"] == small_tanks().to_dict()
    assert len(job["result"]["controllers"]["it2"]["unseen"]["seeds"]) == 2
    assert job["best"]["design"]["control"]["loop"] != job["settings"]["design"]["control"]["loop"]
    assert client.get(f"/api/v1/designs/{stored['id']}").json()["revision"] == 1
    assert post(client, "tunings", load_example("pi-controller")).status_code == 422
