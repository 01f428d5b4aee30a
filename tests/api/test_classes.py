"""Classifiers over HTTP."""

import base64

import numpy as np

import it2studio
from it2studio.api.responses import PIECE_VALUES
from tests.support.classes import halves, iris

TABLE = b"x,Kind\n1,low\n3,high\n5,High\n9,other\nbad,low\n2,\n"


def post(client, route, **body):
    reply = client.post(f"/api/v1/{route}", json=body)
    assert reply.status_code == 200, reply.text
    return reply.json()


def test_evaluate_gives_labels_beside_the_scores(client):
    reply = post(client, "evaluate", design=halves(), inputs=[[1], [3], [9]])
    assert reply["outputs"] == reply["probabilities"] == [[1, 0], [0.5, 0.5], [None, None]]
    assert (reply["labels"], reply["undecided"]) == (["low", "low", None], [False, True, False])
    other = it2studio.load("pi-controller").to_dict()
    assert "labels" not in post(client, "evaluate", design=other, inputs=[[0, 0]])


def test_a_reply_in_pieces_has_its_labels(client):
    pairs = PIECE_VALUES // 20
    reply = post(client, "evaluate", design=halves(), inputs=[[5], [9]] * pairs)
    assert reply["labels"] == ["high", None] * pairs


def test_a_surface_has_the_regions_that_classify_gives(client):
    reply = post(client, "surface", design=iris(), point=[4.9, 1.7], axes=[0, 1], size=21)
    across, up = reply["axes"]
    found = it2studio.load(iris()).classify([[x, y] for y in up for x in across])
    assert np.take(found.classes, np.ravel(reply["winners"])).tolist() == found.labels.tolist()
    assert found.undecided.any()
    assert (np.ravel(reply["clearance"]) <= 0).tolist() == found.undecided.tolist()
    decision = reply["at_point"]["decision"]
    assert (decision["label"], decision["undecided"]) == ("virginica", True)


def test_a_table_is_labelled_and_its_own_classes_are_given_back(client):
    file = base64.b64encode(TABLE).decode()
    reply = post(client, "tables/evaluate", design=halves(), file=file)
    assert reply["names"] == ["x", "kind", "undecided", "P(low)", "P(high)"]
    assert reply["rows"][1]["cells"] == [3, "low", "true", 0.5, 0.5]
    assert reply["rows"][3]["cells"] == [9, "", "", "", ""]
    assert 'The label agrees with the column "Kind" in 2 of 4 rows.' in reply["notes"]
    rows = reply["labelled"]
    pairs = sorted(zip(rows["points"], rows["classes"], strict=True))
    assert pairs == [([1], 0), ([3], 1), ([5], 1), ([9], -1)]


def test_rows_come_from_the_stored_table_that_fits_and_keep_a_rare_class(client):
    assert post(client, "labelled-rows", design=halves(), dataset_id="gone")["labelled"] is None
    tables = {
        "mine.csv": b"x,kind\n5,high\n" + b"1,low\n" * 5000,
        "other.csv": b"y,kind\n1,a\n2,b\n",
    }
    for name, content in tables.items():
        last = client.post(f"/api/v1/datasets?filename={name}", content=content).json()
    reply = post(client, "labelled-rows", design=halves(), dataset_id=last["id"])
    rows = reply["labelled"]
    assert (reply["name"], rows["row_count"]) == ("mine.csv", 5001)
    assert rows["classes"].count(1) == 1 and len(rows["points"]) < 700
