import base64
import copy

import pytest

from it2studio.control.simulation import simulate
from it2studio.examples import load_example
from tests.support.assignments import BRIEF, DESIGN, set_by
from tests.support.designs import bearer
from tests.support.reference import reference_design


def assign(client, **changes):
    made = set_by(client, **changes)
    return made.path, bearer(made.key)


def submit(client, route, name, design):
    saved = client.post("/api/v1/designs", json={"design": design}).json()
    body = {"name": name, "design_id": saved["id"], "revision": 1}
    return client.post(f"{route}/submissions", json=body, headers=bearer(saved["edit_key"])), saved


def results(client, route, design):
    found = client.post(f"{route}/check", json={"design": design}).json()["results"]
    return [(result["met"], result["found"]) for result in found]


def edited(design, *path, to):
    node = changed = copy.deepcopy(design)
    for step in path[:-1]:
        node = node[step]
    node[path[-1]] = to
    return changed


def test_goals_on_the_design(client):
    goals = [{"kind": kind} for kind in ("no_gaps", "continuous", "type_2")]
    jumps = reference_design("jumps")
    route, _ = assign(client, design=jumps, goals=[*goals, {"kind": "rules", "at_most": 8}])
    assert results(client, route, jumps) == [
        (True, "none"),
        (False, "4 jumps"),
        (True, "type-2"),
        (False, "9"),
    ]
    assert results(client, route, reference_design("gaps"))[0] == (False, "2 gaps")
    assert results(client, route, reference_design("continuous"))[1] == (True, "none")


def test_the_error_on_a_table(client):
    table = {"file": base64.b64encode(b"DU;e;de\n-0,3394;-0,3;-0,2\n0,1;0;0\n?;1;1\n").decode()}
    route, _ = assign(client, table=table, goals=[{"kind": "table_error", "at_most": 0.11}])
    assert results(client, route, DESIGN) == [(True, "0.1")]
    assert results(client, route, DESIGN | {"rules": []}) == [(False, "no output for 2 rows")]
    assert client.get(f"{route}/table").text.splitlines()[1:] == ["-0.2,-0.3,-0.3394", "0,0,0.1"]


def test_goals_on_the_response(client):
    design = load_example("fuzzy-pid-t1").to_dict()
    goal = {"kind": "overshoot", "at_most": 10}
    route, _ = assign(client, design=design, goals=[goal, goal | {"scenario": "nominal"}])
    (everywhere, worst), (nominal, _) = results(client, route, design)
    assert (everywhere, nominal, float(worst)) == (False, True, pytest.approx(25.5, abs=0.5))
    named = client.post(f"{route}/check", json={"design": design}).json()["results"]
    responses = simulate(load_example("fuzzy-pid-t1"))
    highest = max(responses, key=lambda each: each.metrics["overshoot"])
    assert [each["worst_scenario"] for each in named] == [highest.name, None]

    idle = edited(design, "control", "loop", "integral_gain", to=0)
    assert results(client, route, idle)[1] == (False, "it does not reach the set point in nominal")
    easier = edited(design, "control", "scenarios", 1, "plant", to={})
    assert "The plant and the scenarios are locked" in submit(client, route, "A", easier)[0].text


@pytest.mark.parametrize(
    ("path", "value", "allowed"),
    [
        (("inputs", 0, "sets", 0, "mean"), -0.9, False),
        (("inputs", 0, "noise_sigma"), 0.1, False),
        (("inputs", 1, "range"), [-0.5, 1], False),
        (("rules", 0, "if"), {"de": "N"}, False),
        (("rules",), DESIGN["rules"][:3], False),
        (("inputs", 0, "sets", 0, "lower_height"), 1, True),
        (("inputs", 1, "sets", 0, "mean"), -0.9, True),
        (("rules", 0, "then", "du"), 0.3, True),
        (("inference", "method"), "bmm", True),
    ],
)
def test_only_locked_parts_are_refused(client, path, value, allowed):
    route, teacher = assign(client, locked=["inputs.0", "conditions"])
    reply, _ = submit(client, route, "A", edited(DESIGN, *path, to=value))
    assert reply.status_code == (201 if allowed else 422)
    assert len(client.get(f"{route}/submissions", headers=teacher).json()["submissions"]) == allowed


@pytest.mark.on_postgresql_too
def test_only_the_teacher_sees_submissions_and_they_stay_as_handed_in(hosted_client):
    teacher, student, stranger = hosted_client(), hosted_client(), hosted_client()
    route, key = assign(teacher)
    _, saved = submit(student, route, "=A1", DESIGN)
    own, later = bearer(saved["edit_key"]), {"design": DESIGN | {"rules": []}, "base_revision": 1}
    assert student.put(f"/api/v1/designs/{saved['id']}", json=later, headers=own).status_code == 200
    again = {"name": "=A1", "design_id": saved["id"], "revision": 2}
    assert stranger.post(f"{route}/submissions", json=again, headers=key).status_code == 403
    assert student.post(f"{route}/submissions", json=again, headers=own).status_code == 201

    for method, path in [("GET", "/submissions"), ("GET", "/submissions/1"), ("DELETE", "")]:
        assert student.request(method, route + path).status_code == 401
        assert student.request(method, route + path, headers=own).status_code == 403
    assert saved["id"] not in stranger.get(route).text

    assert teacher.get(f"{route}/submissions/1", headers=key).json()["design"] == DESIGN
    rows = [
        row.split(",")
        for row in teacher.get(f"{route}/submissions", headers=key).json()["csv"].splitlines()
    ]
    assert [[row[0], *row[2:5]] for row in rows[1:]] == [
        ["'=A1", "no", "1", "yes"],
        ["'=A1", "yes", "0", "no"],
    ]
    assert teacher.delete(route, headers=key).status_code == 204
    assert stranger.get(route).status_code == 404


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"title": " "}, "title"),
        ({"goals": []}, "goals"),
        ({"locked": ["inputs.7"]}, "locked"),
        ({"goals": [{"kind": "overshoot", "at_most": 5}]}, "goals[0]"),
        ({"goals": [{"kind": "table_error", "at_most": 5}]}, "table"),
    ],
)
def test_an_assignment_that_could_not_be_marked_is_refused(client, changes, path):
    reply = client.post("/api/v1/assignments", json=BRIEF | changes)
    assert (reply.status_code, reply.json()["problems"][0]["path"]) == (422, path)
