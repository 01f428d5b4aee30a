"""Costly requests take turns, and nothing light waits for them."""

import http.client
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace

import httpx
import pytest
import uvicorn

from it2studio import budget
from it2studio.api import queues
from it2studio.api.app import create_app
from it2studio.api.visitors import COOKIE_NAME
from tests.support.server import free_port
from tests.support.sized_designs import sized_design
from tests.support.waiting import wait_until


@pytest.fixture
def studio(settings, database):
    """A server with one more route, whose work lasts until ``finish`` is set."""
    state = SimpleNamespace(asked=[], started=[], ended=[], finish=threading.Event())

    def add_routes(app, _):
        def work(name: str):
            state.asked.append(name)
            try:
                budget.spend(5)
                state.started.append(name)
                while not state.finish.wait(0.01):
                    budget.spend()
            finally:
                state.ended.append(name)

        app.add_api_route("/api/v1/work/{name}", work, methods=["POST"])
        app.router.routes.insert(0, app.router.routes.pop())
        return list

    state.port = free_port()
    app = create_app(settings, database, add_routes)
    server = uvicorn.Server(uvicorn.Config(app, port=state.port, log_level="error"))
    with (
        ThreadPoolExecutor(1) as pool,
        httpx.Client(base_url=f"http://127.0.0.1:{state.port}/api/v1", timeout=60) as state.api,
    ):
        pool.submit(server.run)
        try:
            wait_until(lambda: server.started, "the server to start")
            yield state
        finally:
            state.finish.set()
            server.should_exit = True


def ask(studio, visitor, name, body=b""):
    """Send a request for work, and leave its reply unread."""
    connection = http.client.HTTPConnection("127.0.0.1", studio.port)
    connection.request("POST", f"/api/v1/work/{name}", body, {"cookie": f"{COOKIE_NAME}={visitor}"})
    wait_until(lambda: name in studio.asked, "the request to arrive")
    return closing(connection)


def test_one_visitor_cannot_take_every_slot_and_light_requests_never_wait(studio):
    with ask(studio, "ann", "a1"), ask(studio, "ann", "a2"), ask(studio, "bo", "b1"):
        wait_until(lambda: len(studio.started) == 2, "both slots to fill")
        small, large = sized_design(), sized_design(inputs=4, sets=8)
        drag = {"point": [0, 0], "axes": [0, 1], "size": 121}
        assert studio.api.get("/health").status_code == 200
        assert studio.api.post("/surface", json={"design": small, **drag}).status_code == 200
        assert studio.api.post("/designs", json={"design": large}).status_code == 201
        assert sorted(studio.started) == ["a1", "b1"]
        studio.finish.set()
        wait_until(lambda: "a2" in studio.started, "the waiting request to have its turn")


@pytest.mark.parametrize("body", [b"", bytes(2**20)], ids=["small", "large"])
def test_work_for_a_client_that_has_gone_is_dropped(studio, body):
    with ask(studio, "ann", "running", body):
        wait_until(lambda: studio.started, "the work to start")
        with ask(studio, "ann", "waiting", body):
            pass
        wait_until(lambda: studio.ended == ["waiting"], "the waiting request to be dropped")
    wait_until(lambda: "running" in studio.ended, "the running request to be stopped")
    assert studio.started == ["running"]


@pytest.mark.parametrize("size", [0, 2**23])
@pytest.mark.parametrize("limit", ["LONGEST_WAIT_SECONDS", "MOST_WAITING_PER_VISITOR"])
def test_a_busy_server_says_when_to_come_back(studio, monkeypatch, limit, size):
    with ask(studio, "ann", "running"):
        wait_until(lambda: studio.started, "the work to start")
        monkeypatch.setattr(queues, limit, 0)
        cookie = {"cookie": f"{COOKIE_NAME}=ann"}
        reply = studio.api.post("/work/more", content=bytes(size), headers=cookie)
    assert (reply.status_code, reply.headers["retry-after"]) == (429, "2")
    assert "busy" in reply.json()["message"]
