import numpy as np
import pytest

from it2studio.design import edits, parse_design
from it2studio.engine import System, membership
from it2studio.errors import InputError
from tests.support.random_designs import SHAPES, random_design, random_points
from tests.support.reference import reference_design

LINE = np.linspace(-3, 3, 601)


@pytest.fixture
def design():
    return parse_design(reference_design("pi_controller"))


def rules_of(design):
    return [(*rule["if"].values(), *rule["then"].values()) for rule in design.to_dict()["rules"]]


def assert_same_outputs(one, other):
    points = random_points(one.to_dict())
    np.testing.assert_allclose(
        System(one).evaluate(points), System(other).evaluate(points), atol=1e-10
    )


def test_the_worked_example_collapses_to_the_papers_type_1_and_blurs_back(design):
    crisp = edits.collapse(design)
    assert System(crisp).evaluate([-0.2, -0.3]).round(4) == -0.5491
    assert edits.blur(crisp, 1 / 3).to_dict() == design.to_dict()


@pytest.mark.parametrize("shape", SHAPES)
def test_a_blur_surrounds_the_type_1_set_and_collapses_to_it(design, shape):
    crisp = edits.collapse(edits.change_shape(design, "inputs", 0, 0, shape))
    wide = edits.blur(crisp, 0.7)
    lower, upper = membership(wide.inputs[0].sets[0], LINE)
    middle, same = membership(crisp.inputs[0].sets[0], LINE)
    assert np.array_equal(middle, same)
    assert (lower <= middle + 1e-12).all() and (middle <= upper + 1e-12).all()
    assert (upper - lower).max() > 0.2
    assert_same_outputs(edits.collapse(wide), crisp)


def test_a_collapsed_design_has_no_interval():
    for seed in range(40):
        design = random_design(seed, zadeh=seed % 2 == 0)
        result = System(edits.collapse(parse_design(design))).infer(random_points(design))
        np.testing.assert_allclose(result.left, result.right, atol=1e-12)


def test_renaming_anything_keeps_the_outputs():
    for seed in range(20):
        renamed = design = parse_design(random_design(seed, zadeh=seed % 2 == 0))
        for side in ("inputs", "outputs"):
            renamed = edits.rename_variable(renamed, side, 0, "温度 <b>")
            for number in range(len(getattr(design, side)[0].sets)):
                renamed = edits.rename_set(renamed, side, 0, number, f"not {number}")
        assert renamed.inputs[0].name == renamed.outputs[0].name == "温度 <b>"
        assert_same_outputs(renamed, design)


def test_a_name_that_is_taken_is_refused(design):
    with pytest.raises(InputError, match="Another input"):
        edits.rename_variable(design, "inputs", 0, "e")
    with pytest.raises(InputError, match="Another set"):
        edits.rename_set(design, "inputs", 0, 0, "P")


def test_stretching_an_output_scales_its_values():
    for seed in range(30):
        design = parse_design(random_design(seed, zadeh=seed % 2 == 0))
        points = random_points(design.to_dict())
        stretched = System(edits.set_range(design, "outputs", 0, (10, 30))).evaluate(points)
        np.testing.assert_allclose(stretched, 20 + 10 * System(design).evaluate(points), atol=1e-8)


def test_a_range_can_change_alone(design):
    wider = edits.set_range(design, "inputs", 0, (-2, 2), stretch=False)
    assert (wider.inputs[0].range, wider.inputs[0].sets) == ((-2, 2), design.inputs[0].sets)


def test_removing_a_set_removes_its_rules(design):
    assert rules_of(edits.remove_set(design, "inputs", 1, 0)) == [("N", "P", -0.5), ("P", "P", 1)]


def test_a_new_set_goes_in_the_widest_space(design):
    added = edits.add_set(design, "inputs", 0).inputs[0].sets[-1]
    assert (added.name, added.mean) == ("S3", 0)
    assert added.sigma[0] < added.sigma[1]


def test_spreading_more_sets_gives_each_the_rules_of_its_nearest(design):
    spread = edits.spread_sets(edits.collapse(design), "inputs", 1, 4, "triangle")
    assert [rule[1:] for rule in rules_of(spread)[:4]] == [
        ("NB", -1),
        ("NS", -1),
        ("PS", -0.5),
        ("PB", -0.5),
    ]
    total = sum(membership(each, np.linspace(-1, 1, 41))[1] for each in spread.inputs[1].sets)
    np.testing.assert_allclose(total, 1, atol=1e-3)


def test_spreading_as_many_sets_keeps_names_and_rules(design):
    named = edits.rename_set(design, "inputs", 0, 0, "falling")
    assert edits.spread_sets(named, "inputs", 0, 2, "bell").rules == named.rules


def test_a_new_input_changes_nothing_and_removing_it_undoes_a_fill(design):
    larger = edits.add_variable(design, "inputs")
    assert System(larger).evaluate([-0.2, -0.3, 0.5]).round(4) == -0.4394
    filled = edits.fill_rules(larger)
    assert rules_of(filled)[2:4] == [("N", "N", "P", -1), ("N", "P", "N", -0.5)]
    assert len(filled.rules) == 12
    assert edits.remove_variable(filled, "inputs", 2) == design


def test_outputs_come_and_go_with_their_consequents(design):
    larger = edits.add_variable(design, "outputs")
    assert System(larger).evaluate([-0.2, -0.3]).round(4).tolist() == [[-0.4394, 0]]
    assert edits.remove_variable(larger, "outputs", 1) == design
    with pytest.raises(InputError, match="at least one output"):
        edits.remove_variable(design, "outputs", 0)


def test_new_rules_take_the_free_combinations(design):
    larger = edits.add_set(design, "inputs", 1)
    assert rules_of(edits.add_rule(larger))[-1] == ("N", "S3", 0)
    assert [rule[2] for rule in rules_of(edits.fill_rules(larger))] == [-1, -0.5, 0, 0.5, 1, 0]


def test_too_many_combinations_are_refused_with_their_count(design):
    for _ in range(10):
        design = edits.add_variable(design, "inputs")
    with pytest.raises(InputError, match="236,196 rules"):
        edits.fill_rules(design)


@pytest.mark.parametrize("kind", ["interval", "line", "two_lines", "set"])
def test_consequents_keep_their_value_through_any_kind(design, kind):
    changed = edits.change_consequents(design, 0, kind)
    assert changed.rules != design.rules
    assert edits.change_consequents(changed, 0, "number").rules == design.rules
