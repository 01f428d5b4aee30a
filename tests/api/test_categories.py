"""Names of categories, nulls and the summary of the data, over HTTP."""

import numpy as np
import pytest

from it2studio.analysis.data_summary import with_data_summary
from it2studio.design import edits, parse_design
from it2studio.engine import System
from it2studio.engine.sections import section
from tests.support.categories import COSTS, REGIONS, ROWS, plain_cost, premium

YOUNG = [[age, "no", "east"] for age in np.linspace(20, 30, 40)]
FITTED = with_data_summary(parse_design(premium()), YOUNG).to_dict()


def post(client, route, design=FITTED, **body):
    return client.post(f"/api/v1/{route}", json={"design": design, **body})


def test_rows_may_hold_names_and_nulls(client):
    reply = post(client, "evaluate", inputs=ROWS).json()
    np.testing.assert_allclose(np.array(reply["outputs"], dtype=float), COSTS)
    assert reply["missing"] == [[cell is None for cell in row] for row in ROWS]
    assert [flags[2] for flags in reply["out_of_range"]] == [row[2] == "abroad" for row in ROWS]
    assert reply["far_from_data"] == [row[0] in (60, 75) for row in ROWS]


@pytest.mark.parametrize(
    ("row", "column"), [([30, None, 0], 1), (["30", 0, 0], 0), ([30, 0, []], 2)]
)
def test_what_an_input_does_not_take_is_refused(client, row, column):
    for route, body, path in (
        ("evaluate", {"inputs": [[None, "no", None], row]}, f"inputs[1][{column}]"),
        ("firing", {"point": row}, f"point[{column}]"),
    ):
        reply = post(client, route, **body)
        assert reply.status_code == 422
        assert path in reply.text


def test_a_surface_has_a_step_for_each_category(client):
    point = [None, "yes", "abroad"]
    reply = post(client, "surface", point=point, axes=[2, 1]).json()
    assert reply["axes"] == [[0, 1, 2, 3], [0, 1]]
    expected = [[plain_cost(None, each, region) for region in REGIONS] for each in ("no", "yes")]
    np.testing.assert_allclose(reply["values"], expected)
    assert post(client, "maps", point=point, axes=[1, 2]).status_code == 200

    part = section(System(parse_design(FITTED)), [np.nan, 1, -1], [1])
    assert part.evaluate([np.nan, 0, -1])[0, 0] == pytest.approx(plain_cost(None, "no", None))


def test_the_explanation_says_what_stood_in(client):
    inputs = post(client, "explain", point=[None, "yes", "abroad"]).json()["inputs"]
    found = [(each["value"], each["missing"], each["out_of_range"]) for each in inputs]
    assert found == [(30, True, False), (1, False, False), (1, False, True)]


def test_versions_are_compared_by_the_names_of_their_categories(client):
    fewer = edits.remove_category(parse_design(FITTED), 2, 0).to_dict()
    reply = post(client, "compare", fewer, against=FITTED, point=[40, 1, 0], axes=[2]).json()
    assert reply["surfaces"][1]["largest_difference"] == 0


def test_the_distance_from_the_data_passes_1_beyond_it(client):
    reply = post(client, "data-distance", point=[25, 0, 0], axes=[0], size=5).json()
    assert [distance > 1 for distance in reply["values"]] == [False, False, True, True, True]
    assert reply["at_point"] < 0.5
