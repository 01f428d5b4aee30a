"""Mirroring, several sets or rules at once, copying, and sets that keep summing to one."""

import numpy as np
import pytest
from playwright.sync_api import expect
from pydantic import TypeAdapter

import it2studio
from it2studio.design import FuzzySet, edits, parse_design
from it2studio.engine import membership
from tests.support.browser_modules import in_module
from tests.support.point_lists import sets_of_every_shape
from tests.support.reference import reference_design
from tests.support.tables import table_of
from tests.support.workbench import (
    centre_of,
    drag,
    handle,
    open_workbench,
    press,
    press_and_move,
    saved_design,
    type_into,
)

PD = reference_design("pd_7x7")
LINE = np.linspace(-1, 1, 81)
POINTS = np.random.default_rng(0).uniform(-1, 1, (50, 2))


def grades(sets, places):
    return np.array(
        [membership(each, places) for each in TypeAdapter(list[FuzzySet]).validate_python(sets)]
    )


def sets_of(page, variable=0):
    return saved_design(page)["inputs"][variable]["sets"]


def wait_for_step(page, label):
    expect(page.get_by_role("button", name="Undo").first).to_have_attribute(
        "title", f"Undo: {label}"
    )


def undo_to_the_start(page, steps, design=PD):
    for _ in range(steps):
        page.keyboard.press("Control+z")
    expect(page.get_by_role("button", name="Undo").first).to_be_disabled()
    assert saved_design(page) == design


def test_every_shape_has_a_true_mirror_image(page):
    sets = sets_of_every_shape(2)
    open_workbench(page)
    script = "({ reflected }, sets) => sets.map((set) => reflected(set, (x) => 3 - x))"
    images = in_module(page, "sets/shapes", script, sets)
    places = LINE + 0.00123  # Off any vertical edge.
    np.testing.assert_allclose(grades(images, 3 - places), grades(sets, places), atol=1e-9)


def test_mirrored_edits_keep_the_controller_odd(page):
    open_workbench(page, PD)
    press(page, "Mirror")
    drag(page, handle(page, "e NM position"), 15)
    drag(page, handle(page, "e NM lower height"), 0, 60)
    handle(page, "e Z position").click()
    drag(page, handle(page, "e Z upper left foot"), -20)
    drag(page, handle(page, "e Z peak"), 20)  # It stays in the middle.
    handle(page, "e NB position").click()
    page.get_by_label("Shape", exact=True).select_option("z_curve")
    wait_for_step(page, "Change the shape of NB and PB")
    type_into(page.get_by_label("e NS, de PM"), "PB")
    type_into(page.get_by_label("Weight"), "0.5")
    wait_for_step(page, "Change the weight of rule 19")
    type_into(page.get_by_label("e Z, de PS"), "")
    type_into(page.get_by_label("e NB, de Z"), "0.2 + 0.5*e")

    design = saved_design(page)
    assert len(design["rules"]) == 47 and table_of(design)["PS", "NM"] == "NB"
    assert [
        new == old for new, old in zip(sets_of(page), PD["inputs"][0]["sets"], strict=True)
    ] == [*(False, False, True, False, True, False, False)]
    system = it2studio.load(design)
    np.testing.assert_allclose(system.evaluate(POINTS), -system.evaluate(-POINTS), atol=1e-9)
    undo_to_the_start(page, 8)


def test_opposite_rules_in_a_table_of_gains_and_among_uneven_sets(page):
    def design(centres, gives):
        sets = [{"name": str(at), "shape": "gaussian", "mean": at, "sigma": 1} for at in centres]
        rules = [{"if": {"x": str(at)}, "then": {"y": gives(at)}} for at in centres]
        inputs = [{"name": "x", "range": [10, 20], "sets": sets}]
        return {"inputs": inputs, "outputs": [{"name": "y", "range": [0, 8]}], "rules": rules}

    designs = [
        design([20, 10, 15, 12, 19], lambda at: 0.8 * (at - 10)),
        design([20, 10, 15], lambda at: abs(at - 15)),
        design([12, 10, 15, 20], lambda _: 4),  # No set is opposite the first.
    ]
    script = """({ withOppositeRules }, designs) => designs.map((before) => {
        const rules = before.rules.with(0, { ...before.rules[0], then: { y: [6, 7] } });
        return withOppositeRules(before, { ...before, rules }).rules[1].then.y;
    })"""
    open_workbench(page)
    assert in_module(page, "rules/mirroring", script, designs) == [[1, 2], [6, 7], 4]


def test_a_name_typed_just_before_a_drag_is_kept(page):
    open_workbench(page, PD)
    held = []
    page.route("**/api/v1/edit", lambda route: held.append(route))
    page.get_by_label("Set name").fill("Least")
    with page.expect_request("**/api/v1/edit"):
        press_and_move(page, handle(page, "e NB upper right foot"), 20)
    x, y = centre_of(handle(page, "e NB upper right foot"))
    held[0].continue_()
    wait_for_step(page, "Rename NB")
    page.mouse.move(x + 10, y)
    page.mouse.up()
    first = sets_of(page)[0]
    assert first["name"] == "Least" and first["upper"][3] > -0.5


