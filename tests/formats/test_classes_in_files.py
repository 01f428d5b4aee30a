"""Classifiers as code, as rule text and in other programs' files."""

import ctypes
import json

import numpy as np
import pytest

from it2studio.design import parse_design
from it2studio.formats.code import write_c, write_javascript, write_python
from it2studio.formats.exporting import ExportOptions, export_design
from it2studio.formats.rule_text.reading import read_rule_text
from it2studio.formats.rule_text.writing import forms_for, write_rule_text
from tests.support.classes import AWKWARD, halves, iris, random_classifier
from tests.support.exports import in_c, needs_gcc, needs_node, run
from tests.support.random_designs import random_points

DESIGNS = [
    iris(),
    halves(AWKWARD[3:5]),
    random_classifier(1, AWKWARD),
    random_classifier(2, method="nie_tan"),
    random_classifier(3, method="weighted_sum"),
]
POINTS = [random_points(each, 40) for each in DESIGNS]
POINTS[1] += [[3], [9]]  # A tie and a gap.
UNDECIDED = 16


def expect_the_engines(number, labels, probabilities, undecided, tolerance=1e-9):
    expected = parse_design(DESIGNS[number]).classify(POINTS[number])
    assert list(labels) == expected.labels.tolist()
    assert list(undecided) == expected.undecided.tolist()
    found = np.array(probabilities, float)
    np.testing.assert_allclose(found, expected.probabilities, atol=tolerance)


@needs_gcc
@pytest.mark.parametrize(("precision", "count"), [("double", len(DESIGNS)), ("float", 2)])
def test_c_gives_the_label(tmp_path, precision, count):
    in_c(DESIGNS[:count], tmp_path, precision)
    library = ctypes.CDLL(str(tmp_path / "all.so"))
    dtype = np.float64 if precision == "double" else np.float32
    for number, design in enumerate(DESIGNS[:count]):
        name_of, rows = library[f"d{number}_class_name"], []
        name_of.restype = ctypes.c_char_p
        for point in np.array(POINTS[number], dtype):
            label, shares = ctypes.c_int(), np.empty(len(design["outputs"]), dtype)
            flags = library[f"d{number}_classify"](point.ctypes, ctypes.byref(label), shares.ctypes)
            rows.append((name_of(label).decode() or None, shares, bool(flags & UNDECIDED)))
        tolerance = 1e-9 if precision == "double" else 1e-4
        expect_the_engines(number, *zip(*rows, strict=True), tolerance)


@needs_gcc
def test_the_c_self_test_notices_a_wrong_label(tmp_path):
    source = write_c(parse_design(iris())).replace("*label = winner;", "*label = 0;")
    (tmp_path / "wrong.c").write_text(source)
    run("gcc", "-shared", "-fPIC", "-o", "wrong.so", "wrong.c", "-lm", folder=tmp_path)
    assert ctypes.CDLL(str(tmp_path / "wrong.so")).iris_species_self_test() > 0


def test_python_gives_the_label_and_tests_it():
    for number, design in enumerate(DESIGNS):
        module = {"__name__": "exported"}
        exec(write_python(parse_design(design)), module)
        assert module["self_test"]()
        expect_the_engines(number, *module["classify"](POINTS[number]))
        module["decide"] = lambda *_: (["wrong"], None, [False])
        assert not module["self_test"]()


@needs_node
def test_javascript_gives_the_label(tmp_path):
    for number, design in enumerate(DESIGNS):
        (tmp_path / f"d{number}.mjs").write_text(write_javascript(parse_design(design)), "utf-8")
    script = f"""for (const [number, rows] of {json.dumps(POINTS)}.entries()) {{
        const {{ classify, selfTest }} = await import(`./d${{number}}.mjs`);
        console.log(JSON.stringify([selfTest(), classify(rows)]));
    }}"""
    (tmp_path / "main.mjs").write_text(script)
    replies = list(map(json.loads, run("node", "main.mjs", folder=tmp_path).splitlines()))
    assert [passed for passed, _ in replies] == [True] * len(DESIGNS)
    for number, (_, found) in enumerate(replies):
        expect_the_engines(number, **found)


@pytest.mark.parametrize("seed", range(12))
def test_every_form_of_rule_text_reads_back(seed):
    document = random_classifier(seed, [*AWKWARD, "kind", "two words"])
    if seed % 2:
        shares = [rule["then"] for rule in document["rules"]] + [{"3": 0}]
        rules = [rule | {"then": then} for rule, then in zip(iris()["rules"], shares, strict=False)]
        document |= {"inputs": iris()["inputs"], "rules": rules}
    design = parse_design(document)
    assert "grid" in forms_for(design) or not seed % 2
    for form in forms_for(design):
        reading = read_rule_text(design, text := write_rule_text(design, form))
        assert not reading.problems, text
        assert reading.design.rules == design.rules, text


@pytest.mark.parametrize(
    ("typed", "shares"),
    [
        ("virginica", [0, 0, 1]),
        ("species is Virginica, with weight 1", [0, 0, 1]),
        ("0,2 setosa and 0.8*virginica", [0.2, 0, 0.8]),
        ("[0.6, 0.9] versicolor", [0, (0.6, 0.9), 0]),
        ("setosa is 0.3 and virginica is 0.7", [0.3, 0, 0.7]),
        ("?", [0, 0, 0]),
    ],
)
def test_a_class_is_a_consequent(typed, shares):
    reading = read_rule_text(parse_design(iris()), f"if petal length is long then {typed}")
    assert list(reading.design.rules[0].consequents.values()) == shares


def test_a_mistyped_class_or_share_is_told():
    text = "always virginca\nalways 1.5 setosa"
    problems = read_rule_text(parse_design(iris()), text).problems
    assert [each.replacement for each in problems] == ["virginica", None]
    assert "from 0 to 1" in problems[1].message


def test_rule_tables_name_the_class_and_read_back():
    design = parse_design(iris())
    assert "and petal width is wide then virginica" in write_rule_text(design, "sentences")
    table = export_design(design, "csv", ExportOptions(part="rules")).content.decode()
    assert table.splitlines()[:2] == ["petal length,petal width,species", "short,narrow,setosa"]
    assert read_rule_text(design, table).design.rules == design.rules


@pytest.mark.parametrize(("kind", "options"), [("fis", {}), ("t2fis", {}), ("c", {"table": 5})])
def test_files_that_have_only_scores_say_so(kind, options):
    losses = export_design(parse_design(iris()), kind, ExportOptions(**options)).losses
    assert any("label" in each.message and "score" in each.message for each in losses)


def test_a_figure_shows_the_regions_and_a_surface_table_the_labels():
    design = parse_design(iris())
    picture = export_design(design, "svg", ExportOptions(part="surface", steps=21)).content.decode()
    assert "Pale: undecided" in picture and "virginica" in picture
    table = export_design(design, "csv", ExportOptions(steps=2)).content.decode().splitlines()
    assert [table[row].rpartition(",")[2] for row in (0, 1, -1)] == [
        "species",
        "setosa",
        "virginica",
    ]
