import json

import numpy as np
import pytest

from it2studio import load
from tests.support.learning import csv_of, curved_csv, curved_rows, untidy_columns

QUICK = ("--generations", 2, "--seconds", 600, "--sets", 3)


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "curve.csv"
    path.write_text(curved_csv())
    return path


def test_writes_a_design_with_the_columns_names_and_prints_the_verdict(run_cli, table, tmp_path):
    out = tmp_path / "design.json"
    outcome = run_cli("fit", table, "--target", "y", "--out", out, *QUICK)
    assert outcome.status == 0 and "Linear regression" in outcome.stdout
    system, new = load(out), curved_rows(noise=0, seed=5)
    assert [each.name for each in system.design.inputs] == ["a", "b"]
    assert np.abs(system.evaluate(new.x)[:, 0] - new.y).mean() < 0.05

    again = tmp_path / "again.json"
    outcome = run_cli(
        "fit",
        table,
        "--target",
        "y",
        "--out",
        again,
        "--design",
        out,
        "--lock",
        "inputs[1]",
        "--json",
        *QUICK,
    )
    assert json.loads(outcome.stdout)["test_rows"] == 24
    assert load(again).design.inputs[1] == system.design.inputs[1]


def test_a_real_series_is_predicted_from_its_past(run_cli, samples, tmp_path):
    out = tmp_path / "furnace.json"
    arguments = ("--target", "CO2", "--lags", "0,1,3", "--out", out, "--json", *QUICK)
    summary = json.loads(run_cli("fit", samples / "data" / "gas-furnace.csv", *arguments).stdout)
    assert summary["target"] == "CO2(t+1)" and "InputGasRate(t-3)" in summary["inputs"]
    assert summary["verdict"]["block"] > 1 and summary["scores"]["t1"]["r_squared"] > 0.9


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--target", "z"), 'no column "z"'),
        (("--seconds", 0), "--seconds: Give a number above 0"),
        (("--lags", "one"), "--lags: Give whole numbers"),
        (("--out", "missing/design.json"), "a folder that exists"),
        (("--out", "design.fis"), "Name a .json file"),
    ],
)
def test_bad_arguments_get_one_message_and_write_nothing(
    run_cli, table, tmp_path, arguments, words
):
    outcome = run_cli("fit", table, "--target", "y", "--out", tmp_path / "d.json", *arguments)
    assert outcome.status == 1 and words in outcome.stderr
    assert list(tmp_path.iterdir()) == [table]


def test_text_columns_are_named_then_learnt_from_and_read_by_eval(run_cli, tmp_path):
    table, out = tmp_path / "costs.csv", tmp_path / "design.json"
    table.write_text(csv_of(**untidy_columns()))
    command = ("fit", table, "--target", "cost", "--out", out, "--rules", 4, *QUICK)
    assert "--text-columns" in run_cli(*command).stderr
    assert [each.name for each in load(out).design.inputs] == ["age"]

    assert run_cli(*command, "--text-columns").status == 0
    assert len(load(out).design.rules) <= 4
    table.write_text("age,smoker,region\n50,yes,east\n,no,east\n")
    lines = run_cli("eval", out, table).stdout.splitlines()[1:]
    assert [float(line.split(",")[-1]) for line in lines] == pytest.approx([130, 42], abs=5)


def test_several_targets_are_each_scored_on_the_last_dates(run_cli, tmp_path):
    rows, table, out = curved_rows(60), tmp_path / "two.csv", tmp_path / "design.json"
    table.write_text(csv_of(year=range(1950, 2010), a=rows.x[:, 0], y=rows.y, z=rows.x[:, 0] ** 2))
    options = ("--target", "y", "--target", "z", "--date", "year", "--json")
    report = json.loads(run_cli("fit", table, "--out", out, *options, *QUICK).stdout)
    assert (report["split"], report["inputs"]) == ("date", ["a"])
    assert report["other_targets"][0]["scores"]["t1"]["r_squared"] > 0.95
    assert [each.name for each in load(out).design.outputs] == ["y", "z"]


def test_four_readable_rules_beat_linear_regression_on_a_real_table(run_cli, samples, tmp_path):
    out, table = tmp_path / "charges.json", samples / "data" / "insurance.csv"
    arguments = ("--target", "charges", "--text-columns", "--rules", 4, "--readable", "--json")
    scores = json.loads(run_cli("fit", table, *arguments, "--out", out, *QUICK).stdout)["scores"]
    assert scores["t1"]["rmse"] < 0.85 * scores["linear"]["rmse"]
    rules = load(out).design.rules
    assert len(rules) <= 4 and any("smoker" in rule.antecedents for rule in rules)


def test_a_column_is_left_out_by_name_unless_the_fit_needs_it(run_cli, table, tmp_path):
    out = tmp_path / "design.json"
    command = ("fit", table, "--target", "y", "--out", out, *QUICK, "--leave-out")
    assert run_cli(*command, "A").status == 0
    assert [each.name for each in load(out).design.inputs] == ["b"]
    assert 'also asked to use "y"' in run_cli(*command, "y").stderr
    assert 'no column "c"' in run_cli(*command, "c").stderr