@pytest.mark.parametrize("shape", ["triangle", "pi_curve"])
def test_neighbours_keep_summing_to_one(page, shape):
    design = edits.spread_sets(parse_design(PD), "inputs", 0, 5, shape)
    open_workbench(page, design.to_dict())
    press(page, "Sum to 1")
    names = [each.name for each in design.inputs[0].sets]
    drag(page, handle(page, f"e {names[1]} position"), -15)
    drag(page, handle(page, f"e {names[1]} upper right foot"), 20)
    press(page, "Mirror")
    drag(page, handle(page, f"e {names[3]} position"), 300)

    crisp = edits.collapse(parse_design(saved_design(page))).to_dict()["inputs"][0]["sets"]
    assert all(new not in edits.collapse(design).to_dict()["inputs"][0]["sets"] for new in crisp)
    np.testing.assert_allclose(grades(crisp, LINE).sum(axis=0), 1, atol=1e-9)


def test_several_sets_move_blur_and_go_together_and_are_copied(page):
    open_workbench(page, PD)
    old = PD["inputs"][0]["sets"]
    handle(page, "e NS position").click()
    handle(page, "e PS position").click(modifiers=["Shift"])
    drag(page, handle(page, "e NS position"), 14)
    shifts = [
        new["upper"][1] - was["upper"][1] for new, was in zip(sets_of(page), old, strict=True)
    ]
    assert shifts[2] > 0.05 and shifts == pytest.approx([0, 0, shifts[2], 0, shifts[2], 0, 0])
    handle(page, "Blur of NS and PS").press("End")
    wait_for_step(page, "Blur NS and PS")
    assert [each["lower_height"] for each in sets_of(page)[1:5]] == [0.93, 0.75, 0.93, 0.75]

    press(page, "Select, move or copy sets")
    page.get_by_role("checkbox", name="Z").check()
    page.get_by_label("Copy 3 sets to").select_option(label="de")
    press(page, "Copy")
    wait_for_step(page, "Copy sets to de")
    assert sets_of(page, 1) == sets_of(page)
    press(page, "Remove these sets")
    expect(page.get_by_text("Removed 3 sets and 21 rules that used them.")).to_be_visible()

    page.get_by_label("What to blur").select_option("variable")
    handle(page, "Blur of e").press("Home")
    wait_for_step(page, "Blur e")
    assert ["lower" in each for each in sets_of(page) + sets_of(page, 1)] == [False] * 4 + [
        True
    ] * 7
    undo_to_the_start(page, 5)


def test_several_rules_change_and_go_together_in_the_grid_and_the_list(page):
    open_workbench(page, PD)
    selected = page.get_by_role("group", name="Selected rule")

    def cell(row, column):
        return page.get_by_label(f"e {row}, de {column}")

    def changes():
        table, old = table_of(saved_design(page)), table_of(PD)
        return {key: table.get(key) for key in old if table.get(key) != old[key]}

    start, end = centre_of(cell("Z", "Z")), centre_of(cell("PS", "PS"))
    drag(page, cell("Z", "Z"), end[0] - start[0], end[1] - start[1])
    cell("PS", "Z").click(modifiers=["ControlOrMeta"])
    expect(selected).to_contain_text("3 rules selected")
    page.keyboard.type("Z\n")  # What the first of them has already.
    assert changes() == {("Z", "PS"): "Z", ("PS", "PS"): "Z"}
    press(page, "Lower the consequent")
    assert changes() == dict.fromkeys([("Z", "Z"), ("Z", "PS"), ("PS", "PS")], "NS")
    undo_to_the_start(page, 2)

    cell("NB", "NB").click()
    page.keyboard.press("Shift+ArrowDown")
    page.keyboard.press("Shift+ArrowRight")
    page.keyboard.press("Delete")
    expect(page.get_by_test_id("rule-count")).to_have_text("45 rules")
    undo_to_the_start(page, 1)

    page.get_by_text("List", exact=True).click()
    page.get_by_label("Rule 2, u").click()
    page.get_by_label("Rule 4, u").click(modifiers=["Shift"])
    press(page, "6")
    type_into(page.get_by_label("Weight"), "0.5")
    wait_for_step(page, "Change the weight of 4 rules")
    weights = [rule.get("weight", 1) for rule in saved_design(page)["rules"][:7]]
    assert weights == [1, 0.5, 0.5, 0.5, 1, 0.5, 1]
    press(page, "Remove these rules")
    expect(page.get_by_test_id("rule-count")).to_have_text("45 rules")
    undo_to_the_start(page, 2)
