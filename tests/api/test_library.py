import io
import itertools
import json
import zipfile

import pytest

from tests.support.designs import Saved, create, design_named, names_in_library

pytestmark = pytest.mark.on_postgresql_too
LIBRARY = "/api/v1/library"


def test_search_tags_and_pages(client):
    create(client, "Größe 100%", description="A water TANK")
    create(client, "Регулятор").mark(tags=["Week  3", "week 3", "", "lab"])
    create(client, "Tank").mark(tags=["week 30"])
    assert names_in_library(client) == ["Tank", "Регулятор", "Größe 100%"]
    assert names_in_library(client, offset=1, limit=1) == ["Регулятор"]
    assert names_in_library(client, search="tank WATER") == ["Größe 100%"]
    assert names_in_library(client, search="РЕГУЛ lab") == ["Регулятор"]
    assert names_in_library(client, search="%") == ["Größe 100%"]
    assert names_in_library(client, tag="week 3") == ["Регулятор"]
    listing = client.get(LIBRARY, params={"search": "tank", "limit": 1}).json()
    assert (listing["total"], listing["tags"]) == (2, ["lab", "week 3", "week 30"])


def test_links_outlive_the_trash_but_not_deletion(client):
    saved = create(client, "Cited")
    assert client.delete(saved.entry).status_code == 403
    saved.mark(trashed=True, published=True)
    assert names_in_library(client) == names_in_library(client, shelf="gallery") == []
    assert names_in_library(client, shelf="trash") == ["Cited"]
    assert saved.get()["design"]["name"] == "Cited"
    assert client.delete(saved.entry).status_code == 204
    assert client.get(saved.path).status_code == 404


def test_keys_can_be_added_and_replaced(client):
    saved = create(client)
    client.post(f"{saved.entry}/keys", json={})
    assert saved.put("Still mine", 1).status_code == 200
    replacement = client.post(f"{saved.entry}/keys", json={"revoke_others": True}).json()
    assert saved.put("Too late", 2).status_code == 403
    saved.key = replacement["edit_key"]
    assert saved.put("New key", 2).status_code == 200


def test_the_archive_holds_every_design_under_a_harmless_name(client):
    create(client, "../../x:y").put("../../latest", 1)
    create(client, "Binned").mark(trashed=True)
    archive = zipfile.ZipFile(io.BytesIO(client.get(f"{LIBRARY}/archive").content))
    index = json.loads(archive.read("index.json"))
    files = {path.rpartition("-")[0]: json.loads(archive.read(path)) for path in index}
    assert files == {
        "designs/latest": design_named("../../latest"),
        "trash/Binned": design_named("Binned"),
    }


def fork(client, parent):
    body = {"design": design_named("Fork"), "forked_from": {"id": parent.id, "revision": 1}}
    reply = client.post("/api/v1/designs", json=body).json()
    return Saved(client, reply["id"], reply["edit_key"])


def tells_of(parent, child, reader):
    """Whether anything that the reader can ask about the child gives the parent's id."""
    paths = (child.path, f"{child.path}?revision=1", f"{child.path}/revisions")
    return any(parent.id in reader.get(path).text for path in paths)


def test_guests_learn_of_a_parent_only_while_it_is_in_the_gallery(hosted_client):
    ann, bob, guest = hosted_client(), hosted_client(), hosted_client()
    parent = create(ann, "Private")
    child = fork(bob, parent)
    child.mark(published=True)
    assert tells_of(parent, child, ann)
    assert tells_of(parent, child, bob)
    assert "Private" not in guest.get(child.path).text
    for published, trashed in itertools.product([False, True], repeat=2):
        parent.mark(published=published, trashed=trashed)
        assert tells_of(parent, child, guest) == (published and not trashed)


@pytest.mark.parametrize("published", [False, True])
def test_a_copy_of_ones_own_never_leads_a_guest_back(hosted_client, published):
    ann = hosted_client()
    original = create(ann)
    original.mark(published=published)
    copy = fork(ann, original)
    assert tells_of(original, copy, ann)
    assert not tells_of(original, copy, hosted_client())


def test_a_loopback_server_shows_every_design(client, hosted_client):
    create(hosted_client(), "Anyone's")
    assert names_in_library(client) == ["Anyone's"]
