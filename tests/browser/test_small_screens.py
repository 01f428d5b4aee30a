"""On a phone, no number, name or button is cut off."""

import sqlite3
from contextlib import closing

from playwright.sync_api import expect

from it2studio.settings import DATABASE_FILE
from tests.support.browser import VIEWPORT
from tests.support.control import small_tanks
from tests.support.reference import reference_design
from tests.support.reports import open_lab, tab
from tests.support.workbench import open_workbench, type_into

PHONE = {"width": 390, "height": 800}
CELLS = ".figures td, .grid-table .ag-cell"
# The texts that reach past the window, or past an element around them that hides what does.
CUT_OFF = """(elements) => elements.filter((element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    const { left, right, width } = range.getBoundingClientRect();
    for (let around = element; around && width; around = around.parentElement) {
        const box = around.getBoundingClientRect();
        const hides = around === document.body || getComputedStyle(around).overflowX !== "visible";
        if (hides && (left < box.left - 1 || right > box.right + 1)) return true;
    }
}).map((element) => element.textContent)"""


def cut_off(page, selector=f"{CELLS}, .mantine-Button-label, .output-value > .row > *"):
    return page.locator(selector).evaluate_all(CUT_OFF)


def test_an_output_keeps_its_name_and_unit_and_buttons_their_words(new_visitor, studio_url):
    page = new_visitor(base_url=studio_url, viewport=PHONE)
    design = reference_design("pi_controller")
    design["outputs"][0] |= {"unit": "kilograms a second", "range": [-0.003, 0.009]}
    open_workbench(page, design)
    expect(page.get_by_test_id("output-interval")).to_be_visible()
    assert cut_off(page) == []


def test_a_tag_keeps_to_one_line_beside_the_library_s_search(new_visitor, hosted_url):
    page = new_visitor(base_url=hosted_url, viewport=PHONE)
    stored = page.request.post("/api/v1/designs", data={"design": small_tanks().to_dict()}).json()
    page.request.patch(f"/api/v1/library/designs/{stored['id']}", data={"tags": ["third week"]})
    page.goto("/library")
    assert page.get_by_role("button", name="third week").bounding_box()["height"] < 30


def spread_the_seeds(studio, job_id):
    """Give a stored tuning the widest range of costs that its table could show."""
    seeds = "'$.controllers.t1.tuning.seeds', json('[1234567, 9179848]')"
    with closing(sqlite3.connect(studio.data_dir / DATABASE_FILE)) as database, database:
        database.execute(
            f"UPDATE jobs SET result = json_set(result, {seeds}) WHERE id = ?", [job_id]
        )


def test_large_costs_fit_their_tables_or_else_cannot_be_misread(new_visitor, studio):
    page = new_visitor(base_url=studio.url, viewport=PHONE)
    design = small_tanks().to_dict()
    design["control"]["loop"]["sample_time"] = 20
    for scenario in design["control"]["scenarios"]:
        scenario |= {"duration": 3000, "set_points": [[0, 900]]}
    open_lab(page, design)
    expect(page.get_by_role("rowheader", name="Effort")).to_be_visible()
    assert cut_off(page) == []
    tab(page, "Robustness")
    worst = page.locator(".ag-cell[col-id=worst]").first
    expect(worst).to_contain_text("e9")
    assert cut_off(page) == []
    expect(worst).to_have_css("filter", "none")

    page.set_viewport_size(PHONE | {"width": 350})
    expect(worst).to_have_css("filter", "blur(4px)")
    page.set_viewport_size(PHONE)

    tab(page, "Tuning")
    page.get_by_text("Expert settings").click()
    type_into(page.get_by_label("Generations"), "1")
    page.get_by_role("button", name="Tune", exact=True).click()
    expect(page.get_by_test_id("verdict")).to_be_visible()
    spread_the_seeds(studio, page.request.get("/api/v1/jobs").json()["jobs"][0]["id"])
    page.reload()
    tab(page, "Tuning")
    expect(page.get_by_role("region", name="Costs")).to_contain_text("to 9,180,000")
    assert cut_off(page) == []
    page.set_viewport_size(VIEWPORT)
    assert cut_off(page) == []
