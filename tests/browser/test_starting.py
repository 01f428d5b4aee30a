"""The first visit, blank starts, the type of the rules, and Help."""

import pytest
from playwright.sync_api import expect

from it2studio.analysis.blank import Blank, blank_design
from tests.support.accessibility import assert_accessible
from tests.support.reference import FOLDER, reference_design
from tests.support.server import StudioServer, free_port
from tests.support.tables import table_of
from tests.support.workbench import drag, open_workbench, output, saved_design, type_into

PD = reference_design("pd_7x7")
# A drop-down list takes one click to open and one to choose, though a test sets it with neither.
COUNT_EFFORT = """
window.effort = { clicks: 0, keys: 0 };
addEventListener("pointerdown", () => effort.clicks++, true);
addEventListener("change", ({ target }) => target.matches("select") && (effort.clicks += 2), true);
addEventListener("keydown", () => effort.keys++, true);
"""


def welcome(page):
    return page.get_by_role("region", name="Welcome")


def test_the_7_by_7_controller_from_a_blank_start_in_12_clicks(page):
    page.add_init_script(COUNT_EFFORT)
    open_workbench(page)
    page.get_by_role("button", name="Start a design").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_role("tab", name="Blank").click()
    dialog.get_by_label("Sets per variable").select_option("7")
    dialog.get_by_label("Shape of the sets").select_option("triangle")
    dialog.get_by_text("Mamdani (Zadeh)").click()
    slider = dialog.locator(".mantine-Slider-trackContainer")
    box = slider.bounding_box()
    slider.click(position={"x": 0.28 * box["width"], "y": box["height"] / 2})
    expect(dialog.get_by_text("Type-2, 28%")).to_be_visible()
    assert_accessible(page)
    dialog.get_by_role("button", name="Create with 49 rules").click()

    expect(page.get_by_test_id("rule-count")).to_have_text("49 rules")
    made = saved_design(page)
    assert (made["inputs"], made["outputs"]) == (PD["inputs"], PD["outputs"])
    assert table_of(made) == table_of(PD)
    effort = page.evaluate("effort")
    assert 0 < effort["clicks"] <= 12 and effort["keys"] == 0
    expect(welcome(page)).to_be_hidden()

    edited, *strips = (plot.bounding_box() for plot in page.get_by_test_id("set-plot").all())
    assert edited["height"] >= 260 and [strip["height"] < 80 for strip in strips] == [True, True]
    for part in (page.get_by_test_id("set-plot").last, page.get_by_label("e PB, de PB")):
        expect(part).to_be_in_viewport(ratio=0.99)
    expect(page.get_by_test_id("surface")).to_be_in_viewport(ratio=0.99)


@pytest.mark.expected_console_errors("status of 422")
def test_a_blank_start_names_a_fault_and_takes_the_last_thing_typed(page):
    page.goto("/library")
    page.get_by_role("button", name="New design").click()
    page.get_by_role("tab", name="Blank").click()
    form = page.get_by_role("tabpanel", name="Blank")
    type_into(form.get_by_label("Input 2 name"), "e")
    expect(form.get_by_role("alert")).to_contain_text('Another input is called "e"')
    expect(form.get_by_role("button", name="Create")).to_be_disabled()
    form.get_by_role("button", name="Remove input 2").click()
    form.get_by_label("Names of the sets").select_option("graded")
    form.get_by_label("Output to").fill("7")
    form.get_by_role("button", name="Create").click()
    expect(page.get_by_test_id("rule-count")).to_have_text("5 rules")
    names = [("Lowest",), ("Low",), ("Medium",), ("High",), ("Highest",)]
    assert table_of(saved_design(page)) == dict(zip(names, [-1, 1, 3, 5, 7], strict=True))


@pytest.mark.parametrize(("tab", "button"), [("Blank", "Create"), ("Guided", "Propose a design")])
def test_a_new_design_waits_for_a_refused_number(page, tab, button):
    page.goto("/library")
    page.get_by_role("button", name="New design").click()
    page.get_by_role("tab", name=tab).click()
    form = page.get_by_role("tabpanel", name=tab)
    end = form.get_by_label("Output to")
    type_into(end, "25,000")
    expect(form.get_by_role("alert")).to_contain_text("could be 25000 or 25.000")
    form.get_by_role("button", name=button).click()
    expect(end).to_be_focused()
    type_into(end, "25 000,5")
    expect(end).to_have_value("25000.5")


