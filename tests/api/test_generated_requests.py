"""Schemathesis sends each route requests made from the OpenAPI document. None may get a 5xx.

For a longer search, set GENERATED_REQUESTS to the number of requests for each route.
"""

import copy
import os

import hypothesis
import pytest
import schemathesis

from it2studio.examples import load_example
from tests.support.designs import bearer, create

REQUESTS_PER_ROUTE = int(os.environ.get("GENERATED_REQUESTS", "6"))


@pytest.fixture
def client(make_client):
    return make_client(hosted=True, max_requests_per_second=10**6)


def with_valid_designs(document):
    """Generated designs hardly ever pass validation, so they would test little behind it."""
    document = copy.deepcopy(document)
    valid = [load_example(name).to_dict() for name in ("pi-controller", "restaurant-tip")]
    for name in ("Design", "Design-Input"):
        document["components"]["schemas"][name] = {"enum": valid}
    return document


def try_operation(operation, client, saved):
    @hypothesis.settings(
        max_examples=REQUESTS_PER_ROUTE,
        suppress_health_check=list(hypothesis.HealthCheck),
        phases=[hypothesis.Phase.generate],
    )
    @hypothesis.given(case=operation.as_strategy())
    def attempt(case):
        if "design_id" in (case.path_parameters or {}):
            case.path_parameters["design_id"] = saved.id
        sent = case.as_transport_kwargs(base_url="http://localhost")
        parts = {"params": sent["params"], "json": sent.get("json"), "content": sent.get("data")}
        reply = client.request(case.method, sent["url"], headers=bearer(saved.key), **parts)
        assert reply.status_code < 500

    attempt()


def test_generated_requests_to_every_route(client):
    schema = schemathesis.openapi.from_dict(with_valid_designs(client.app.openapi()))
    operations = [result.ok() for result in schema.get_all_operations()]
    assert len(operations) > 40
    for operation in operations:
        try_operation(operation, client, create(client))


def test_generated_designs(client):
    schema = schemathesis.openapi.from_dict(client.app.openapi())
    try_operation(schema["/api/v1/designs"]["POST"], client, create(client))
