import base64
import json

from it2studio.design import parse_design
from it2studio.formats.tables import read_table
from it2studio.learning.prepare.table_rows import rows_from_table
from it2studio.learning.settings import Task
from tests.support.categories import plain_cost, premium

QUICK = {"generations": 1, "seconds": 600}


def assign(client, **more):
    brief = {"title": "Week 3", "design": premium(), "goals": [{"kind": "no_gaps"}], **more}
    return f"/api/v1/assignments/{client.post('/api/v1/assignments', json=brief).json()['id']}"


def test_the_teachers_table_is_fitted_within_the_locks(client):
    design = premium()
    names = [each["name"] for each in (*design["inputs"], design["outputs"][0])]
    lines = [",".join(names), *(f"{20 + n},{n % 2},{n % 4},{100 + 7 * n}" for n in range(40))]
    route = assign(client, table={"file": base64.b64encode("\n".join(lines).encode()).decode()})

    dataset = client.post(f"{route}/dataset").json()
    assert client.post(f"{route}/dataset").json()["id"] == dataset["id"]
    assert dataset["rows"][1]["cells"] == [21, "yes", "east", 107]

    body = {"dataset_id": dataset["id"], "task": dataset["task"], "design": design}
    job = client.post("/api/v1/fits", json=body | {"settings": QUICK, "locked": ["inputs.0"]})
    assert job.json()["settings"]["settings"]["locks"] == ["inputs[0]"], job.text
    refusal = client.post("/api/v1/fits", json=body | {"locked": ["inputs.0", "consequents"]})
    assert "Everything is locked" in refusal.json()["message"]


def test_a_table_names_its_categories_even_if_the_names_are_numbers(client):
    design = json.loads(json.dumps(premium()).replace('"no"', '"2"').replace('"yes"', '"1"'))
    rows = [(20, "yes", "west"), (60, "no", "east"), (60, "yes", "north")]
    lines = [f"{a},{1 + (s == 'no')},{r},{plain_cost(a, s, r):.17g}" for a, s, r in rows]
    text = "\n".join(["age,smoker,region,cost", *lines])
    table = {"file": base64.b64encode(text.encode()).decode()}
    goals = [{"kind": "table_error", "at_most": 1e-9}]
    route = assign(client, design=design, goals=goals, table=table)

    assert client.post(f"{route}/check", json={"design": design}).json()["results"][0]["met"]
    assert client.get(f"{route}/table").text.splitlines()[1:3] == ["20,1,west,10", "60,2,east,30"]
    design["inputs"][2]["categories"].reverse()
    assert client.patch(route, json={"design": design}).json()["problems"][0]["path"] == "table"


def test_an_assignment_without_a_table_says_so(client):
    assert "has no table" in client.post(f"{assign(client)}/dataset").json()["message"]


def test_names_that_a_spreadsheet_would_take_for_formulas_are_fitted_and_read_back(client):
    text = json.dumps(premium()).replace('"yes"', '"+ve"').replace('"no"', '"-ve"')
    design = json.loads(text.replace('"age"', '"+age"').replace('"cost"', '"-cost"'))
    lines = ["+age,smoker,region,-cost", *(f"{20 + n},{n % 2},{n % 4},{n * n}" for n in range(40))]
    table = {"file": base64.b64encode("\n".join(lines).encode()).decode()}
    route = assign(client, design=design, table=table)

    dataset = client.post(f"{route}/dataset").json()
    file = client.get(f"/api/v1/datasets/{dataset['id']}/file").content
    assert b"'+ve" in file
    rows = rows_from_table(read_table(file), Task(**dataset["task"]), parse_design(design))
    assert rows.x[:, 1].tolist() == [0, 1] * 20
    body = {"dataset_id": dataset["id"], "task": dataset["task"], "design": design}
    assert client.post("/api/v1/fits", json=body | {"settings": QUICK}).is_success
    again = assign(client, design=design, table={"file": base64.b64encode(file).decode()})
    assert client.get(f"{again}/table").text == client.get(f"{route}/table").text
