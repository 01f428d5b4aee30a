"""Recovery links on a hosted server: merging, switching, replacing and being forgotten."""

from contextlib import closing

import pytest

from it2studio import storage
from it2studio.api.visitors import COOKIE_NAME
from it2studio.design import parse_design
from it2studio.discovery import modules_in
from it2studio.storage.designs import DesignStore
from it2studio.storage.keys import digest
from it2studio.storage.recovery import OWNED_TABLES, Recovery, new_secret, recovery_keys
from it2studio.storage.schema import migrate
from it2studio.storage.tables import metadata
from tests.support.designs import create, design_named, names_in_library
from tests.support.jobs import Counting

pytestmark = pytest.mark.on_postgresql_too
RECOVERY, VISITOR = "/api/v1/library/recovery", "/api/v1/library/visitor"
UNTRACKED_KEY = "c0ffee" * 8
ONE_OF_EACH = dict.fromkeys(
    ("designs", "datasets", "jobs", "assignments", "cohorts", "enrolments"), 1
)
NOTHING = dict.fromkeys(ONE_OF_EACH, 0)


def own_one_of_each(client, name):
    saved = create(client, name)
    client.post("/api/v1/datasets", params={"filename": name}, content=b"x,y\n1,2\n3,4\n")
    client.app.state.jobs.submit("counting", Counting(), digest(client.cookies[COOKIE_NAME]))
    brief = {"title": name, "design": design_named(name), "goals": [{"kind": "no_gaps"}]}
    assert client.post("/api/v1/assignments", json=brief).status_code == 201
    cohort = client.post("/api/v1/cohorts", json={"name": name, "lessons": ["footprints"]}).json()
    client.put(f"/api/v1/enrolments/{cohort['id']}", json={"name": name})
    return saved


def holdings(client):
    return client.get(VISITOR).json()


def link_of(client):
    return client.get(RECOVERY).json()


def outcome(client, link):
    return client.post(f"{RECOVERY}/preview", json=link).json()["outcome"]


def replace_link(client, **options):
    link = client.post(f"{RECOVERY}/keys").json()
    assert client.put(RECOVERY, json=link | options).status_code == 200
    return link


@pytest.fixture
def with_cookie(hosted_client):
    def visitor(secret):
        client = hosted_client()
        client.cookies.set(COOKIE_NAME, secret, domain="localhost.local")
        return client

    return visitor


def test_every_table_with_an_owner_is_counted_and_merged():
    modules_in(storage)
    owned = {table for table in metadata.sorted_tables if "owner" in table.c}
    assert owned == {*OWNED_TABLES, recovery_keys}


def test_a_library_with_no_link_comes_along_whole(hosted_client):
    home, campus = hosted_client(), hosted_client()
    create(home, "From home")
    own_one_of_each(campus, "From campus")
    assert holdings(campus) == ONE_OF_EACH | {"link": "none"}
    assert outcome(campus, link_of(home)) == "merge"
    assert campus.post(RECOVERY, json=link_of(home)).status_code == 204
    assert names_in_library(campus) == names_in_library(home) == ["From campus", "From home"]
    assert holdings(home) == ONE_OF_EACH | {"designs": 2, "link": "shown"}
    assert outcome(campus, link_of(home)) == "same"


@pytest.mark.parametrize("key_was", ["shown", "used"])
def test_two_people_at_one_computer_stay_two(hosted_client, key_was):
    ann, bob, lab = hosted_client(), hosted_client(), hosted_client()
    own_one_of_each(ann, "Ann's")
    create(bob, "Bob's")
    if key_was == "shown":
        link, lab = link_of(ann), ann
    else:
        link = {"recovery_key": ann.cookies[COOKIE_NAME]}
        lab.post(RECOVERY, json=link)
    assert outcome(lab, link_of(bob)) == "switch"
    lab.post(RECOVERY, json=link_of(bob))
    assert names_in_library(lab) == ["Bob's"]
    lab.post(RECOVERY, json=link)
    assert holdings(lab) == ONE_OF_EACH | {"link": "shown"}
    assert holdings(bob) == NOTHING | {"designs": 1, "link": "shown"}


