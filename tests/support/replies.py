"""Holds every JSON reply that a test gets against its route's response model."""

from functools import cache

from fastapi.routing import iter_route_contexts
from pydantic import TypeAdapter

# Tests of the queue use kinds of job that the studio does not have.
STAND_IN_JOBS = ("counting", "other")

adapter_for = cache(TypeAdapter)


def checking_replies(client):
    """The client, which now raises if a reply lacks a field, has one more, or mistypes one."""

    def check(reply):
        if not reply.is_success or "json" not in reply.headers.get("content-type", ""):
            return
        path = reply.url.path[reply.url.path.find("/api/v1/") :]
        for route in iter_route_contexts(client.app.routes):
            model = getattr(route, "response_model", None)
            if model and reply.request.method in route.methods and route.path_regex.match(path):
                content = reply.read()
                if "/jobs/" not in path or reply.json()["kind"] not in STAND_IN_JOBS:
                    adapter_for(model).validate_json(content, extra="forbid")
                return

    client.event_hooks["response"].append(check)
    return client
