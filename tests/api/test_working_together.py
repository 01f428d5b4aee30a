"""Following and merging others' saves, and their designs in one's library."""

import io
import zipfile

import pytest

from it2studio.storage import shared
from tests.support.designs import bearer, create, design_named, names_in_library

pytestmark = pytest.mark.on_postgresql_too
LIBRARY = "/api/v1/library"


def open_edit_link(client, saved):
    return client.put(f"{LIBRARY}/shared/{saved.id}", headers=bearer(saved.key))


def test_a_stale_save_is_still_refused_and_can_be_merged(client):
    saved = create(client, "Base")
    saved.put("Theirs", 1)
    assert client.get(f"{saved.path}/latest").json() == {"revision": 2}
    refusal = saved.put("Base", 1, note="Ours")
    assert refusal.status_code == 409
    versions = {"base": design_named("Base"), "theirs": refusal.json()["design"]}
    merged = client.post("/api/v1/merge", json=versions | {"ours": design_named("Base", note="x")})
    assert merged.json() == {"design": design_named("Theirs", note="x"), "clashes": []}
    clash = client.post("/api/v1/merge", json=versions | {"ours": design_named("Ours")})
    assert clash.json() == {"design": None, "clashes": ["Both changed the name."]}
    saved.mark(trashed=True)
    client.delete(saved.entry)
    assert client.get(f"{saved.path}/latest").json() == {"revision": None}


def test_an_edit_link_lists_the_design_but_gives_none_of_the_owners_powers(hosted_client):
    owner, guest = hosted_client(), hosted_client()
    saved = create(owner, "Ours", authors=["Ünal"])
    saved.mark(tags=["private"])
    for client in (owner, guest, guest):
        assert open_edit_link(client, saved).status_code == 204
    listing = guest.get(LIBRARY, params={"search": "ünal"}).json()
    [entry] = listing["designs"]
    assert (entry["mine"], entry["shared"], entry["tags"], listing["tags"]) == (False, True, [], [])
    assert names_in_library(guest, search="private") == names_in_library(guest, tag="private") == []
    assert [client.get(saved.path).json()["shared"] for client in (owner, guest)] == [False, True]
    archive = zipfile.ZipFile(io.BytesIO(guest.get(f"{LIBRARY}/archive").content))
    assert archive.namelist()[0].startswith("shared/Ours")

    assert guest.patch(saved.entry, json={"trashed": True}).status_code == 403
    assert guest.post(f"{saved.entry}/keys", json={"revoke_others": True}).status_code == 403
    saved.mark(trashed=True)
    assert names_in_library(guest) == names_in_library(guest, shelf="trash") == []
    saved.mark(trashed=False)
    assert names_in_library(guest) == ["Ours"]
    guest.delete(f"{LIBRARY}/shared/{saved.id}")
    assert (names_in_library(guest), names_in_library(owner)) == ([], ["Ours"])
    assert guest.post(f"{saved.entry}/keys", json={}).status_code == 403


def test_the_recovery_link_carries_it_and_a_replaced_key_ends_it(hosted_client):
    owner, home, campus = hosted_client(), hosted_client(), hosted_client()
    saved, other, own = create(owner, "Both"), create(owner, "Campus"), create(campus, "Own")
    for client, design in ((home, saved), (home, own), (campus, saved), (campus, other)):
        open_edit_link(client, design)
    assert home.get(f"{LIBRARY}/visitor").json()["designs"] == 2
    campus.post(f"{LIBRARY}/recovery", json=home.get(f"{LIBRARY}/recovery").json())
    entries = {each["name"]: each["shared"] for each in campus.get(LIBRARY).json()["designs"]}
    assert entries == {"Both": True, "Campus": True, "Own": False}
    saved.key = campus.post(f"{saved.entry}/keys", json={}).json()["edit_key"]
    assert saved.put("Edited", 1).status_code == 200

    owner.post(f"{saved.entry}/keys", json={"revoke_others": True})
    assert sorted(names_in_library(home)) == ["Campus", "Own"]
    assert saved.put("Too late", 2).status_code == 403
    assert open_edit_link(home, saved).status_code == 403
    assert home.post(f"{saved.entry}/keys", json={}).status_code == 403
    other.mark(trashed=True)
    assert owner.delete(other.entry).status_code == 204
    assert home.get(f"{LIBRARY}/visitor").json()["designs"] == 1


def test_shared_designs_have_a_limit_of_their_own(hosted_client, monkeypatch):
    monkeypatch.setattr(shared, "MOST_SHARED", 1)
    owner, guest = hosted_client(), hosted_client()
    statuses = [open_edit_link(guest, create(owner)).status_code for _ in range(2)]
    assert statuses == [204, 413]
