"""The OpenAPI document describes every JSON reply in full.

That the replies fit is checked by the ``client`` fixture, in every test that uses it.
"""

import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient
from pydantic import BaseModel, ValidationError

from it2studio.api.responses import ArrayResponse
from it2studio.discovery import modules_in
from it2studio.jobs import kinds
from tests.support.replies import STAND_IN_JOBS, checking_replies


def vague_parts(schema, models, place, seen):
    """The places in a schema that allow anything."""
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        if name not in seen:
            seen.add(name)
            yield from vague_parts(models[name], models, name, seen)
        return
    inner = {f".{name}": each for name, each in schema.get("properties", {}).items()}
    for key in ("anyOf", "oneOf", "prefixItems"):
        inner |= {f"[{number}]": each for number, each in enumerate(schema.get(key, []))}
    if "properties" in schema:  # Beside them, an alternative may only say which are required.
        inner = {step: each for step, each in inner.items() if each.keys() != {"required"}}
    for key in ("items", "additionalProperties"):
        if isinstance(schema.get(key), dict):
            inner["[]"] = schema[key]
    if not inner and schema.get("type", "object") in ("object", "array"):
        yield place
    for step, each in inner.items():
        yield from vague_parts(each, models, place + step, seen)


def undescribed(document):
    models, seen = document.get("components", {}).get("schemas", {}), set()
    return [
        place
        for path, operations in document["paths"].items()
        for operation in operations.values()
        for reply in operation["responses"].values()
        if (content := reply.get("content", {}).get("application/json")) is not None
        for place in vague_parts(content["schema"], models, path, seen)
    ]


def test_every_json_reply_is_described(client):
    assert undescribed(client.app.openapi()) == []


def test_every_kind_of_job_is_described(client):
    operation = client.app.openapi()["paths"]["/api/v1/jobs/{job_id}"]["get"]
    schema = operation["responses"]["200"]["content"]["application/json"]["schema"]
    assert schema["discriminator"]["mapping"].keys() == modules_in(kinds).keys() - STAND_IN_JOBS


def test_the_checks_notice_a_missing_a_vague_and_a_wrong_model():
    class Vague(BaseModel):
        design: dict

    app = FastAPI()
    app.get("/api/v1/bare")(lambda: {})
    app.get("/api/v1/vague", response_model=Vague)(lambda: ArrayResponse({"design": {}, "more": 1}))
    assert undescribed(app.openapi()) == ["/api/v1/bare", "Vague.design"]
    with pytest.raises(ValidationError, match="more"):
        checking_replies(TestClient(app)).get("/api/v1/vague")
