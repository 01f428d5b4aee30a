"""Categories, stand-ins and the summary of the data in the workbench."""

import numpy as np
from playwright.sync_api import expect

from it2studio.analysis.data_summary import with_data_summary
from it2studio.design import parse_design
from tests.support.categories import plain_cost, premium
from tests.support.workbench import open_workbench, output, saved_design, type_into


def test_a_fitted_design_with_categories_is_explored_and_edited(page):
    rows = [[age, "yes", "south"] for age in np.linspace(22, 30, 41)]
    open_workbench(page, with_data_summary(parse_design(premium()), rows).to_dict())

    def expect_cost(*row):
        expect(output(page)).to_have_text(f"{plain_cost(*row):.2f}")

    expect_cost(26, "yes", "south")
    expect(page.get_by_test_id("fading")).to_be_visible()
    far = page.get_by_text("a guess: far from the data").first
    expect(far).to_be_hidden()
    page.get_by_role("radio", name="west").check()
    type_into(page.get_by_label("age value", exact=True), "55")
    expect_cost(55, "yes", "west")
    expect(far).to_be_visible()

    page.get_by_role("slider", name="Input point on the map").press("ArrowDown")
    expect(page.get_by_role("radio", name="no", exact=True)).to_be_checked()

    page.get_by_role("button", name="Open", exact=True).click()
    page.get_by_text("Evaluate on a table").click()
    table = {"name": "t.csv", "mimeType": "text/csv", "buffer": b"age,smoker,region\n,no,mars\n"}
    page.get_by_test_id("table-file").set_input_files(table)
    expect(page.get_by_text('an unseen category ("mars"), and taken as "east"')).to_be_visible()
    page.keyboard.press("Escape")

    page.get_by_role("button", name="poles north, south").click()
    page.get_by_role("checkbox", name="west").check()
    expect_cost(55, "no", "north")
    page.keyboard.press("Escape")

    page.get_by_role("button", name="Settings of region").click()
    type_into(page.get_by_label("New category"), "abroad")
    page.get_by_label("A missing or unseen category").select_option("abroad")
    page.get_by_role("button", name="Remove the category north").click()
    expect(page.get_by_role("radio", name="north")).to_have_count(0)
    expect(page.get_by_role("radio", name="west")).to_be_checked()
    region = saved_design(page)["inputs"][2]
    assert region["categories"] == ["east", "south", "west", "abroad"]
    assert (region["missing_as"], region["sets"][0]["members"]) == ("abroad", ["south", "west"])
    page.keyboard.press("Escape")

    page.get_by_role("button", name="Settings of age").click()
    page.get_by_label("Values", exact=True).select_option("categories")
    page.get_by_role("radio", name="young").check()
    page.get_by_role("tab", name="Explain").click()
    expect(page.get_by_text("age is young. A set that holds it")).to_be_visible()
