import base64

import pytest

from tests.support.fis import FAN
from tests.support.reference import reference_design
from tests.support.sized_designs import sized_design

DESIGN = reference_design("pi_controller")


def test_import_gives_the_design_and_its_report(client):
    reply = client.post("/api/v1/import", content=FAN.replace("NumRules=2", "NumRules=3")).json()
    assert (reply["format"], len(reply["design"]["rules"])) == ("fis", 2)
    assert [(note["kind"], note["place"]) for note in reply["notes"]] == [("repaired", "line 7")]

    refused = client.post("/api/v1/import", content=FAN.replace("gaussmf", "mine"))
    assert (refused.status_code, refused.json()["problems"][0]["path"]) == (422, "line 25")


def test_the_preview_is_the_file_with_its_losses(client):
    body = {"design": DESIGN | {"name": 'Ré"g\r\n../'}, "format": "fis"}
    file, preview = (client.post(f"/api/v1/export{end}", json=body) for end in ("", "/preview"))
    assert file.headers["content-disposition"] == "attachment; filename*=UTF-8''R%C3%A9_g.fis"
    assert base64.b64decode(preview.json()["content"]) == file.content
    assert preview.json()["losses"][0]["kind"] == "outputs"
    assert preview.json()["change"].endswith("gives the same outputs.")
    assert client.post("/api/v1/export", json=body | {"part": "rules"}).status_code == 422


def test_a_table_preview_can_be_corrected(client):
    table = "Run 1\nE;kind;de\n1,234;a;?\n2,500;b;7\n"

    def preview(**query):
        return client.post("/api/v1/tables/preview", content=table, params=query).json()

    first = preview(expected=["de", "e", "other"])
    assert (first["matches"], first["understood"]["skip_rows"]) == (["de", "E", None], 1)
    assert "could be 1234 or 1.234" in first["columns"][0]["doubt"]
    assert [row["line"] for row in first["left_out"]] == [3]
    assert preview(decimal=",")["rows"][1] == {"line": 4, "cells": [2.5, "b", 7]}
    assert preview(encoding="rot13")["problems"][0]["path"] == "encoding"


def test_a_design_is_evaluated_on_chosen_columns(client):
    file = base64.b64encode(b"a,b\n-0.3,-0.2\nbad,0\n").decode()
    body = {"design": DESIGN, "file": file, "columns": ["b", "a"]}
    reply = client.post("/api/v1/tables/evaluate", json=body).json()
    assert reply["rows"][0]["cells"] == pytest.approx([-0.2, -0.3, -0.4394], abs=5e-5)
    assert (reply["left_out_count"], reply["csv"].splitlines()[2]) == (1, "0,,")
    for wrong in ({"columns": ["a"]}, {"columns": None}, {"file": "é"}):
        assert client.post("/api/v1/tables/evaluate", json=body | wrong).status_code == 422


def test_too_much_work_is_refused(client):
    request = {"design": sized_design(sets=100, method="wu_mendel"), "format": "csv", "steps": 401}
    reply = client.post("/api/v1/export", json=request)
    assert reply.status_code == 422 and "20 s of work" in reply.json()["message"]
