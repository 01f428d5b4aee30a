"""Every route, as a design's owner, as a viewer who has its link, and as a stranger."""

import re

import pytest

from it2studio.api.visitors import COOKIE_NAME
from it2studio.storage.keys import digest
from it2studio.storage.tables import metadata
from tests.support.designs import bearer, create, design_named, names_in_library
from tests.support.jobs import Counting

SECRET_NAME = "Ann's private work"
# A step test, which every route of a table can use.
TABLE = b"t,u,y\n" + b"".join(
    b"%d,%d,%f\n" % (t, t > 4, 1 - 0.8 ** max(t - 5, 0)) for t in range(40)
)
TAKES_AN_ID = re.compile("{(design|job|dataset)_id}")
# One body that suits every route that could change what is Ann's.
BODY = {
    "design": design_named("Overwritten"),
    "base_revision": 1,
    "name": "Overwritten",
    "published": True,
    "trashed": True,
    "revoke_others": True,
}


@pytest.fixture
def ann(hosted_client):
    client = hosted_client()
    saved = create(client, SECRET_NAME)
    owner = digest(client.cookies[COOKIE_NAME])
    job = client.app.state.jobs.submit("counting", Counting(), owner, saved.id, SECRET_NAME)
    table = client.post("/api/v1/datasets", params={"filename": SECRET_NAME}, content=TABLE).json()
    ids = {"design_id": saved.id, "job_id": job.id, "dataset_id": table["id"], "revision": "1"}
    return client, saved, ids


def try_every_route(client, ids, headers=None):
    for path, methods in client.app.openapi()["paths"].items():
        filled = re.sub(r"{(\w+)}", lambda name: ids.get(name[1], "unknown"), path)
        for method in methods:
            body = BODY if method in ("post", "put", "patch") else None
            if path.endswith("/sharing"):
                body = {"design_id": ids.get("design_id")}
            elif path.endswith("/identify"):
                body = {}
            yield (
                f"{method.upper()} {path}",
                client.request(method, filled, json=body, headers=headers),
            )


def rows_about(database, ids):
    secrets = {ids["design_id"], ids["job_id"], ids["dataset_id"]}
    with database.read() as connection:
        rows = [
            row for table in metadata.sorted_tables for row in connection.execute(table.select())
        ]
    return sorted(repr(row) for row in rows if secrets & set(map(str, row)))


def test_a_stranger_is_told_nothing(ann, hosted_client):
    _, _, ids = ann
    for route, reply in try_every_route(hosted_client(), {}):
        assert reply.status_code < 500, route
        for secret in (SECRET_NAME, ids["design_id"], ids["job_id"], ids["dataset_id"]):
            assert secret not in reply.text, route


def test_a_viewer_reads_the_design_and_changes_nothing(ann, hosted_client, database):
    _, _, ids = ann
    viewer, before = hosted_client(), rows_about(database, ids)
    readable = set()
    for headers in (None, bearer(create(viewer).key)):
        for route, reply in try_every_route(viewer, ids, headers):
            if reply.is_success and TAKES_AN_ID.search(route):
                readable.add(route.replace("/api/v1/designs/{design_id}", "DESIGN"))
    assert readable == {
        "GET DESIGN",
        "GET DESIGN/latest",
        "GET DESIGN/revisions",
        "GET DESIGN/revisions/{revision}/citation",
        "GET DESIGN/revisions/{revision}/preview",
        "GET DESIGN/revisions/{revision}/thumbnail",
        "DELETE /api/v1/library/shared/{design_id}",  # From the viewer's own library.
    }
    assert rows_about(database, ids) == before
    assert viewer.get("/api/v1/jobs", params={"design_id": ids["design_id"]}).json() == {"jobs": []}


@pytest.mark.parametrize("with_key", [False, True])
def test_the_owner_can_do_everything_but_write_without_the_key(ann, with_key):
    client, saved, ids = ann
    replies = try_every_route(client, ids, bearer(saved.key) if with_key else None)
    own = {route: reply for route, reply in replies if TAKES_AN_ID.search(route)}
    refused = {route for route, reply in own.items() if reply.status_code in (401, 403)}
    writes = {
        "PUT /api/v1/designs/{design_id}",
        "PATCH /api/v1/designs/{design_id}/revisions/{revision}",
        "PUT /api/v1/library/shared/{design_id}",
    }
    assert all(reply.status_code != 422 for reply in own.values()), "BODY must suit every route."
    assert refused == (set() if with_key else writes)
    assert own["GET /api/v1/jobs/{job_id}"].json()["title"] == SECRET_NAME
    assert client.get("/api/v1/jobs").json() == {"jobs": []}


def test_only_published_designs_are_listed_to_others(ann, hosted_client):
    _, saved, _ = ann
    stranger = hosted_client()
    assert names_in_library(stranger, shelf="gallery") == []
    saved.mark(published=True)
    assert names_in_library(stranger, shelf="gallery") == [SECRET_NAME]
    assert names_in_library(stranger) == names_in_library(stranger, shelf="trash") == []
