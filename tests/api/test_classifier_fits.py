"""Classifiers learnt over HTTP, and validated against a table."""

import pytest

from it2studio.examples import load_example
from tests.support.learning import csv_of

QUICK = {"rules": 2, "generations": 1, "seconds": 600}
GRADES = csv_of(mark=range(0, 120, 2), grade=[1] * 30 + [2] * 30)


def upload(client, text):
    return client.post("/api/v1/datasets", content=text, params={"filename": "a.csv"}).json()


def test_coded_classes_prompt_the_question_and_are_then_learnt(client, run_jobs):
    body = {"dataset_id": upload(client, GRADES)["id"], "task": {"target": "grade"}}
    assert "Are these classes?" in client.post("/api/v1/fits/preview", json=body).json()["question"]
    body["task"]["classes"] = True
    job = client.post("/api/v1/fits", json=body | {"settings": QUICK}).json()
    run_jobs()
    result = client.get(f"/api/v1/jobs/{job['id']}").json()["result"]
    assert result["classes"] == ["1", "2"]
    assert [sum(row) for row in result["scores"]["it2"]["classification"]["confusion"]] == [6, 6]
    asked = {"design": result["models"]["t1"]["design"], "dataset_id": body["dataset_id"]}
    rules = client.post("/api/v1/interpret", json=asked).json()["rules"]
    assert rules[0]["conclusion"].startswith("then grade is ")
    assert [each["rows"] for each in rules] == pytest.approx([30, 30], abs=1)


def test_the_generated_classes_come_with_their_task(client):
    dataset = client.post("/api/v1/datasets/generated", json={"name": "fruit", "noise": 0.1}).json()
    body = {"dataset_id": dataset["id"], "task": dataset["task"]}
    shown = client.post("/api/v1/fits/preview", json=body).json()
    assert (shown["classes"], shown["rows"]) == (["ripe", "spoilt", "unripe"], 600)


def test_a_classifier_is_validated_against_the_classes_that_a_table_knows(client):
    rows = ["1.4,0.2,setosa", "6,2.2,Virginica", "6,2.2,versicolor", "4,1.2,", "4,1.2,rose"]
    dataset = upload(client, "\n".join(["petal length,petal width,species", *rows]))
    body = {"design": load_example("iris").to_dict(), "dataset_id": dataset["id"]}
    reply = client.post("/api/v1/validate", json=body).json()
    assert (reply["compared"], reply["unlabelled"], reply["foreign"]) == (3, 1, 1)
    assert reply["classification"]["confusion"] == [[1, 0, 0], [0, 0, 1], [0, 0, 1]]
    assert reply["classification"]["accuracy"] == pytest.approx(2 / 3)
    assert [(each["line"], each["actual"], each["predicted"]) for each in reply["worst"]] == [
        (4, 1, 2)
    ]