def test_a_library_from_schema_0004_is_never_merged(settings):
    owner, other = digest(UNTRACKED_KEY), new_secret()
    with closing(storage.Database(settings.database_url)) as database:
        migrate(database, "0004")
        design_id, _ = DesignStore(database).create(parse_design(design_named("Old")), owner)
        migrate(database)
        Recovery(database, other, digest(other)).show_key()
        Recovery(database, UNTRACKED_KEY, owner).recover(other)
        assert DesignStore(database).read(design_id).owner == owner


def test_an_earlier_link_opens_even_if_its_library_was_empty_then(hosted_client, with_cookie):
    phone, lab, bob = hosted_client(), with_cookie(UNTRACKED_KEY), hosted_client()
    create(lab, "Ann's")
    assert holdings(lab)["link"] == "unknown"
    lab.post(RECOVERY, json=link_of(bob))
    assert names_in_library(lab) == []
    phone.post(RECOVERY, json={"recovery_key": UNTRACKED_KEY})
    assert names_in_library(phone) == ["Ann's"]


def test_a_mistyped_link_changes_nothing(hosted_client):
    client = hosted_client()
    create(client, "Kept")
    cookie = client.cookies[COOKIE_NAME]
    for method in ("POST", "PUT"):
        reply = client.request(method, RECOVERY, json={"recovery_key": new_secret()})
        assert reply.status_code == 404
    assert (client.cookies[COOKIE_NAME], names_in_library(client)) == (cookie, ["Kept"])


@pytest.mark.parametrize("first_key", [UNTRACKED_KEY, new_secret()], ids=["earlier", "tracked"])
def test_a_replaced_key_opens_nothing_as_link_or_cookie(hosted_client, with_cookie, first_key):
    ann = with_cookie(first_key)
    saved = create(ann, "Ann's")
    second, newest = replace_link(ann), replace_link(ann)
    assert link_of(ann) == newest
    for key in (first_key, second["recovery_key"]):
        refusal = hosted_client().post(RECOVERY, json={"recovery_key": key})
        assert refusal.status_code == 404
        assert "replaced" in refusal.json()["message"]
        assert ann.put(RECOVERY, json={"recovery_key": key}).status_code == 404
        assert with_cookie(key).post(f"{saved.entry}/keys", json={}).status_code == 403
        assert with_cookie(key).put(RECOVERY, json=newest).status_code == 404
        signed_out = with_cookie(key)
        create(signed_out, "A new start")
        assert names_in_library(signed_out) == ["A new start"]
        assert names_in_library(with_cookie(key)) == []
    phone = hosted_client()
    phone.post(RECOVERY, json=newest)
    assert names_in_library(phone) == names_in_library(ann) == ["Ann's"]


def test_a_lost_reply_to_the_first_step_locks_nobody_out(with_cookie):
    create(with_cookie(UNTRACKED_KEY), "Ann's")
    with_cookie(UNTRACKED_KEY).post(f"{RECOVERY}/keys")
    assert names_in_library(with_cookie(UNTRACKED_KEY)) == ["Ann's"]


def test_replacing_stops_edit_links_only_on_request(hosted_client):
    ann = hosted_client()
    own, others = create(ann), create(hosted_client())
    replace_link(ann)
    assert own.put("Still", 1).status_code == 200
    replace_link(ann, revoke_edit_keys=True)
    assert own.put("No longer", 2).status_code == 403
    assert others.put("Untouched", 1).status_code == 200


def test_being_forgotten_leaves_the_library_to_its_link(hosted_client):
    lab = hosted_client()
    own_one_of_each(lab, "Ann's")
    link = link_of(lab)
    assert lab.delete(VISITOR).status_code == 204
    assert holdings(lab) == NOTHING | {"link": "none"}
    lab.post(RECOVERY, json=link)
    assert holdings(lab) == ONE_OF_EACH | {"link": "shown"}


def test_a_loopback_server_has_no_links(client):
    assert client.get(RECOVERY).status_code == client.delete(VISITOR).status_code == 404
