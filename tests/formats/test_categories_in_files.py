"""Categories, missing values and far points in tables, checks and exported files."""

import csv
import io

import numpy as np
import pytest

from it2studio.analysis.checking import findings_of
from it2studio.analysis.data_summary import with_data_summary
from it2studio.analysis.rule_types import with_rule_type
from it2studio.design import edits, parse_design
from it2studio.formats.exporting import MEDIA_TYPES, ExportOptions, export_design
from it2studio.formats.reading import read_design
from it2studio.formats.rule_text import forms_for, read_rule_text, write_rule_text
from it2studio.formats.tables import read_table
from it2studio.formats.tables.evaluation import evaluate_table
from tests.support.categories import holding, plain_cost, premium


@pytest.fixture(scope="module")
def design():
    rows = [[age, "no", "east"] for age in np.linspace(20, 30, 40)]
    return with_data_summary(parse_design(premium()), rows)


def evaluated(design, text):
    names = [variable.name for variable in design.inputs]
    return evaluate_table(design, read_table(text.encode(), "t.csv", expected=names))


def test_a_table_is_answered_for_and_flagged(design):
    text = (
        "region,smoker,age\nnorth,yes,\nabroad,No,25\nNA,no,58\nwest,,25\nwest,no,x\nnorth,yes,24\n"
    )
    results = evaluated(design, text)
    rows = list(results.rows())[1:]
    expected = [(None, "yes", "north"), (25, "no", "abroad"), (58, "no", None)]
    assert [row[3] for row in rows[:3]] == pytest.approx([plain_cost(*row) for row in expected])
    assert rows[1][:3] == [25, "No", "abroad"]
    assert [(row.line, row.marked) for row in results.left_out] == [(5, True), (6, False)]
    assert results.notes == [
        '"age" is missing, and taken as 30, in 1 row (line 2).',
        '"region" is an unseen category ("abroad"), and taken as "east", in 1 row (line 3).',
        '"region" is missing, and taken as "east", in 1 row (line 4).',
        "The inputs are far from the data that the design was fitted to, so the outputs are "
        "guesses, in 1 row (line 4).",
    ]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("25,yes,west\n30,no,north\n", [(25, "yes", "west"), (30, "no", "north")]),
        ("age,smoker,region\n,yes,west\n", [(None, "yes", "west")]),
        ("age,smoker,region\n,yes,\nnan,no,\n", [(None, "yes", None), (None, "no", None)]),
        ("smoker,age,region\nno,25,west\nno,,\n", [(25, "no", "west"), (None, "no", None)]),
        (
            "age,smoker,region\n,no,north\n25,yes,west\n",
            [(None, "no", "north"), (25, "yes", "west")],
        ),
    ],
)
def test_rows_without_numbers_are_rows(design, text, rows):
    assert evaluated(design, text).outputs[:, 0] == pytest.approx([plain_cost(*r) for r in rows])


def test_a_title_is_no_row_but_a_first_row_with_a_faulty_number_is(design):
    text = "Premiums,by region,\nsmoker,region,age\nno,west,about 30\nno,east,25\n"
    assert [row.line for row in evaluated(design, text).left_out] == [3]


def test_rules_as_text_name_the_categories(design):
    text = write_rule_text(design, forms_for(design)[0])
    assert "smoker is yes" in text
    assert read_rule_text(design, text).design == design
    assert (
        "no slope"
        in read_rule_text(design, "if age is old then cost is 2*smoker").problems[0].message
    )


def test_a_category_may_be_called_none_or_by_a_number(design):
    changed = edits.rename_category(edits.rename_category(design, 2, 0, "None"), 1, 1, "0")
    results = evaluated(changed, "age,smoker,region\n25,0,None\n")
    assert results.outputs[0, 0] == pytest.approx(plain_cost(25, "yes", "north"))
    assert not results.notes


def test_there_is_no_gap_or_jump_between_categories(design):
    assert not {"gap", "jump"} & {finding.kind for finding in findings_of(design)}


def test_a_category_without_a_rule_is_a_gap_that_can_be_mended():
    document = premium()
    document["rules"] = [
        {"if": {"region": name}, "then": {"cost": 1}} for name in ("poles", "west")
    ]
    design = parse_design(document)
    [gap] = [finding for finding in findings_of(design) if finding.kind in ("gap", "jump")]
    assert gap.message == "No rule fires where region is east."
    assert gap.fix.label == "Make a set for east and add the missing rules"
    assert not np.isnan(gap.fix.apply(design).evaluate([30, "no", "east"]))


def test_every_fix_and_conversion_keeps_the_categories(design):
    document = design.to_dict()
    document["inputs"][2]["sets"] += [holding(f"S{number}", "east") for number in range(8)]
    crowded = edits.blur(parse_design(document), 0.3)
    fixed = [finding.fix.apply(crowded) for finding in findings_of(crowded) if finding.fix]
    assert len(fixed) >= 4
    for each in (*fixed, with_rule_type(crowded, "mamdani")[0]):
        assert each.inputs[1] == design.inputs[1]


@pytest.mark.parametrize("file_format", ["fis", "t2fis"])
def test_fis_numbers_the_categories_and_says_so(design, file_format):
    exported = export_design(design, file_format)
    said = " ".join(loss.message for loss in exported.losses)
    assert '"smoker" takes a number: 0 for "no", 1 for "yes".' in said
    assert "stand-in for a missing value is dropped" in said
    assert "where the data lay" in said
    points = [[33, smoker, region] for smoker in range(2) for region in range(4)]
    found = read_design(exported.content).design.evaluate(points)
    np.testing.assert_allclose(found, design.evaluate(points))


@pytest.mark.parametrize("file_format", sorted(set(MEDIA_TYPES) - {"png", "pdf", "zip", "st", "m"}))
def test_every_format_names_the_categories_or_their_sets(design, file_format):
    options = ExportOptions(axes=("age", "region"), steps=5)
    assert b"west" in export_design(design, file_format, options).content


def test_a_surface_has_a_row_for_each_category(design):
    options = ExportOptions(axes=("region",), held={"smoker": 1})
    _, *rows = csv.reader(io.StringIO(export_design(design, "csv", options).content.decode()))
    age = design.data.typical["age"]
    assert [row[1:3] for row in rows] == [["yes", name] for name in design.inputs[2].categories]
    assert [float(r[3]) for r in rows] == pytest.approx([plain_cost(age, *r[1:3]) for r in rows])
