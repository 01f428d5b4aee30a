import numpy as np
import pytest

from it2studio import load
from it2studio.examples import load_example
from tests.support.learning import csv_of, curved_csv, untidy_columns

QUICK = {"generations": 3, "seconds": 600, "sets": 3}


def upload(client, text=None, **query):
    reply = client.post(
        "/api/v1/datasets", content=text or curved_csv(), params={"filename": "curve.csv", **query}
    )
    assert reply.status_code == 201, reply.text
    return reply.json()


def start(client, dataset, **changes):
    body = {"dataset_id": dataset["id"], "task": dataset["task"], "settings": QUICK}
    return client.post("/api/v1/fits", json=body | changes)


@pytest.mark.on_postgresql_too
def test_a_table_is_kept_once_and_comes_back_as_it_was_sent(client):
    text = curved_csv().replace(",", ";").replace(".", ",")
    dataset = upload(client, text)
    assert (dataset["row_count"], dataset["task"]["target"]) == (120, "y")
    assert upload(client, text)["id"] == dataset["id"]
    path = f"/api/v1/datasets/{dataset['id']}"
    assert client.get(f"{path}/file").text == text
    assert client.delete(path).status_code == 204
    assert client.get("/api/v1/datasets").json()["datasets"] == []


@pytest.mark.on_postgresql_too
def test_a_table_is_private_until_it_is_shared_with_a_design(hosted_client):
    owner, viewer = hosted_client(), hosted_client()
    design = {"design": load_example("pi-controller").to_dict()}
    own, foreign = (
        each.post("/api/v1/designs", json=design).json()["id"] for each in (owner, viewer)
    )
    dataset = upload(owner)
    path = f"/api/v1/datasets/{dataset['id']}"

    def seen():
        listed = viewer.get("/api/v1/datasets", params={"design_id": own}).json()["datasets"]
        replies = viewer.get(path), viewer.get(f"{path}/file"), start(viewer, dataset)
        return len(listed), *(reply.status_code for reply in replies)

    assert seen() == (0, 404, 404, 404)
    assert owner.put(f"{path}/sharing", json={"design_id": own}).status_code == 204
    assert owner.put(f"{path}/sharing", json={"design_id": foreign}).status_code == 403
    assert seen() == (1, 200, 200, 202)
    assert viewer.get("/api/v1/datasets").json()["datasets"] == []
    assert viewer.put(f"{path}/sharing", json={"design_id": foreign}).status_code == 404
    assert viewer.delete(path).status_code == 404
    owner.put(f"{path}/sharing", json={"design_id": None})
    assert seen() == (0, 404, 404, 404)


def test_a_hosted_visitors_tables_have_a_quota(make_client):
    client = make_client(hosted=True, max_library_megabytes=1)
    request = {"name": "friedman", "rows": 12_000}
    assert client.post("/api/v1/datasets/generated", json=request).status_code == 413


def test_a_fit_runs_as_a_job_and_its_worst_rows_can_be_checked_against_the_file(client, run_jobs):
    started = start(client, upload(client))
    assert started.status_code == 202
    assert started.json()["title"] == "y from curve.csv: most accurate"
    run_jobs()
    job = client.get(f"/api/v1/jobs/{started.json()['id']}").json()
    result = job["result"]
    assert list(result["scores"]) == ["linear", "t1", "t1_longer", "it2"]
    assert set(job["detail"]["history"]) == {"t1", "it2", "t1_longer"}

    model = result["models"]["it2"]
    errors = np.subtract(result["actual"], model["predicted"])
    assert np.sqrt(np.mean(errors**2)) == pytest.approx(result["scores"]["it2"]["rmse"])
    worst = model["worst"][0]
    line = curved_csv().splitlines()[worst["line"] - 1]
    assert [*worst["inputs"], worst["actual"]] == list(map(float, line.split(",")))
    again = load(model["tested_design"]).evaluate([worst["inputs"]])[0, 0]
    assert abs(worst["actual"] - again) == pytest.approx(np.abs(errors).max())