def test_from_5_sets_to_7_then_to_sugeno_and_back(page):
    open_workbench(page, blank_design(Blank(shape="triangle", rule_type="mamdani")).to_dict())
    page.get_by_role("button", name="Settings of e").click()
    page.get_by_role("combobox", name="Sets", exact=True).select_option("7")
    page.get_by_role("button", name="Spread evenly").click()
    page.get_by_test_id("notice").filter(has_text="new output sets").get_by_text("Undo").click()
    expect(page.get_by_test_id("rule-count")).to_have_text("25 rules")
    page.get_by_role("button", name="Settings of e").click()
    page.get_by_role("combobox", name="Sets", exact=True).select_option("7")
    page.get_by_label("Spread every variable alike").check()
    page.get_by_role("button", name="Spread evenly").click()
    expect(page.get_by_test_id("rule-count")).to_have_text("49 rules")
    assert table_of(saved_design(page)) == table_of(PD)

    expect(page.get_by_role("radio", name="Mamdani")).to_be_checked()
    page.get_by_text("Sugeno (TSK)").click()
    expect(page.get_by_text("The outputs are the same.")).to_be_visible()
    sugeno = saved_design(page)
    assert table_of(sugeno)["Z", "Z"] == 0
    page.get_by_text("Mamdani (Zadeh)").click()
    expect(page.get_by_text("Mamdani: each rule gives a set. The output moved")).to_be_visible()
    assert table_of(saved_design(page)) == table_of(PD)
    page.keyboard.press("Control+z")
    expect(page.get_by_role("radio", name="Sugeno")).to_be_checked()
    assert saved_design(page) == sugeno


def test_the_welcome_leads_to_the_lessons_and_to_a_file(page):
    open_workbench(page)
    expect(welcome(page)).to_contain_text("interval type-2 fuzzy systems")
    expect(page.get_by_role("dialog")).to_have_count(0)
    page.get_by_role("button", name="Learn the basics").click()
    expect(page.get_by_role("link", name="Fuzzy sets and rules")).to_be_visible()
    page.go_back()
    expect(output(page)).not_to_have_text("…")
    drag(page, page.get_by_test_id("set-handle").first, 20)
    saved_design(page)
    with page.expect_file_chooser() as chooser:
        welcome(page).get_by_role("button", name="Open a file").click()
    chooser.value.set_files(FOLDER / "pd_7x7.json")
    expect(page.get_by_test_id("rule-count")).to_have_text("49 rules")
    expect(welcome(page)).to_be_hidden()


def test_a_closed_welcome_stays_closed_and_help_shows_the_manual(page):
    open_workbench(page)
    page.get_by_role("button", name="Hide the welcome").click()
    open_workbench(page)
    expect(welcome(page)).to_be_hidden()

    page.get_by_role("link", name="Help").click()
    expect(page.get_by_role("img", name="The workbench")).to_have_js_property("naturalWidth", 1366)
    assert_accessible(page)
    contents = page.get_by_role("navigation", name="Manual")
    contents.get_by_role("link", name="Keyboard shortcuts").click()
    expect(page.get_by_role("cell", name="Redo")).to_be_visible()
    contents.get_by_role("link", name="HTTP API").click()
    page.get_by_role("link", name="busy").click()
    expect(page.get_by_role("heading", name="Costly work")).to_be_in_viewport()
    page.reload()
    expect(page.get_by_role("heading", name="Costly work")).to_be_in_viewport()
    page.goto("/help/nothing")
    expect(page.get_by_text("The manual has no such page")).to_be_visible()


def test_help_keeps_to_a_path_prefix(new_visitor, tmp_path):
    port = free_port()
    url = f"http://127.0.0.1:{port}/it2"
    with StudioServer(tmp_path, port, public_url=url, workers=0):
        page = new_visitor()
        page.goto(f"{url}/help")
        picture = page.get_by_role("img", name="The workbench")
        expect(picture).to_have_attribute("src", "/it2/help/files/images/workbench.png")
        expect(picture).to_have_js_property("naturalWidth", 1366)
        page.get_by_role("article").get_by_role("link", name="keyboard shortcuts").click()
        expect(page.get_by_role("cell", name="Redo")).to_be_visible()
        expect(page).to_have_url(f"{url}/help/shortcuts")
        page.wait_for_load_state("networkidle")
        page.close()
