"""Saved designs: revisions, keys, forks and history."""

import os
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from it2studio.storage.design_tables import edit_keys
from tests.support.designs import MARKUP, bearer, create, design_named

pytestmark = pytest.mark.on_postgresql_too


def test_each_save_is_a_revision_that_never_changes(client):
    name = f"{MARKUP} 制御 😀"
    saved = create(client, name)
    assert saved.put("Second", 1).json() == {"revision": 2}
    assert (
        saved.get().items()
        >= {"id": saved.id, "revision": 2, "design": design_named("Second")}.items()
    )
    assert saved.get(revision=1)["design"] == design_named(name)
    assert client.get(saved.path, params={"revision": 3}).status_code == 404
    assert client.get("/api/v1/designs/unknown").status_code == 404
    assert client.get(f"{saved.path}/revisions/1/thumbnail").text.startswith("<svg")

    stale = saved.put("Late", 1)
    assert (stale.status_code, stale.json()["revision"]) == (409, 2)
    assert stale.json()["design"]["name"] == "Second"
    invalid = saved.put("Broken", 2, rules=[{"if": {"e": "none"}, "then": {}}])
    assert invalid.status_code == 422
    assert invalid.json()["problems"][0]["path"].startswith("design.rules[0]")
    assert saved.get()["revision"] == 2


def test_a_save_needs_this_designs_key_which_is_not_stored(client, database):
    saved, other = create(client), create(client)
    body = {"design": design_named("Taken"), "base_revision": 1}
    assert client.put(saved.path, json=body).status_code == 401
    assert client.put(saved.path, json=body, headers=bearer(other.key)).status_code == 403
    assert saved.get()["revision"] == 1
    with database.read() as connection:
        assert saved.key not in repr(connection.execute(edit_keys.select()).all())


def test_of_fifty_concurrent_saves_exactly_one_wins(client):
    saved = create(client)
    with ThreadPoolExecutor(50) as pool:
        statuses = list(pool.map(lambda n: saved.put(f"Save {n}", 1).status_code, range(50)))
    assert sorted(statuses) == [200] + [409] * 49
    assert (saved.get()["revision"], saved.get()["design"]["name"]) == (
        2,
        f"Save {statuses.index(200)}",
    )


def test_a_fork_credits_its_original_even_after_that_is_deleted(client):
    original = create(client, "Original")
    original.put("Renamed", 1)
    body = {"design": design_named("Fork"), "forked_from": {"id": original.id, "revision": 1}}
    fork = client.post("/api/v1/designs", json=body).json()["id"]
    original.mark(trashed=True)
    assert client.delete(original.entry).status_code == 204
    credit = client.get(f"/api/v1/designs/{fork}").json()["forked_from"]
    assert credit == {"id": original.id, "revision": 1, "name": "Original"}
    assert client.post("/api/v1/designs", json=body).status_code == 201


def test_history_breaks_at_pauses_and_at_names(client, monkeypatch):
    clock = SimpleNamespace(time=lambda: 0.0)
    monkeypatch.setattr("it2studio.storage.designs.time", clock)
    saved = create(client)
    for base, seconds in enumerate([10, 20, 30, 40, 4000, 4010], start=1):
        clock.time = lambda seconds=seconds: seconds
        saved.put("Edited", base)
    client.patch(f"{saved.path}/revisions/3", json={"name": "Handed in"}, headers=bearer(saved.key))
    bursts = client.get(f"{saved.path}/revisions").json()["bursts"]
    assert [(burst["first"], burst["last"], burst["name"]) for burst in bursts] == [
        (6, 7, None),
        (4, 5, None),
        (2, 3, "Handed in"),
        (1, 1, None),
    ]


def test_a_full_library_refuses_a_save_and_keeps_the_rest(make_client):
    saved = create(make_client(hosted=True, max_library_megabytes=0.05))
    replies = [
        saved.put("Long", base, description=os.urandom(10_000).hex()) for base in range(1, 6)
    ]
    assert [reply.status_code for reply in replies] == [200, 200, 200, 200, 413]
    assert "trash" in replies[-1].json()["message"]
    assert saved.get()["revision"] == 5
