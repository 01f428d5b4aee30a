"""Host and Origin checks, limits and security headers."""

import json
from types import SimpleNamespace

import pytest
from fastapi import Response
from hypothesis import given
from hypothesis import strategies as st

from it2studio.api.middleware.body import MAX_NESTING
from it2studio.api.middleware.rate import VISITORS_PER_ADDRESS, WINDOW_SECONDS
from it2studio.api.visitors import COOKIE_NAME

HEALTH = "/api/v1/health"
NOWHERE = "/api/v1/nowhere"  # Answers 404 to whatever the guards let through.
JSON = {"content-type": "application/json"}
PUBLIC = {"hosted": True, "public_url": "https://course.example/it2"}


@pytest.mark.parametrize(
    ("changes", "host", "status"),
    [
        ({}, "127.0.0.1:8050", 200),
        ({}, "[::1]:8050", 200),
        ({}, "LOCALHOST", 200),
        ({}, "rebound.example:8050", 403),
        ({}, "localhost.rebound.example", 403),
        ({}, "192.0.2.7", 403),
        ({}, "[", 403),
        (PUBLIC, "course.example", 200),
        (PUBLIC, "192.0.2.7:8050", 200),
        (PUBLIC, "rebound.example", 403),
    ],
)
def test_host_names(make_client, changes, host, status):
    assert make_client(**changes).get(HEALTH, headers={"host": host}).status_code == status


@pytest.mark.parametrize(
    ("changes", "headers", "status"),
    [
        ({}, {"origin": "http://localhost"}, 404),
        ({}, {"origin": "http://localhost:9999"}, 403),
        ({}, {"origin": "https://other.example"}, 403),
        ({}, {"origin": "null"}, 403),
        ({}, {"sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors"}, 403),
        ({}, {"sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate"}, 404),
        ({}, {"x-forwarded-for": "192.0.2.7"}, 403),
        (PUBLIC, {"origin": "https://course.example", "x-forwarded-for": "192.0.2.7"}, 404),
        (PUBLIC, {"origin": "https://other.example"}, 403),
    ],
)
def test_origins(make_client, changes, headers, status):
    assert make_client(**changes).post(NOWHERE, headers=headers).status_code == status


def test_body_size_is_limited_whether_declared_or_not(make_client):
    client = make_client(max_body_megabytes=1)
    assert client.post(NOWHERE, content=bytes(2**20)).status_code == 404
    for content in (bytes(2**20 + 1), iter([bytes(2**20), b"!"])):
        reply = client.post(NOWHERE, content=content)
        assert reply.status_code == 413
        assert "limit of 1 MB" in reply.json()["message"]


@given(
    depth=st.sampled_from([1, MAX_NESTING, MAX_NESTING + 1, 500]),
    text=st.text('[]{}"\\ud8😀'),
)
def test_nesting_counts_structure_and_never_text(client, depth, text):
    body = f"[{json.dumps(text)}," * depth + "0" + "]" * depth
    reply = client.post(NOWHERE, content=body, headers=JSON)
    assert reply.status_code == (404 if depth <= MAX_NESTING else 422)


@pytest.mark.parametrize("text", ["\ud83d", "a\ude00", "\ude00\ud83d"])
def test_half_a_character_is_refused(client, text):
    reply = client.post(NOWHERE, content=json.dumps({"name": text}), headers=JSON)
    assert reply.status_code == 422
    assert "surrogate" in reply.json()["message"]


def test_the_rate_limit_stops_a_runaway_visitor_before_the_class(make_client, monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: 100.0)
    monkeypatch.setattr("it2studio.api.middleware.rate.time", clock)
    client = make_client(hosted=True, max_requests_per_second=1)

    def served(visitor, requests):
        cookie = {"cookie": f"{COOKIE_NAME}={visitor}"}
        return sum(client.get(NOWHERE, headers=cookie).status_code != 429 for _ in range(requests))

    assert served("runaway", 3 * WINDOW_SECONDS) == WINDOW_SECONDS
    for classmate in range(VISITORS_PER_ADDRESS - 1):
        assert served(classmate, WINDOW_SECONDS) == WINDOW_SECONDS
    assert served("one too many", 1) == 0
    assert int(client.get(NOWHERE).headers["retry-after"]) > 0
    clock.monotonic = lambda: 100.0 + WINDOW_SECONDS
    assert served("runaway", 1) == 1


def test_static_files_are_made_once_and_never_refused_and_no_cookie_is_kept(make_client):
    client, asked = make_client(hosted=True, max_requests_per_second=1), []

    def serve(request):
        asked.append(name := request.path_params["name"])
        return Response(name * 1000, media_type="text/html" if name == "page" else "text/css")

    client.app.add_route("/assets/{name}", serve)
    replies = [client.get("/assets/file") for _ in range(2 * WINDOW_SECONDS)]
    assert {reply.text for reply in replies} == {"file" * 1000}
    assert replies[-1].headers.multi_items() == replies[0].headers.multi_items()
    assert replies[-1].headers["content-encoding"] == "gzip"
    plain = client.get("/assets/file", headers={"accept-encoding": "identity"})
    assert "content-encoding" not in plain.headers
    client.get("/assets/page"), client.get("/assets/page")
    assert asked == ["file", "file", "page", "page"]


def test_replies_of_the_api_cannot_run_scripts_or_be_framed(client):
    headers = client.get(HEALTH).headers
    assert "default-src 'none'" in headers["content-security-policy"]
    assert "frame-ancestors 'none'" in headers["content-security-policy"]
    assert headers["x-content-type-options"] == "nosniff"


@pytest.mark.parametrize("prefix", ["", "/it2"])
def test_a_path_prefix_works_whether_or_not_the_proxy_strips_it(make_client, prefix):
    client = make_client(**PUBLIC)
    assert client.get(prefix + HEALTH).status_code == 200
    assert "'/it2/openapi.json'" in client.get(f"{prefix}/docs").text
    assert client.get(f"{prefix}/static-offline-docs/swagger-ui.css").status_code == 200
