import csv
from dataclasses import replace

import pytest

from it2studio.learning import fitting
from tests.support.learning import csv_of


def test_coded_classes_are_learnt_when_asked_for_and_eval_gives_their_labels(run_cli, tmp_path):
    table, out = tmp_path / "marks.csv", tmp_path / "design.json"
    table.write_text(csv_of(mark=[*range(0, 40, 2), *range(60, 100, 2)], grade=[1] * 20 + [7] * 20))
    options = ("--rules", 2, "--generations", 1, "--seconds", 600, "--out", out)
    outcome = run_cli("fit", table, "--target", "grade", "--classes", *options)
    assert "Logistic regression" in outcome.stdout and "Log loss" in outcome.stdout
    rows = csv.DictReader(run_cli("eval", out, table).stdout.splitlines())
    assert [row["grade"] for row in rows] == ["1"] * 20 + ["7"] * 20


@pytest.mark.parametrize("has_it2", [True, False])
def test_says_whether_the_it2_that_was_asked_for_is_written(
    run_cli, tmp_path, monkeypatch, has_it2
):
    if not has_it2:
        fit = fitting.fit
        monkeypatch.setattr(fitting, "fit", lambda *given: replace(fit(*given), it2=None))
    table, out = tmp_path / "marks.csv", tmp_path / "design.json"
    table.write_text(csv_of(mark=range(40), grade=["fail"] * 20 + ["pass"] * 20))
    options = ("--rules", 2, "--generations", 1, "--seconds", 600, "--out", out)
    outcome = run_cli("fit", table, "--target", "grade", "--keep", "it2", *options)
    assert outcome.stdout.endswith("It is the IT2.\n" if has_it2 else "It is the T1.\n")
    assert ("No IT2 was made" in outcome.stderr) != has_it2
