import csv
import io
import json

import pytest

from it2studio import load
from tests.support.learning import curved_csv

QUICK = ("--generations", 1, "--seconds", 600, "--sets", 2)


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "curve.csv"
    path.write_text(curved_csv())
    return path


def test_eval_prints_the_fitted_interval_and_says_when_it_was_voided(run_cli, table, tmp_path):
    out = tmp_path / "design.json"
    fitted = run_cli("fit", table, "--target", "y", "--coverage", 0.8, "--out", out, *QUICK)
    assert "80% prediction interval" in fitted.stdout and "Constant band" in fitted.stdout
    printed = run_cli("eval", out, table, "--interval")
    names, first, *_ = csv.reader(io.StringIO(printed.stdout))
    found = load(out).infer([float(cell) for cell in first[:2]])
    assert names == ["a", "b", "y", "y_low", "y_high"] and "edited" not in printed.stderr
    assert [float(cell) for cell in first[3:]] == pytest.approx([*found.left[0], *found.right[0]])

    out.write_text(json.dumps(load(out).to_dict() | {"inference": {"method": "nie_tan"}}))
    printed = run_cli("eval", out, table, "--interval")
    assert printed.stdout.splitlines()[1].endswith(",,")
    assert "gives no interval" in printed.stderr and "no longer" in printed.stderr


@pytest.mark.parametrize(("coverage", "advice"), [(90, "such as 0.9"), (0.99, "needs 372")])
def test_a_coverage_that_cannot_be_given_is_refused(run_cli, table, tmp_path, coverage, advice):
    out = tmp_path / "design.json"
    outcome = run_cli("fit", table, "--target", "y", "--coverage", coverage, "--out", out)
    assert outcome.status != 0 and advice in outcome.stderr and not out.exists()
