import json

import numpy as np
import pytest

from it2studio.examples import load_example
from tests.support.reference import FOLDER, reference_design

DESIGN = reference_design("pi_controller")
GRID = {"point": [-0.2, -0.3], "axes": [0, 1], "size": 5}


def post(client, route, design=DESIGN, **body):
    return client.post(f"/api/v1/{route}", json={"design": design, **body})


def test_the_command_and_the_route_give_the_same_report(client, run_cli):
    printed = json.loads(run_cli("check", FOLDER / "jumps.json", "--json").stdout)
    assert printed == post(client, "check", reference_design("jumps")).json()
    assert (
        "Problem: y jumps by about 0.5 at x2 = -0.7."
        in run_cli("check", FOLDER / "jumps.json").stdout
    )


def test_a_fix_says_how_far_it_moved_the_output(client):
    assert "appeared" in post(client, "fix", reference_design("gaps"), finding=0).json()["message"]
    idle = {"if": {"e": "N"}, "then": {"du": 1}, "weight": 0}
    design = DESIGN | {"rules": [*DESIGN["rules"], idle]}
    findings = post(client, "check", design).json()["findings"]
    [number] = [number for number, each in enumerate(findings) if each.get("rules") == [4]]
    reply = post(client, "fix", design, finding=number).json()
    assert (len(reply["design"]["rules"]), reply["message"]) == (4, "The outputs are the same.")


def test_a_fix_mends_its_finding(client):
    fixed = post(client, "fix", reference_design("gaps"), finding=0).json()["design"]
    assert {each["severity"] for each in post(client, "check", fixed).json()["findings"]} == {
        "note"
    }
    assert post(client, "fix", finding=9).status_code == 422


@pytest.mark.parametrize(
    ("against", "expected"),
    [("type_1", [-0.4394, -0.5491]), ("methods", [-0.4394, -0.4794, -0.5665])],
)
def test_a_design_beside_its_variants(client, against, expected):
    surfaces = post(client, "compare", against=against, **GRID).json()["surfaces"]
    assert [round(each["at_point"], 4) for each in surfaces] == expected
    difference = np.subtract(surfaces[1]["values"], surfaces[0]["values"])
    assert surfaces[1]["difference"] == difference.tolist()
    assert surfaces[1]["largest_difference"] == abs(difference).max() > 0


def test_another_design_is_matched_by_its_inputs_names(client):
    swapped = DESIGN | {"inputs": DESIGN["inputs"][::-1]}
    surfaces = post(client, "compare", against=swapped, **GRID).json()["surfaces"]
    assert surfaces[1]["largest_difference"] < 1e-15
    refusal = post(client, "compare", against=load_example("fan-speed").to_dict(), **GRID)
    assert refusal.status_code == 422 and "temperature" in refusal.json()["message"]


def test_every_example_can_be_fetched_pictured_explained_and_mapped(client):
    examples = client.get("/api/v1/examples").json()["examples"]
    assert examples[0]["id"] == "pi-controller" and len(examples) >= 8
    for example in examples:
        design = client.get(f"/api/v1/examples/{example['id']}").json()["design"]
        point = [sum(each["range"]) / 2 for each in design["inputs"]]
        assert client.get(f"/api/v1/examples/{example['id']}/thumbnail").text.startswith("<svg")
        assert post(client, "explain", design, point=point).json()["rules_fired"] > 0
        assert (
            len(
                post(client, "maps", design, point=point, axes=[0], size=9).json()["design"][
                    "width"
                ]
            )
            == 9
        )
    assert client.get("/api/v1/examples/nothing").status_code == 404


@pytest.mark.parametrize("route", ["check", "explain", "maps", "compare", "zadeh-to-tsk"])
def test_a_design_with_no_sets_and_no_rules_is_no_trouble(client, route):
    empty = DESIGN | {"inputs": [each | {"sets": []} for each in DESIGN["inputs"]], "rules": []}
    bodies = {"explain": {"point": [0, 0]}, "maps": GRID, "compare": GRID | {"against": "methods"}}
    assert post(client, route, empty, **bodies.get(route, {})).status_code == 200
