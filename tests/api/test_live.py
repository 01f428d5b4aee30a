"""The live socket gives what the routes give, for a design that it is told of in changes."""

import random

import numpy as np
import pytest
from starlette.testclient import WebSocketDenialResponse
from starlette.websockets import WebSocketDisconnect

from benchmarks.workloads import w2
from it2studio.design import parse_design
from it2studio.design.revising import revise, with_value
from it2studio.errors import InputError
from it2studio.examples import load_example
from tests.support.live import header_of

ADDRESS = "ws://localhost/api/v1/live"
MAP = {"point": [0.1, -0.2], "axes": [0, 1], "size": 21}


def ask(socket, changes, question=MAP, **options):
    changes = [{"path": path, "value": value} for path, value in changes]
    socket.send_json({"id": 7, "changes": changes, "ask": question, **options})
    return socket.receive_bytes()


@pytest.mark.parametrize("inputs", [2, 4])
def test_changes_give_what_the_whole_design_gives(client, inputs):
    design, point = w2(inputs), [0.1] * inputs
    steps = [
        ([], design),
        (["inputs", 0, "sets", 3, "sigma", 1], 0.4),
        (["rules", 24, "then"], {"y": 5}),
    ]
    with client.websocket_connect(ADDRESS) as socket:
        for path, value in steps:
            design = with_value(design, path, value)
            for route, question in {
                "surface": MAP | {"point": point},
                "firing": {"point": point},
            }.items():
                posted = client.post(f"/api/v1/{route}", json={"design": design, **question}).json()
                assert header_of(ask(socket, [(path, value)], question)) == {
                    "id": 7,
                    "reply": posted,
                }


def test_a_compact_map_is_within_a_level_of_the_exact_one(client):
    design = load_example("jumps-and-a-gap").to_dict()
    question = MAP | {"point": [each["range"][0] for each in design["inputs"]], "size": 61}
    with client.websocket_connect(ADDRESS) as socket:
        exact = header_of(ask(socket, [([], design)], question))["reply"]
        frame = ask(socket, [], question, compact=True)
    low, high = header_of(frame)["extent"]
    levels = np.frombuffer(frame[-2 * 61**2 :], "<u2").reshape(61, 61)
    silent = np.array(exact["no_rule_fired"])
    assert silent.any() and ((levels == 65535) == silent).all()
    errors = low + levels / 65534 * (high - low) - np.array(exact["values"], float)
    assert np.abs(errors[~silent]).max() <= (high - low) / 131000


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (["inputs", 0, "sets", 0, "sigma"], -1, "sigma"),
        (["inputs", 0, "sets", 0, "name"], "Other", 'rules[0].if.x1: x1 has no set "S1"'),
        (["rules", 30, "if", "x1"], "Nope", "rules[30].if.x1"),
        (["rules", 49], {}, "no part 49"),
        (["description"], "New", "no part 'description'"),
        (["name"], "x" * 1_000_000, "no room"),
    ],
    ids=range(6),
)
def test_a_bad_change_closes_it_with_the_reason(client, path, value, reason):
    with client.websocket_connect(ADDRESS) as socket:
        ask(socket, [([], w2())])
        with pytest.raises(WebSocketDisconnect) as closed:
            ask(socket, [(path, value)])
    assert reason in closed.value.reason


def test_pages_of_other_sites_are_refused(client):
    foreign = {"Origin": "http://example.org"}
    with (
        pytest.raises(WebSocketDenialResponse) as denied,
        client.websocket_connect(ADDRESS, headers=foreign),
    ):
        pass
    assert denied.value.status_code == 403


def test_a_revision_is_what_validating_the_whole_gives():
    rng, content = random.Random(0), load_example("restaurant-tip").to_dict()
    revision, accepted = revise(None, content), 0

    def paths(part, path=()):
        items = (
            part.items()
            if isinstance(part, dict)
            else enumerate(part)
            if isinstance(part, list)
            else ()
        )
        return [
            each
            for key, value in items
            for each in [((*path, key), value), *paths(value, (*path, key))]
        ]

    for _ in range(300):
        places = paths(revision.content)
        path, old = rng.choice(places)
        value = rng.choice([each for _, each in places if type(each) is type(old)])
        content = with_value(revision.content, path, value)
        try:
            expected = parse_design(content)
        except InputError as error:
            with pytest.raises(InputError) as refused:
                revise(revision, content)
            assert refused.value.problems == error.problems
        else:
            revision, accepted = revise(revision, content), accepted + 1
            assert revision.design.to_dict() == expected.to_dict()
    assert 30 < accepted < 270
