"""Saving designs through the API, for tests."""

import json
from dataclasses import dataclass
from pathlib import Path

WORKED_EXAMPLE = Path(__file__).parents[1] / "reference" / "pi_controller.json"
MARKUP = """<img src=x onerror="alert(1)"><b>'; DROP TABLE designs; --%_"""


def design_named(name, **changes):
    return json.loads(WORKED_EXAMPLE.read_text()) | {"name": name} | changes


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


@dataclass
class Saved:
    client: object
    id: str
    key: str

    @property
    def path(self):
        return f"/api/v1/designs/{self.id}"

    @property
    def entry(self):
        return f"/api/v1/library/designs/{self.id}"

    def put(self, name, base_revision, **changes):
        body = {"design": design_named(name, **changes), "base_revision": base_revision}
        return self.client.put(self.path, json=body, headers=bearer(self.key))

    def get(self, **query):
        return self.client.get(self.path, params=query).json()

    def mark(self, **changes):
        return self.client.patch(self.entry, json=changes)


def create(client, name="First", **changes):
    reply = client.post("/api/v1/designs", json={"design": design_named(name, **changes)})
    assert reply.status_code == 201, reply.text
    return Saved(client, reply.json()["id"], reply.json()["edit_key"])


def names_in_library(client, **query):
    return [
        entry["name"] for entry in client.get("/api/v1/library", params=query).json()["designs"]
    ]
