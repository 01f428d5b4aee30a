"""What check, eval, Explain and the files say of sets that the samples miss."""

import json

import pytest

from it2studio.analysis.checking import findings_of
from it2studio.analysis.explanation import explain
from it2studio.analysis.repairs import zadeh_to_tsk
from it2studio.design import parse_design
from it2studio.engine import System, membership, outline_places
from it2studio.formats import read_design
from it2studio.formats.fis.writing import write_fis, write_t2fis
from tests.support.narrow_sets import POINTS, singleton, trapezoid, with_on

NARROW = trapezoid(0.995, 1, 1, 1.005)
THIN_LOWER = trapezoid(0.5, 1, 1, 1.5) | {"lower": NARROW["upper"]}
FAINT = {"shape": "gaussian", "mean": 1, "sigma": 1e-3}


def found_in(design, kind):
    return [each for each in findings_of(design) if each.kind == kind]


@pytest.mark.parametrize("document", [with_on(singleton(1)), with_on(NARROW, method="nie_tan")])
def test_sets_that_count_are_neither_missed_nor_dead(document):
    kinds = {each.kind for each in findings_of(parse_design(document))}
    assert not kinds & {"missed_set", "dead_rule", "gap"}
    as_numbers = zadeh_to_tsk(parse_design(document))
    assert [rule.consequents["y"] for rule in as_numbers.rules] == pytest.approx([0, 1])


@pytest.mark.parametrize(
    ("document", "words", "fix"),
    [
        (with_on(NARROW), '"on" of y, which lies between', "Take 1,001 samples"),
        (with_on(NARROW, method="bisector"), "lies between", "Take 1,001 samples"),
        (with_on(FAINT), "lies between", "Take 1,001 samples"),
        (with_on(FAINT | {"sigma": 1e-9}), "lies between", "Use centre-of-sets"),
        (with_on(THIN_LOWER, method="bmm"), 'the lower function of "on"', "Take 1,001 samples"),
        (with_on(trapezoid(4, 5, 5, 6), method="bmm"), "0 over the whole range", None),
    ],
)
def test_a_missed_set_is_named_and_its_rule_is_kept(document, words, fix):
    design = parse_design(document)
    [finding] = found_in(design, "missed_set")
    assert words in finding.message
    assert finding.place == {"output": "y", "set": "on", "rules": [1]}
    assert (finding.fix and finding.fix.label) == fix
    assert not found_in(design, "dead_rule")
    assert not fix or not found_in(finding.fix.apply(design), "missed_set")


def test_a_set_whose_rule_cannot_fire_is_not_reported():
    document = with_on(NARROW)
    document["rules"][1]["weight"] = 0
    assert not found_in(parse_design(document), "missed_set")


def test_eval_names_the_set_and_the_rows_in_which_it_fires(run_cli, tmp_path):
    design, table = tmp_path / "design.json", tmp_path / "table.csv"
    table.write_text("x\n0\n0.5\n1\n")
    design.write_text(json.dumps(with_on(NARROW)))
    notes = run_cli("eval", design, table).stderr
    assert '"on" of y' in notes
    assert "fires in 2 rows (line 3, 4)" in notes
    assert "Only missed sets fire" in notes
    assert "No rule fires" not in notes
    design.write_text(json.dumps(with_on(singleton(1))))
    outcome = run_cli("eval", design, table)
    assert [float(row.split(",")[1]) for row in outcome.stdout.split()[1:]] == [0, 0.5, 1]
    assert outcome.stderr == ""


@pytest.mark.parametrize("method", ["centroid", "center_of_sets"])
def test_explain_draws_and_reduces_singletons(method):
    reply = explain(System(parse_design(with_on(singleton(1), method=method))), [0.9], 0, 8)
    drawn = zip(reply["footprint"]["x"], reply["footprint"]["grades"][1], strict=True)
    assert {x: grade for x, grade in drawn if grade} == pytest.approx({0: 0.1, 1: 0.9})
    assert reply["reduction"][0]["steps"]["km"][-1]["average"] == pytest.approx(0.9)
    assert reply["missed"] == []


def test_explain_names_a_missed_set_only_where_it_fires():
    system = System(parse_design(with_on(NARROW)))
    assert [len(explain(system, [x], 0, 8)["missed"]) for x in (0, 0.5, 1)] == [0, 1, 1]


@pytest.mark.parametrize("fuzzy_set", [singleton(1), NARROW, FAINT | {"sigma": 1e-9}])
def test_an_outline_reaches_the_peak(fuzzy_set):
    drawn = parse_design(with_on(fuzzy_set)).outputs[0].sets[1]
    assert membership(drawn, outline_places(drawn, (0, 3), 8))[1].max() == 1


@pytest.mark.parametrize("height", [1, 0.5])
def test_a_fis_file_keeps_singletons_and_warns_of_matlab(height):
    design = parse_design(with_on(singleton(1) | {"lower_height": height}))
    text, losses = write_fis(design)
    [warning] = [each.message for each in losses if "samples miss" in each.message]
    assert "on" in warning
    assert "off" not in warning
    back = read_design(text.encode())
    assert any("samples miss" in note.message for note in back.notes)
    assert System(back.design).evaluate(POINTS) == pytest.approx(System(design).evaluate(POINTS))
    as_sugeno = System(read_design(write_t2fis(design)[0].encode()).design)
    assert as_sugeno.evaluate(POINTS)[:, 0] == pytest.approx([0.5, 0.9, 1])
