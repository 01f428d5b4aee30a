import json
import os
import subprocess
import sys

import pytest

from it2studio.formats import open_design
from tests.support.fis import FAN
from tests.support.reference import FOLDER, reference_design


@pytest.fixture
def evaluate(run_cli, tmp_path):
    def run(text, *flags, design="pi-controller"):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        outcome = run_cli("eval", design, tmp_path / "table.csv", *flags)
        return outcome, [line.split(",") for line in outcome.stdout.splitlines()]

    return run


@pytest.mark.parametrize(
    "table", ["de,e\n-0.2,-0.3\n", "note; E ;DE\nx;-0,3;-0,2\n", "-0.2 -0.3\n", "-0.2,-0.3,9\n"]
)
def test_columns_are_matched_by_name_or_else_by_position(evaluate, table):
    outcome, (names, row) = evaluate(table)
    assert (outcome.status, names, row[:2]) == (0, ["de", "e", "du"], ["-0.2", "-0.3"])
    assert float(row[2]) == pytest.approx(-0.4394, abs=5e-5)
    assert ("in order" in outcome.stderr) == table.startswith("-")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("a,b\n1,2\n", 'no column for the input "de", "e". Its columns: "a", "b"'),
        ("1,2,3,4\n", "no column names, and 4 columns of numbers for 2 inputs"),
        ("de,e\n0,0\nNaN,0\n", 'line 3: "NaN" in "de" is not a finite number'),
        ("de,e\n0,0\n0,0\n0,0,5\n", "line 4: it has 3 cells"),
        ("de;e\n0;1,234\n", "--decimal"),
        ("", "table.csv: The file is empty"),
    ],
)
def test_a_table_that_cannot_be_used_stops_with_its_cause(evaluate, table, message):
    outcome, rows = evaluate(table)
    assert (outcome.status, rows) == (1, [])
    assert message in outcome.stderr


def test_a_row_of_totals_is_named_and_gets_an_output_only_on_request(evaluate):
    table = "run,de,e\nA,0.2,0.1\nB,0.3,0.1\nTotal,0.5,0.2\n"
    outcome, rows = evaluate(table)
    assert len(rows) == 3 and 'line 4 ("Total")' in outcome.stderr
    assert len(evaluate(table, "--keep-totals")[1]) == 4


@pytest.mark.parametrize("encoding", ["cp1252", "cp932"])
def test_output_in_a_code_page_escapes_what_the_page_lacks(tmp_path, encoding):
    design = tmp_path / "design.json"
    design.write_text(json.dumps(reference_design("gaps")).replace("x2", "é속"), encoding="utf-8")
    run = subprocess.run(
        [sys.executable, "-m", "it2studio", "check", design],
        env=os.environ | {"PYTHONIOENCODING": encoding},
        capture_output=True,
        check=True,
    )
    assert {"cp1252": "é\\uc18d", "cp932": "\\xe9\\uc18d"}[encoding] in run.stdout.decode(encoding)


def test_no_row_is_dropped(evaluate):
    outcome, rows = evaluate(
        "x1,x2\n0,0.5\n?,0\noops,0\n0,9\n", "--keep-going", design=FOLDER / "gaps.json"
    )
    assert [row[:2] for row in rows[1:]] == [["0", "0.5"], ["", "0"], ["", "0"], ["0", "9"]]
    assert [bool(row[2]) for row in rows[1:]] == [False, False, False, True]
    for note in (
        'line 3: "x1" has no value',
        "line 4",
        "No rule fires",
        "clamped, in 1 row (line 5)",
    ):
        assert note in outcome.stderr


def test_convert_goes_by_extension_and_tells_what_is_lost(run_cli, tmp_path):
    (tmp_path / "fan.fis").write_text(FAN)
    assert run_cli("convert", tmp_path / "fan.fis", tmp_path / "fan.JSON").stderr == ""
    assert run_cli("convert", tmp_path / "fan.JSON", tmp_path / "again.fis").status == 0
    assert (tmp_path / "again.fis").read_text() == FAN

    outcome = run_cli("convert", tmp_path / "fan.fis", tmp_path / "fan.t2fis")
    assert "Changed: The output method becomes centre-of-sets" in outcome.stderr
    assert open_design(tmp_path / "fan.t2fis").design.inference.method == "center_of_sets"
    run_cli("convert", "pi-controller", tmp_path / "pi.c", "--precision", "float")
    assert "typedef float real;" in (tmp_path / "pi.c").read_text()


def test_a_failed_conversion_leaves_files_as_they_were(run_cli, tmp_path):
    good, bad = tmp_path / "good.json", tmp_path / "bad.fis"
    good.write_text(text := json.dumps(reference_design("pi_controller")))
    bad.write_text(FAN.replace("trimf", "mine"))
    for source, target, message in [
        (bad, good, 'lines 18, 31, 32: The shape "mine"'),
        (good, good, "the file being read"),
        (good, tmp_path / "out.docx", "End it in .json, .fis"),
    ]:
        outcome = run_cli("convert", source, target)
        assert outcome.status == 1 and message in outcome.stderr
    assert good.read_text() == text
