import re

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.clipping import clipped_labels
from tests.support.control import small_tanks
from tests.support.reference import reference_design
from tests.support.reports import open_lab, tab
from tests.support.workbench import (
    drag,
    handle,
    open_workbench,
    press_and_move,
    saved_design,
    type_into,
)


def metrics(page, controller):
    return page.get_by_role("region", name="Metrics of").get_by_role("row", name=controller)


def test_responses_follow_a_drag_and_changes_of_the_plant(page):
    page.goto("/control")
    page.get_by_role("button", name="Open the example: Transfer function").click()
    expect(metrics(page, "Type-2")).to_contain_text("4.13")
    expect(metrics(page, "Type-1")).to_contain_text("3.11")
    expect(page.get_by_test_id("loop-path")).to_be_visible()
    assert_accessible(page)

    press_and_move(page, handle(page, "E Z lower height"), 0, 30)
    expect(metrics(page, "Type-2")).not_to_contain_text("4.13")  # The button is still down.
    page.mouse.up()

    page.get_by_test_id("response").first.get_by_role("img").click()
    expect(page.get_by_role("dialog")).to_contain_text("dE")
    page.keyboard.press("Escape")

    times = page.get_by_test_id("response").first.locator(".axes")
    whole = times.text_content()
    drag(page, page.get_by_test_id("response").first.locator(".brush"), 40)
    expect(times).not_to_have_text(whole)
    expect(page.get_by_role("dialog")).to_have_count(0)
    page.get_by_role("button", name="Reset the zoom").click()
    expect(times).to_have_text(whole)

    tab(page, "Plant")
    type_into(page.get_by_label("Gain", exact=True), "4")
    expect(page.get_by_test_id("response").first).to_contain_text("Unstable")

    tab(page, "Scenarios")
    page.get_by_role("button", name="Add a copy of this scenario").click()
    expect(page.get_by_label("Name", exact=True)).to_have_value("scenario 3")
    type_into(page.get_by_label("Gain", exact=True), "0.05")
    expect(page.get_by_test_id("response").last).to_contain_text("scenario 3")
    expect(page.get_by_test_id("response").last).not_to_contain_text("Unstable")


def test_a_controller_is_mapped_tuned_applied_and_shared(new_visitor, hosted_url):
    page = new_visitor(base_url=hosted_url)
    open_workbench(page, small_tanks().to_dict())
    page.get_by_role("link", name="Control").click()
    tab(page, "Robustness")
    expect(page.get_by_role("figure", name="Robustness map")).to_contain_text("PID best")

    tab(page, "Tuning")
    page.get_by_text("Expert settings").click()
    for label, value in {"Generations": "5", "Number of seeds": "2", "Seconds": "900"}.items():
        type_into(page.get_by_label(label), value)
    page.get_by_role("button", name="Tune", exact=True).click()
    expect(page.get_by_test_id("verdict")).to_be_visible()
    expect(page.get_by_role("region", name="Costs")).to_contain_text("Unseen scenarios")
    page.get_by_role("radiogroup", name="Tuned controller").get_by_text("Type-2").click()
    expect(page.get_by_role("figure", name="Rules that the scenarios exercise")).to_be_visible()
    taking = page.get_by_role("group", name="Take the tuned Type-2")
    taking.get_by_role("button", name="Apply to the open design").click()
    page.get_by_role("button", name="About this design").click()
    page.get_by_label("Description").fill("Tuned for the <b>lab</b>.")
    page.get_by_role("button", name="Done").click()
    expect(page.get_by_label("Description")).to_be_hidden()
    page.get_by_role("button", name="Share").click()
    reader = new_visitor()
    reader.goto(page.get_by_role("textbox", name="View link").input_value())
    expect(metrics(reader, "PID")).to_be_visible()
    reader.get_by_role("button", name="About this design").click()
    expect(reader.get_by_label("Description")).to_have_value("Tuned for the <b>lab</b>.")

    page.keyboard.press("Escape")
    page.get_by_role("link", name="Design", exact=True).click()
    page.wait_for_url(re.compile("/d/"))
    before, after = small_tanks().to_dict()["control"], saved_design(page)["control"]
    assert after["scenarios"] == before["scenarios"] and after["pid"] != before["pid"]

    open_lab(page)
    tab(page, "Tuning")
    expect(page.get_by_role("button", name="Tune", exact=True)).to_be_visible()
    expect(page.get_by_test_id("verdict")).to_have_count(0)
    page.get_by_role("list", name="Past runs").get_by_role("button").first.click()
    expect(page.get_by_text("Another design")).to_be_visible()
    expect(page.get_by_role("button", name="Apply to the open design")).to_have_count(0)


def test_a_grid_of_49_rules_shows_whole(page):
    design = reference_design("pd_7x7")
    open_lab(page, design | {"control": small_tanks().to_dict()["control"]})
    cells = page.locator(".rule-grid tbody td")
    expect(cells).to_have_count(49)
    for corner in (cells.first, cells.last):
        expect(corner).to_be_in_viewport(ratio=0.99)
    for name in ("Rules", "Plant", "Loop", "Scenarios"):
        tab(page, name)
        assert clipped_labels(page) == []
