"""The control lab runs a lookup table in the design's place."""

from playwright.sync_api import expect

from it2studio.examples import load_example
from tests.support.workbench import type_into


def test_a_coarse_table_changes_the_response_and_a_wrong_size_is_refused(page):
    design = load_example("tanks").to_dict()
    stored = page.request.post("/api/v1/designs", data={"design": design}).json()
    page.goto(f"/control/{stored['id']}#key={stored['edit_key']}")
    page.get_by_role("tab", name="Lookup").click()
    expect(page.get_by_text("33 × 33 points")).to_be_visible()
    costs = page.get_by_role("region", name="The design and its table").locator(
        "[role=gridcell][col-id=itae]"
    )
    expect(costs).to_have_count(2)
    expect(page.locator(".legendtext", has_text="Set point")).to_be_visible()
    exact, fine = costs.all_inner_texts()
    assert abs(float(fine) / float(exact) - 1) < 0.02

    type_into(page.get_by_label("Points per input"), "2")
    expect(costs.last).not_to_have_text(fine)
    expect(costs.first).to_have_text(exact)
    type_into(page.get_by_label("Points per input"), "500")
    expect(page.get_by_text("up to 141 points")).to_be_visible()
