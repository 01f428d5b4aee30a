import re

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.learning import curved_csv, maker
from tests.support.workbench import handle, open_workbench, saved_design, type_into, value_of

MARKUP = "<b>y</b>"


def give_table(page, text):
    file = {"name": "curve.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.get_by_test_id("table-file").set_input_files(file)


def press_fit(page, generations="3"):
    page.get_by_text("Expert settings").click()
    type_into(page.get_by_label("Generations"), generations)
    type_into(page.get_by_label("Seconds, at most"), "600")
    page.get_by_role("button", name="Fit", exact=True).click()


@pytest.mark.expected_console_errors("status of 422")
def test_from_a_table_to_a_verdict_an_explanation_and_a_design(new_visitor, hosted_url):
    page = new_visitor(base_url=hosted_url)
    page.goto("/fit")
    header, *lines = curved_csv(60).replace("y", MARKUP).splitlines()
    give_table(page, "\n".join([f"flat,{header}", *(f"1,{line}" for line in lines)]))
    target = page.get_by_label("Predict", exact=True)
    target.select_option("flat")
    page.get_by_role("button", name="Fit", exact=True).click()
    expect(page.get_by_role("alert")).to_contain_text("nothing to predict")

    target.select_option(MARKUP)
    press_fit(page)
    expect(page.get_by_test_id("verdict")).to_have_text(re.compile("Use the|Keep the|Too close"))
    page.reload()  # The run outlives the tab.
    expect(page.get_by_role("region", name="Scores").locator("tbody tr")).to_have_count(4)
    expect(page.get_by_role("figure", name="Convergence")).to_contain_text("Step 2")
    expect(page.get_by_role("list", name="Past runs")).to_contain_text(f"{MARKUP} from curve.csv")
    assert_accessible(page)

    page.get_by_role("button", name="Explain line").first.click()
    expect(page.get_by_role("dialog")).to_contain_text(MARKUP)
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Open as a new design").click()
    page.wait_for_url(re.compile("/d/"))
    assert [each["name"] for each in saved_design(page)["inputs"]] == ["a", "b"]
    point = [value_of(handle(page, f"Value of {name}")) for name in "ab"]
    rows = [[float(cell) for cell in line.split(",")[:2]] for line in lines]
    assert pytest.approx(point, abs=5e-4) in rows


def test_the_open_design_is_tuned_around_a_lock_and_changes_only_when_told(new_visitor, hosted_url):
    page, start = new_visitor(base_url=hosted_url), maker(0.4).to_dict()
    open_workbench(page, start)
    page.get_by_role("link", name="Fit").click()
    page.get_by_role("button", name="Sinc surface").click()
    page.get_by_label("Start from").select_option("design")
    page.get_by_role("button", name="Lock a M").click()
    press_fit(page, generations="1000000")
    expect(page.get_by_role("figure", name="Convergence")).to_contain_text("Step 2")
    expect(page.get_by_test_id("tuned-sets").get_by_role("figure")).to_have_count(2)
    page.get_by_role("button", name="Stop and keep the best").click()
    expect(page.get_by_text("Stopped early")).to_be_visible()

    type_into(page.get_by_label("Generations"), "3")
    page.get_by_role("button", name="Fit", exact=True).click()
    expect(page.get_by_text("Type-2's gain in RMSE")).to_be_visible()
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    page.get_by_role("button", name="Apply to the open design").click()
    page.get_by_role("link", name="Design", exact=True).click()
    page.wait_for_url(re.compile("/d/"))
    low, middle, _ = saved_design(page)["inputs"][0]["sets"]
    assert middle == start["inputs"][0]["sets"][1] and low != start["inputs"][0]["sets"][0]
