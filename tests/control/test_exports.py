import csv
import io

import pytest

from it2studio.control.simulation import simulate
from tests.support.control import linear_design, transfer_function

NAME = "=50% & $x_1$ \\input{a}"
DESIGN = linear_design(
    transfer_function([1], [1, 1], dead_time=0.5),
    {"sample_time": 0.1, "kind": "pi", "integral_gain": 0.5},
    {"name": NAME, "duration": 20, "set_points": [[0, 1e-4]]},
    {"name": "strong", "duration": 20, "plant": {"gain": 50}},
)


def exported(client, kind, **more):
    body = {"design": DESIGN.to_dict(), "controllers": ["design", "pid"], "format": kind}
    return client.post("/api/v1/control/export", json=body | {"labels": {"design": "@mine"}} | more)


def rows_of(reply):
    return list(csv.DictReader(io.StringIO(reply.content.decode("utf-8-sig"))))


def test_every_sample_is_exported_with_every_digit(client):
    rows = rows_of(exported(client, "responses", scenario=1))
    assert [float(row["'@mine output"]) for row in rows] == simulate(DESIGN)[1].output.tolist()
    assert [float(row["pid control"]) for row in rows] == simulate(DESIGN, True)[1].control.tolist()
    assert rows[3]["Time (s)"] == "0.3"
    assert exported(client, "responses", scenario=2).json()["problems"][0]["path"] == "scenario"


def test_metrics_are_safe_in_a_spreadsheet(client):
    rows = rows_of(exported(client, "metrics"))
    assert [row["Scenario"] for row in rows] == ["'" + NAME] * 2 + ["strong"] * 2
    assert [row["Unstable"] for row in rows] == ["no", "no", "yes", "yes"]
    assert float(rows[0]["ITAE"]) == pytest.approx(simulate(DESIGN)[0].metrics["itae"])


def test_the_latex_table_keeps_names_as_text(client):
    text = exported(client, "latex").text
    assert r"=50\% \& \$x\_1\$ \textbackslash{}input\{a\} & @mine & " in text
    assert r"strong & @mine & \multicolumn{7}{c}{unstable} \\" in text
    assert r"\times 10^{-8}$" in text and r"Overshoot (\%)" in text
