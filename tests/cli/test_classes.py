"""``eval`` with a classifier."""

import json

from tests.support.classes import halves


def evaluated(run_cli, folder, design, table):
    (folder / "d.json").write_text(json.dumps(design))
    (folder / "t.csv").write_text(table)
    done = run_cli("eval", folder / "d.json", folder / "t.csv")
    assert done.status == 0, done.stderr
    return done.stdout, done.stderr


def test_the_label_stands_under_the_targets_name(run_cli, tmp_path):
    out, err = evaluated(run_cli, tmp_path, halves(), "x\n1\n3\n9\n")
    assert out == "x,kind,undecided,P(low),P(high)\n1,low,false,1,0\n3,low,true,0.5,0.5\n9,,,,\n"
    assert "undecided, as another class may score as high, in 1 row (line 3)" in err
    assert "the label is empty, in 1 row (line 4)" in err


def test_no_name_clashes_or_becomes_a_formula(run_cli, tmp_path):
    design = halves(("=1+1", "undecided", "-1"), target="undecided")
    out, _ = evaluated(run_cli, tmp_path, design, "x\n1\n5\n")
    assert out.splitlines() == [
        "x,undecided,undecided_,P(=1+1),P(undecided),P(-1)",
        "1,'=1+1,false,1,0,0",
        "5,undecided,false,0,1,0",
    ]


def test_a_table_without_names_may_end_in_its_numbered_classes(run_cli, tmp_path):
    out, err = evaluated(run_cli, tmp_path, halves(("1", "2", "3")), "1,1\n5,2\n6,3\n")
    assert [line.split(",")[1] for line in out.splitlines()] == ["kind", "1", "2", "2"]
    assert "in 2 of 3 rows" in err
