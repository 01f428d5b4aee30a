"""The summary of a fitted design's rows: what it flags, what it holds, and how edits keep it."""

import json

import numpy as np
import pytest

from it2studio.analysis.data_summary import with_data_summary
from it2studio.design import edits, parse_design
from it2studio.engine.data_distance import distance_from_data
from it2studio.engine.points import typical_point
from it2studio.errors import InputError
from tests.support.categories import ROWS, premium


def summarised(x):
    inputs = [
        {
            "name": f"x{number}",
            "range": [float(np.nanmin(v)), float(np.nanmax(v)) + 1e-9],
            "sets": [],
        }
        for number, v in enumerate(x.T)
    ]
    bare = {"format": 1, "name": "", "outputs": [{"name": "y", "range": [0, 1]}], "rules": []}
    return with_data_summary(parse_design(bare | {"inputs": inputs}), x)


def correlated(rng, rows):
    return rng.uniform(-1, 1, (rows, 1)) + rng.normal(0, 0.05, (rows, 3)), [0.7, -0.7, 0]


def clustered(rng, rows):
    corners = np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]])
    return rng.choice(corners, rows) + rng.normal(0, 0.1, (rows, 2)), [0, 0]


def ring(rng, rows):
    angle = rng.uniform(0, 2 * np.pi, rows)
    return np.c_[np.cos(angle), np.sin(angle)] + rng.normal(0, 0.05, (rows, 2)), [0, 0]


def wide(rng, rows):
    x = rng.normal(size=(rows, 3)) @ rng.normal(size=(3, 64)) + rng.normal(0, 0.1, (rows, 64))
    return x, x.std(axis=0)


@pytest.mark.parametrize("make", [correlated, clustered, ring, wide])
@pytest.mark.parametrize(("scale", "offset"), [(1, 0), (1e-7, 0), (30, 1e6)])
def test_a_point_within_every_range_is_far_and_new_rows_are_not(make, scale, offset):
    x, outsider = (scale * np.array(each) + offset for each in make(np.random.default_rng(0), 1200))
    design = summarised(x[:600])
    assert not design.infer(outsider).out_of_range.any()
    assert design.far_from_data([outsider, typical_point(design)]).tolist() == [True, False]
    assert design.far_from_data(x[600:]).mean() < 0.02
    assert len(json.dumps(design.to_dict()["data"], separators=",:")) < 8000


def test_the_distance_is_mahalanobis_over_the_values_that_are_known():
    x, _ = correlated(np.random.default_rng(1), 300)
    x[::7, 1] = np.nan
    design = summarised(x)
    clusters = np.array(list(design.data.clusters.values())).swapaxes(0, 1)
    for point in np.array([[0.3, -0.2, 0.5], [0.3, np.nan, 0.5], [np.nan, 2, np.nan]]):
        known = ~np.isnan(point)
        squares = [
            (point[known] - each[:, 0])
            @ np.linalg.inv(np.diag(each[:, 1] ** 2) + each[:, 2:] @ each[:, 2:].T)
            @ (point[known] - each[:, 0])
            for each in clusters[:, known]
        ]
        expected = np.sqrt(min(squares)) / design.data.limit
        assert distance_from_data(design, point[None])[0] == pytest.approx(expected)


def test_edits_keep_the_distances():
    x, _ = correlated(np.random.default_rng(2), 300)
    design, points = summarised(x), np.random.default_rng(3).uniform(-1, 1, (20, 3))
    low, high = design.inputs[0].range
    changed = edits.set_range(design, "inputs", 0, (100 * low + 5, 100 * high + 5))
    changed = edits.add_variable(edits.rename_variable(changed, "inputs", 0, "cm"), "inputs")
    moved = np.c_[100 * points[:, 0] + 5, points[:, 1:], np.full(20, 9)]
    assert distance_from_data(changed, moved) == pytest.approx(distance_from_data(design, points))
    assert typical_point(changed)[0] == pytest.approx(100 * typical_point(design)[0] + 5)

    points[:, 1] = np.nan
    fewer = distance_from_data(edits.remove_variable(design, "inputs", 1), points[:, ::2])
    assert fewer == pytest.approx(distance_from_data(design, points))


def test_the_typical_row_names_the_commonest_category():
    design = with_data_summary(parse_design(premium()), ROWS + [[41, "yes", "west"]] * 60)
    assert design.data.typical == {"age": 41, "smoker": "yes", "region": "west"}
    assert edits.rename_category(design, 1, 1, "often").data.typical["smoker"] == "often"
    assert typical_point(edits.remove_category(design, 2, 3)) == [41, 1, 0]


@pytest.mark.parametrize("rows", [1, 9, 10, 60])
def test_few_or_equal_rows_are_not_far_from_themselves(rows):
    x = np.c_[np.ones(rows), np.arange(rows) % 2]
    assert not summarised(x).far_from_data(x).any()


@pytest.mark.parametrize(
    "change",
    [
        {"typical": {"height": 1}},
        {"typical": {"smoker": 1}},
        {"clusters": {"smoker": [[0, 1]]}},
        {"clusters": {"age": [[30, 0]]}},
        {"clusters": {"age": [[30, 1], [40, 1, 2]]}},
    ],
)
def test_a_summary_that_does_not_fit_is_refused(change):
    data = {"rows": 20, "typical": {}, "clusters": {}, "limit": 3} | change
    with pytest.raises(InputError, match=r"^data"):
        parse_design(premium() | {"data": data})
