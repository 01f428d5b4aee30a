import numpy as np
import pytest

from it2studio.analysis import thumbnail
from it2studio.analysis.checking import findings_of, report_on
from it2studio.analysis.guide import Answers, guided_design
from it2studio.analysis.repairs import zadeh_to_tsk
from it2studio.design import edits, parse_design
from it2studio.design.edits.shapes import shape_of
from it2studio.engine import System
from it2studio.examples import example_names, load_example
from tests.support.random_designs import SHAPES, random_design, random_points
from tests.support.reference import reference_design

CRISP = edits.collapse(parse_design(reference_design("pi_controller")))


def changed(**parts):
    return parse_design(CRISP.to_dict() | parts)


def with_rule(**rule):
    return changed(rules=[*CRISP.to_dict()["rules"], {"if": {"de": "N", "e": "P"}, **rule}])


def with_noise():
    design = CRISP.to_dict()
    design["inputs"][0]["noise_sigma"] = 0.1
    return parse_design(design)


def test_the_recommended_design_gets_no_advice():
    assert findings_of(CRISP) == []


FLAWED = {
    "type_2": edits.blur(CRISP, 0.5),
    "fuzzifier": with_noise(),
    "shape": edits.spread_sets(CRISP, "inputs", 0, 2, "triangle"),
    "many_sets": edits.spread_sets(CRISP, "inputs", 0, 9),
    "zadeh_rules": edits.spread_sets(edits.change_consequents(CRISP, 0, "set"), "outputs", 0, 4),
    "lines": with_rule(**{"if": {}, "then": {"du": {"slopes": {"e": 1}}}}),
    "t_norm": changed(inference={"t_norm": "minimum"}),
    "method": changed(inference={"method": "weighted_sum"}),
    "duplicate_rule": with_rule(then={"du": -0.5}),
    "conflicting_rules": with_rule(then={"du": 0.9}),
    "dead_rule": with_rule(**{"if": {"e": "P"}, "then": {"du": 0}, "weight": 0}),
    "unused_set": edits.add_set(CRISP, "inputs", 1),
    "unused_input": edits.add_variable(CRISP, "inputs"),
}


@pytest.mark.parametrize("kind", FLAWED)
def test_each_flaw_is_found_alone_and_its_fix_leaves_nothing_to_say(kind):
    [finding] = findings_of(FLAWED[kind])
    assert finding.kind == kind
    assert findings_of(finding.fix.apply(FLAWED[kind])) == []


def test_findings_point_at_their_place():
    assert findings_of(FLAWED["conflicting_rules"])[0].place == {"rules": [1, 4], "output": "du"}
    assert findings_of(FLAWED["unused_set"])[0].place == {"input": "e", "set": "S3"}


def test_every_fix_of_a_random_design_gives_a_valid_design_with_fewer_such_findings():
    for seed in range(25):
        design = parse_design(random_design(seed, zadeh=seed % 3 == 0))
        before = findings_of(design)
        for finding in (each for each in before if each.fix):
            after = [each.message for each in findings_of(finding.fix.apply(design))]
            assert finding.message not in after or finding.kind.endswith(("rule", "rules")), seed


@pytest.mark.parametrize(
    ("blur", "kind", "expected"),
    [
        (0, "set", 2 * 2 + 1),
        (0, "line", 3 * 2 + 1),
        (0.5, "two_lines", 5 * 2 + 2),
        (0.5, "set", 3 * 2 + 2),
    ],
)
def test_parameters_per_rule_follow_wu_and_mendels_formulas(blur, kind, expected):
    design = edits.change_consequents(edits.blur(CRISP, blur), 0, kind)
    assert report_on(design)["counts"]["parameters_if_unshared"] == 4 * expected


@pytest.mark.parametrize("method", ["center_of_sets", "nie_tan", "bmm"])
def test_zadeh_rules_convert_to_tsk_rules_with_the_same_outputs(method):
    for seed in range(15):
        design = parse_design(random_design(seed, zadeh=True, method=method))
        converted, points = zadeh_to_tsk(design), random_points(design.to_dict())
        assert not converted.outputs[0].sets
        np.testing.assert_allclose(
            System(converted).evaluate(points), System(design).evaluate(points), atol=1e-12
        )


@pytest.mark.parametrize("count", [1, 2, 4, 6, 12])
def test_the_guide_makes_a_sound_design_that_moves_the_way_it_was_told(count):
    inputs = [
        {"name": f"x{n}", "range": [0, 10 + n], "effect": "lowers" if n % 2 else "raises"}
        for n in range(count)
    ]
    answers = Answers(
        name="Mine", purpose="model", inputs=inputs, output={"name": "y", "range": [0, 5]}
    )
    design, reasons = guided_design(answers)
    assert findings_of(design) == [] and len(design.rules) <= 81 and len(reasons) == 6
    base, *moved = System(design).evaluate(3 + 4 * np.vstack([np.zeros(count), np.eye(count)]))[
        :, 0
    ]
    assert [value < base for value in moved] == [n % 2 == 1 for n in range(count)]


def test_the_examples_cover_every_shape_rule_kind_and_fuzzifier():
    designs = [load_example(name).to_dict() for name in example_names()]
    inputs = [each for design in designs for each in design["inputs"]]
    given = [
        each for design in designs for rule in design["rules"] for each in rule["then"].values()
    ]
    assert {shape_of(each) for variable in inputs for each in variable["sets"]} == set(SHAPES)
    assert {type(each.get("noise_sigma")) for each in inputs} == {type(None), float, list}
    assert {min(each) if isinstance(each, dict) else type(each) for each in given} == {
        float,
        list,
        str,
        "constant",
        "lower",
    }


def test_a_thumbnail_holds_none_of_the_users_text():
    picture = thumbnail(edits.rename_set(CRISP, "inputs", 0, 0, "<script>"))
    assert "script" not in picture and picture.count("<path") == 6
