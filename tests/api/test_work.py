"""What one request may cost: large ones are done in parts, made coarser, or refused."""

import json

import numpy as np
import pytest

import it2studio
from it2studio import budget
from it2studio.design.messages import MOST_PROBLEMS
from it2studio.examples import load_example
from tests.support.sized_designs import sized_design

CENTROID = {"then": "set", "method": "centroid"}
GRID = {"point": [0, 0], "axes": [0, 1]}
JSON = {"content-type": "application/json"}


def post(client, route, **body):
    return client.post(f"/api/v1/{route}", content=json.dumps(body), headers=JSON)


def paths(reply):
    assert reply.status_code == 422
    return [problem["path"] for problem in reply.json()["problems"]]


def test_a_large_batch_gives_what_the_library_gives(client):
    design = sized_design(outputs=2, shape="trapezoid", width=0.4)
    points = np.random.default_rng(0).uniform(-1.1, 1.1, (120_000, 2))
    reply = post(client, "evaluate", inputs=points.tolist(), design=design).json()
    found = vars(it2studio.load(design).infer(points))
    assert reply.keys() == found.keys() - {"missing", "undefined"}  # No stand-in, no formula.
    for name in reply:
        expected = found[name]
        np.testing.assert_array_equal(np.array(reply[name], dtype=expected.dtype), expected)


def test_a_large_grid_gives_what_the_library_gives(client):
    design = sized_design(inputs=8, sets=3, rules=30, outputs=2)
    asked = {"point": [0.25] * 8, "axes": [5, 2], "size": 301, "output": 1}
    reply = post(client, "surface", design=design, **asked).json()
    points = np.full((301, 301, 8), 0.25)
    points[..., 5], points[..., 2] = np.meshgrid(*[np.linspace(-1, 1, 301)] * 2)
    expected = it2studio.load(design).evaluate(points.reshape(-1, 8))[:, 1]
    np.testing.assert_array_equal(np.ravel(reply["values"]), expected)


@pytest.mark.parametrize(
    ("row", "place"),
    [(["1", "2"], "[0]"), ([0, float("nan")], "[1]"), ([True, 0], "[0]"), ([0], ""), (0, "")],
)
def test_a_batch_is_read_only_up_to_its_first_faults(client, row, place):
    rows = [[0, 0]] * 50_000 + [row] * 150_000
    found = paths(post(client, "evaluate", design=sized_design(), inputs=rows))
    assert found[0] == f"inputs[50000]{place}" and len(found) <= MOST_PROBLEMS


def test_a_design_is_read_only_up_to_its_first_faults(client):
    design = sized_design(sets=50)
    for number in (3, 700, *range(1000, 2500)):
        design["rules"][number]["weight"] = "heavy"
    found = paths(post(client, "designs", design=design))
    assert found[:3] == [f"design.rules[{number}].weight" for number in (3, 700, 1000)]
    assert len(found) == MOST_PROBLEMS


@pytest.mark.parametrize(
    "kind",
    [
        {"sets": 40, "method": "wu_mendel"},
        {"sets": 80, "width": 0.01},
        {"sets": 1000, "rules": 2, "shape": "bell", "noise": 0.1},
        {"samples": 10_001, **CENTROID},
    ],
    ids=["method", "underflow", "searched grades", "samples"],
)
def test_too_much_work_is_refused_unless_it_may_be_coarser(client, kind):
    asked = {"design": sized_design(**kind), **GRID, "size": 1001}
    assert "Send fewer" in post(client, "surface", **asked).json()["message"]
    reply = post(client, "surface", **asked, seconds=0.05).json()
    assert 2 <= len(reply["axes"][0]) == len(reply["values"]) < 100


@pytest.mark.parametrize("route", ["maps", "compare"])
def test_maps_and_comparisons_are_refused_unless_they_may_be_coarser(client, route):
    asked = {"design": sized_design(sets=1000, rules=2, shape="bell", noise=0.1), **GRID}
    asked |= {"size": 301, "against": "type_1"} if route == "compare" else {"size": 301}
    assert "smaller size" in post(client, route, **asked).json()["message"]
    assert len(post(client, route, **asked, seconds=0.05).json()["axes"][0]) < 100


def test_rules_that_do_not_fire_cost_nothing(client):
    design = sized_design(sets=30, shape="trapezoid", samples=10_001, **CENTROID)
    assert post(client, "surface", design=design, **GRID).status_code == 200


def test_results_too_large_to_hold_are_refused(client):
    reply = post(client, "evaluate", design=sized_design(outputs=32), inputs=[[0, 0]] * 600_000)
    assert "550 MB" in reply.json()["message"]


def test_an_edit_may_not_make_a_design_too_large_to_hold(client):
    design = sized_design(inputs=4, sets=11, rules=1, outputs=32, then="line")
    design["rules"][0]["if"] = {}
    reply = post(client, "edit", design=design, edit={"kind": "fill_rules"})
    assert "550 MB" in reply.json()["message"]


def test_a_simulation_counts_the_cost_of_grades(client):
    design = sized_design(sets=1000, rules=2, shape="bell", noise=0.1)
    design["control"] = load_example("motor").to_dict()["control"]
    design["control"]["loop"]["sample_time"] /= 10
    assert "longer sample time" in post(client, "control/simulate", design=design).json()["message"]


def test_the_pace_of_the_first_parts_forecasts_the_rest(monkeypatch):
    done, forecasts = [], []
    monkeypatch.setattr(budget.time, "thread_time", lambda: 0.25 * len(done))
    with budget.under(budget.Budget(forecasts.append)):
        done.extend(budget.paced(range(40)))
        assert forecasts[2:] == pytest.approx([10] * 38)
        with pytest.raises(budget.TooCostlyError):
            done.extend(budget.paced(range(100)))
    assert len(done) == 42


def test_a_design_too_costly_to_picture_still_saves_and_opens(client):
    design = sized_design(sets=30, width=0.01, samples=10_001, aggregation="sum", **CENTROID)
    address = f"/api/v1/designs/{post(client, 'designs', design=design).json()['id']}"
    assert client.get(address).json()["design"] == design
    picture = client.get(f"{address}/revisions/1/thumbnail").text
    assert "<path" in picture and "<image" not in picture


def test_a_check_says_what_it_had_no_time_for(client):
    design = sized_design(inputs=8, sets=1000, rules=9, shape="trapezoid")
    findings = post(client, "check", design=design).json()["findings"]
    assert any("too large" in each["message"] for each in findings if each["kind"] == "unchecked")
    assert "many_sets" in {each["kind"] for each in findings}


def test_json_too_large_to_hold_is_refused_unparsed(client):
    reply = post(client, "designs", design=[[{}] * 1000] * 1000)
    assert "550 MB" in reply.json()["message"]


def test_maps_are_refused_from_counts_before_the_design_is_validated(client):
    design = sized_design() | {"rules": [{}] * 20_000}
    reply = post(client, "maps", design=design, **GRID, size=301)
    assert "smaller size" in reply.json()["message"]
