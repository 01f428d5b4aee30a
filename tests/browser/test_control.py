import re

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.control import small_tanks
from tests.support.workbench import handle, open_workbench, press_and_move, saved_design, type_into


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def metrics(page, controller):
    return page.get_by_role("region", name="Metrics of").get_by_role("row", name=controller)


@pytest.mark.expected_console_errors("status of 422")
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

    tab(page, "Plant")
    type_into(page.get_by_label("Numerator"), "[1 0 0]")
    expect(page.get_by_role("alert")).to_contain_text("improper")
    type_into(page.get_by_label("Numerator"), "8")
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
    expect(page.get_by_test_id("verdict")).to_have_text(re.compile("Use the|Keep the|Too close"))
    expect(page.get_by_role("region", name="Costs")).to_contain_text("Unseen scenarios")
    page.get_by_role("button", name="Apply to the open design").click()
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
