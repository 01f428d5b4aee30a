import pytest
from playwright.sync_api import expect

from benchmarks.workloads import w2
from it2studio.examples import load_example
from tests.support.accessibility import assert_accessible
from tests.support.reference import reference_design
from tests.support.workbench import drag, handle, open_workbench, output, saved_design, type_into

FIGURES = (
    *("0.2082", "0.0393", "0.0685", "0.0129", "0.1044", "0.0095", "0.0211", "0.0019"),
    *("0.3157", "0.0928", "0.1395", "0.0410", "−0.8846", "0.0058", "−0.4394"),
    *("-0.5491", "-0.4794", "-0.5665"),
)


def open_tab(page, name, design=None):
    open_workbench(page, design)
    page.get_by_role("tab", name=name).click()


def test_explaining_the_worked_example_and_stepping_through_its_reduction(page):
    open_tab(page, "Explain")
    calculation = page.get_by_test_id("calculation")
    for figure in FIGURES:
        expect(calculation).to_contain_text(figure)

    right = page.get_by_role("group", name="right end", exact=True)
    expect(right).to_contain_text("switch point R = 2")
    page.get_by_role("button", name="Start", exact=True).click()
    expect(right).to_contain_text("All rules use their lower weight")
    page.get_by_role("button", name="Next").click()
    expect(right).to_contain_text("Rule 4: upper weight")
    expect(right.locator(".weight-bar.upper")).to_have_count(1)
    page.get_by_label("Algorithm").get_by_text("KM", exact=True).click()
    page.get_by_role("button", name="Start", exact=True).click()
    expect(right).to_contain_text("middle of their interval")
    page.get_by_label("Algorithm").get_by_text("DA", exact=True).click()
    expect(page.get_by_role("group", name="left end")).to_contain_text("-0.04020.13390.56530.8403")

    drag(page, handle(page, "Value of de"), 60)
    expect(calculation).not_to_contain_text("0.3157")


def test_explaining_zadeh_rules_with_a_noisy_input_then_converting_them(page):
    design = load_example("washing-machine").to_dict()
    design["inputs"][0]["noise_sigma"] = [0.2, 0.5]
    open_tab(page, "Explain", design)
    expect(page.get_by_test_id("fuzzy-number")).to_have_count(9)
    expect(page.get_by_test_id("rule-picture")).to_have_count(8)
    expect(page.get_by_role("img", name="The aggregated footprint")).to_be_visible()
    before = output(page).inner_text()
    page.get_by_role("tab", name="Rules and surface").click()
    page.get_by_text("Sugeno (TSK)").click()
    expect(page.get_by_test_id("notice")).to_contain_text("outputs are the same")
    assert len(saved_design(page)["rules"][0]["then"]["time"]) == 2
    expect(output(page)).to_have_text(before)


def test_hundreds_of_rules_are_explained_strongest_first(page):
    open_tab(page, "Explain", w2(inputs=4, sets=5))
    rows = page.locator(".working tbody tr")
    expect(page.get_by_text("625 of 625 rules fire, strongest first")).to_be_visible()
    expect(rows).to_have_count(8)
    expect(rows.first).to_contain_text("x1 is S3 and x2 is S2 and x3 is S3 and x4 is S3")
    page.get_by_role("button", name="Show more").click()
    expect(rows).to_have_count(32)


def test_flaws_are_marked_shown_fixed_and_brought_back_by_undo(page):
    open_workbench(page, reference_design("jumps"))
    expect(page.get_by_test_id("jump-mark")).to_have_count(8)
    page.get_by_role("button", name="Advice").click()
    jump = page.get_by_test_id("finding-jump").first
    jump.get_by_role("button", name="Show").click()
    expect(page.get_by_label("x2 value")).to_have_value("-0.7")
    jump.get_by_role("button", name="Widen the sets of x2").click()
    expect(page.get_by_test_id("notice")).to_contain_text("The output moved by up to")
    expect(page.get_by_test_id("advice-summary")).to_have_text("2 notes")
    expect(page.get_by_test_id("jump-mark")).to_have_count(0)
    page.keyboard.press("Control+z")
    expect(page.get_by_test_id("advice-summary")).to_have_text("4 problems, 2 notes")

    handle(page, "x2 Z position").focus()
    type_into(page.get_by_role("textbox", name="upper right foot"), "0.35")
    expect(page.get_by_test_id("gap-mark")).to_have_count(2)


def test_comparing_and_mapping(page):
    open_tab(page, "Compare")
    expect(page.get_by_text("-0.5491 at the point")).to_be_visible()
    page.get_by_role("combobox", name="Compare with").select_option("methods")
    expect(page.get_by_text("-0.5665 at the point")).to_be_visible()
    drag(page, page.get_by_role("slider", name="Input point on the map").last, 30)
    expect(page.get_by_text("-0.4394 at the point")).to_have_count(0)
    page.get_by_role("combobox", name="Compare with").select_option(label="Example: Restaurant tip")
    expect(page.get_by_text("Restaurant tip − this design")).to_be_visible()

    page.get_by_role("tab", name="Maps").click()
    expect(
        page.get_by_role("figure").filter(has_text="This design: switch points")
    ).to_contain_text("6 kinds of region")
    expect(page.get_by_role("figure").filter(has_text="Type-1: switch points")).to_contain_text(
        "1 region"
    )


@pytest.mark.expected_console_errors("status of 422")
def test_the_gallery_and_the_guide_each_open_a_working_design(page):
    page.goto("/library")
    page.get_by_role("tab", name="Examples").click()
    card = page.get_by_role("button", name="Fan speed")
    expect(card.locator("img")).to_have_js_property("complete", True)
    assert card.locator("img").evaluate("picture => picture.naturalWidth") > 0
    card.click()
    expect(page.get_by_role("group", name="speed along temperature")).to_be_visible()

    page.get_by_role("link", name="Library").click()
    page.get_by_role("button", name="New design").click()
    page.get_by_text("Rate or decide").click()
    page.get_by_role("button", name="Another input").click()
    page.get_by_label("Input 3 noise").select_option("high")
    type_into(page.get_by_label("Input 3 to"), "-5")
    page.get_by_role("button", name="Propose a design").click()
    expect(page.get_by_role("alert")).to_have_text("The range must end above its start.")
    type_into(page.get_by_label("Input 3 to"), "20")
    page.get_by_role("button", name="Propose a design").click()
    expect(page.get_by_text("Fuzzy numbers for noisy inputs")).to_be_visible()
    page.get_by_role("button", name="Open this design").click()
    expect(page.get_by_test_id("rule-count")).to_have_text("27 rules")
    assert saved_design(page)["inputs"][2]["noise_sigma"] == 1
    assert_accessible(page)
