"""Every refusal has one shape, and names its place as the sender wrote it."""

from typing import Literal

import pytest
from fastapi.testclient import TestClient
from pydantic import BaseModel, field_validator

from it2studio.api.app import create_app
from it2studio.api.errors import ApiError
from it2studio.errors import InputError


class Bell(BaseModel):
    shape: Literal["bell"]
    sigma: float | tuple[float, float]


class Body(BaseModel):
    sets: list[Bell]
    nested: dict | None = None

    @field_validator("nested")
    @classmethod
    def refuse(cls, _):
        raise InputError.at("inputs[0].name", "is taken")


@pytest.fixture
def client(settings, database):
    def add_routes(app, _):
        @app.post("/body")
        def take(body: Body):
            raise InputError.at("line 3", "is empty")

        @app.get("/stale")
        def stale():
            raise ApiError(409, "Stale.", revision=4)

        @app.get("/broken")
        def broken():
            raise KeyError("a secret")

        return list

    app = create_app(settings, database, add_routes)
    return TestClient(app, base_url="http://localhost", raise_server_exceptions=False)


@pytest.mark.parametrize(
    ("body", "paths"),
    [
        ({"sets": [{"shape": "bell", "sigma": 1}, {"shape": "bell"}]}, {"sets[1].sigma"}),
        ({"sets": [{"shape": "bell", "sigma": "wide"}]}, {"sets[0].sigma"}),
        ({"sets": [], "nested": {}}, {"nested.inputs[0].name"}),
        ({"sets": []}, {"line 3"}),
    ],
)
def test_a_fault_names_its_place(client, body, paths):
    reply = client.post("/body", json=body)
    assert reply.status_code == 422
    assert {problem["path"] for problem in reply.json()["problems"]} == paths
    assert reply.json()["message"].startswith(min(paths))


@pytest.mark.parametrize(
    ("content_type", "words"),
    [("application/json", "not valid JSON"), ("text/plain", "Content-Type: application/json")],
)
def test_a_body_that_is_not_json(client, content_type, words):
    reply = client.post("/body", content=b'{"sets": [', headers={"content-type": content_type})
    assert reply.status_code == 422
    assert words in reply.json()["message"]


def test_further_fields_stand_beside_the_message(client):
    assert client.get("/stale").json() == {"message": "Stale.", "problems": [], "revision": 4}


def test_a_crash_keeps_its_details_out_of_the_reply(client):
    reply = client.get("/broken")
    assert reply.status_code == 500
    assert reply.json()["problems"] == []
    assert "secret" not in reply.text


@pytest.mark.parametrize("path", ["/api", "/api/v1/nothing", "/api/v2/health"])
@pytest.mark.parametrize("method", ["GET", "POST"])
def test_an_unknown_route_is_404(client, method, path):
    reply = client.request(method, path)
    assert (reply.status_code, reply.json()["problems"]) == (404, [])


def test_a_wrong_method_is_405(client):
    reply = client.delete("/api/v1/health")
    assert (reply.status_code, reply.headers["allow"]) == (405, "GET")