def test_generated_data_comes_with_its_task(client):
    request = {"name": "mackey-glass", "noise": 0.1, "rows": 200}
    dataset = client.post("/api/v1/datasets/generated", json=request).json()
    assert dataset["name"] == "Mackey-Glass series, 10% noise.csv"
    assert start(client, dataset).json()["title"].startswith("x(t+6) from")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"task": {"target": "note"}}, "only one class"),
        ({"task": {"target": "flat"}}, "constant"),
        ({"settings": {"method": "centroid"}}, "Wang-Mendel"),
        (
            {
                "design": load_example("pi-controller").to_dict(),
                "task": {"target": "y", "inputs": ["a"]},
            },
            "one column for each",
        ),
    ],
)
def test_a_fit_that_cannot_work_is_refused_before_it_is_queued(client, changes, words):
    header, *lines = curved_csv().splitlines()
    dataset = upload(
        client, "\n".join([f"note,flat,{header}", *(f"ok,1,{line}" for line in lines)])
    )
    reply = start(client, dataset, **changes)
    assert reply.status_code == 422 and words in reply.json()["message"]
    assert client.get("/api/v1/jobs").json()["jobs"] == []


def test_a_fit_whose_table_was_deleted_says_so(client, run_jobs):
    dataset = upload(client)
    job = start(client, dataset).json()
    client.delete(f"/api/v1/datasets/{dataset['id']}")
    run_jobs()
    job = client.get(f"/api/v1/jobs/{job['id']}").json()
    assert job["status"] == "failed" and "deleted" in job["message"]


def test_a_preview_gives_each_columns_role_and_the_fit_follows_it(client, run_jobs):
    columns = untidy_columns()
    dataset = upload(client, csv_of(**columns, tax=columns["cost"] / 5))
    task = {"target": "cost", "text_columns": True}

    def previewed(**changes):
        body = {"dataset_id": dataset["id"], "task": task | changes}
        return client.post("/api/v1/fits/preview", json=body).json()

    shown = previewed()
    assert [(each["kind"], each["role"], each["missing"]) for each in shown["columns"]] == [
        ("id", "left_out", 0),
        ("number", "input", 5),
        ("category", "input", 0),
        ("category", "input", 0),
        ("number", "target", 0),
        ("number", "input", 0),
    ]
    assert (shown["rows"], shown["columns"][0]["reason"]) == (200, "It is an id.")
    assert "give the target away" in shown["columns"][-1]["warning"]
    assert previewed(target="smoker")["classes"] == ["no", "yes"]

    job = start(client, dataset, task=task | {"more_targets": ["tax"]}).json()
    run_jobs()
    result = client.get(f"/api/v1/jobs/{job['id']}").json()["result"]
    assert (result["inputs"], result["categories"]["smoker"]) == (list(columns)[1:4], ["no", "yes"])
    (tax,) = result["other_targets"]
    errors = np.subtract(tax["actual"], tax["models"]["it2"]["predicted"])
    assert np.sqrt(np.mean(errors**2)) == pytest.approx(tax["scores"]["it2"]["rmse"])


def test_a_readable_fit_gives_a_size_curve_whose_designs_can_be_saved(client, run_jobs):
    started = start(client, upload(client), settings=QUICK | {"readable": True, "rules": 3})
    run_jobs()
    result = client.get(f"/api/v1/jobs/{started.json()['id']}").json()["result"]
    assert [each["rules"] for each in result["sizes"]] == [2, 2, 3, 3]
    assert result["sentence"].endswith(result["verdict"]["where"])
    saved = client.post("/api/v1/designs", json={"design": result["sizes"][0]["design"]})
    assert saved.status_code == 201


def test_too_few_rows_are_told_what_their_coverage_needs(client):
    text = "x,y\n" + "".join(f"{n * 7 % 12 / 2},{n * n / 3}\n" for n in range(12))
    table = client.post("/api/v1/datasets", content=text, params={"filename": "t.csv"}).json()
    body = {"dataset_id": table["id"], "task": {"target": "y"}, "settings": {"coverage": 0.9}}
    assert "it needs 37 or more" in client.post("/api/v1/fits", json=body).text
