import csv

from tests.support.learning import csv_of


def test_coded_classes_are_learnt_when_asked_for_and_eval_gives_their_labels(run_cli, tmp_path):
    table, out = tmp_path / "marks.csv", tmp_path / "design.json"
    table.write_text(csv_of(mark=[*range(0, 40, 2), *range(60, 100, 2)], grade=[1] * 20 + [7] * 20))
    options = ("--rules", 2, "--generations", 1, "--seconds", 600, "--out", out)
    outcome = run_cli("fit", table, "--target", "grade", "--classes", *options)
    assert "Logistic regression" in outcome.stdout and "Log loss" in outcome.stdout
    rows = csv.DictReader(run_cli("eval", out, table).stdout.splitlines())
    assert [row["grade"] for row in rows] == ["1"] * 20 + ["7"] * 20
