import numpy as np
import pytest

import it2studio
from tests.support.random_designs import random_design
from tests.support.reference import CASES, assert_matches, reference_design

DESIGN = reference_design("pi_controller")
POINT = [-0.2, -0.3]


def post(client, route, design=DESIGN, **body):
    return client.post(f"/api/v1/{route}", json={"design": design, **body})


def test_all_141_cases(client):
    for case in CASES:
        reply = post(client, "evaluate", case["design"], inputs=case["inputs"]).json()
        for key in ("outputs", "left", "right"):
            assert_matches(case, key, reply[key])


def test_the_firing_of_the_worked_example(client):
    reply = post(client, "firing", point=POINT).json()
    assert np.round(reply["firing"], 4).tolist() == [
        [0.1044, 0.3157],
        [0.0095, 0.0928],
        [0.0211, 0.1395],
        [0.0019, 0.041],
    ]
    assert np.round(reply["left"] + reply["outputs"] + reply["right"], 4).tolist() == [
        -0.8846,
        -0.4394,
        0.0058,
    ]
    assert reply["grades"][0][0] == pytest.approx(np.exp([-0.64 / 0.5, -0.64 / 0.98]))


def test_a_surface_has_a_row_for_each_value_of_the_second_axis(client):
    design = next(d for d in map(random_design, range(20)) if len(d["inputs"]) == 3)
    reply = post(client, "surface", design, point=[0, 0.25, 0], axes=[2, 0], size=3).json()
    points = [[up, 0.25, across] for up in (-1, 0, 1) for across in (-1, 0, 1)]
    assert reply["axes"] == [[-1, 0, 1]] * 2
    np.testing.assert_array_equal(
        np.array(reply["values"], float), it2studio.load(design).evaluate(points).reshape(3, 3)
    )


def test_a_slice_has_its_band_and_its_gaps(client):
    reply = post(
        client, "surface", reference_design("gaps"), point=[0, 0], axes=[1], size=5, interval=True
    ).json()
    assert (
        reply["no_rule_fired"]
        == [value is None for value in reply["values"]]
        == [False, True, False, True, False]
    )
    assert (
        reply["left"][2] < reply["values"][2] == reply["at_point"]["outputs"][0] < reply["right"][2]
    )


@pytest.mark.parametrize(
    ("route", "body", "path"),
    [
        ("evaluate", {"inputs": [[0, 0], [0]]}, "inputs[1]"),
        ("evaluate", {"inputs": [[0, 0], [0, None]]}, "inputs[1][1]"),
        ("evaluate", {"inputs": [], "design": DESIGN | {"outputs": 1}}, "design.outputs"),
        ("firing", {"point": [0]}, "point"),
        ("surface", {"point": POINT, "axes": [0, 0]}, "axes"),
        ("surface", {"point": POINT, "axes": [2]}, "axes"),
        ("surface", {"point": POINT, "axes": [0], "output": 1}, "output"),
        ("surface", {"point": POINT, "axes": [0], "size": 10**6}, "size"),
        ("edit", {"edit": {"kind": "blur", "amount": 2}}, "edit.amount"),
        ("edit", {"edit": {"kind": "add_set", "side": "inputs", "variable": 5}}, "variable"),
    ],
)
def test_bad_input_is_refused_by_its_path(client, route, body, path):
    reply = post(client, route, **body)
    assert (reply.status_code, reply.json()["problems"][0]["path"]) == (422, path)


def test_an_edit_replies_with_the_changed_design(client):
    edit = {"kind": "rename_set", "side": "inputs", "variable": 1, "set": 0, "name": "low"}
    assert post(client, "edit", edit=edit).json()["design"]["rules"][0]["if"] == {
        "de": "N",
        "e": "low",
    }
    assert post(client, "edit").json() == {"design": DESIGN}
