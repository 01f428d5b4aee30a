"""A part that fails says so, can be tried again, and takes nothing else with it."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.support.reports import drawn, open_lab, tab
from tests.support.workbench import drag, open_workbench, output

CALLBACKS = "**/_dash-update-component*"
LOST = ("ERR_FAILED", "Failed to fetch", "could not be fetched", "server did not respond")


def failure(page):
    return page.locator(".failure")


def retry(page):
    """Lift the fault, and press the button."""
    page.unroute_all(behavior="wait")
    failure(page).first.get_by_role("button", name="Try again").click()
    expect(failure(page)).to_have_count(0)


def block(page, *files):
    page.unroute_all(behavior="wait")
    for name in files:
        page.route(f"**/{name}", lambda route: route.abort())


def retry_in_vain(page, missing):
    block(page, missing)
    with page.expect_event("requestfailed", lambda request: request.url.endswith(missing)):
        failure(page).first.get_by_role("button", name="Try again").click()
    expect(failure(page)).to_have_count(1)


def edit(page):
    drag(page, page.get_by_test_id("set-handle").first, 20)


def assert_work_is_kept(page):
    expect(page.get_by_test_id("set-handle").first).to_be_visible()
    expect(page.get_by_role("button", name="Undo").first).to_be_enabled()


def spoil(page, output_id, handle):
    """Give ``handle`` the requests of the callback that fills ``output_id``."""

    def sort(route):
        return (
            handle(route)
            if output_id in route.request.post_data_json["output"]
            else route.fallback()
        )

    page.route(CALLBACKS, sort)


@pytest.mark.expected_console_errors(*LOST)
def test_a_module_that_cannot_be_fetched(page):
    block(page, "analysis/Compare.mjs")
    open_workbench(page)
    edit(page)
    tab(page, "Compare")
    expect(failure(page)).to_contain_text("could not be loaded")
    retry_in_vain(page, "analysis/Tile.mjs")  # One that it imports.
    retry(page)
    # It can draw only if it shares the session that was running.
    expect(page.get_by_role("tabpanel", name="Compare").locator("canvas").first).to_be_visible()
    assert_work_is_kept(page)


@pytest.mark.expected_console_errors("on purpose")
def test_a_panel_that_throws(page):
    def add_fault(route):
        source = route.fetch().text()
        fault = '\\g<0> if (window.faulty) throw new Error("on purpose");'
        source = re.sub(r"export default function RulesPanel\(.*?\) \{", fault, source, flags=re.S)
        route.fulfill(body=source, content_type="text/javascript")

    page.route("**/rules/RulesPanel.mjs", add_fault)
    open_workbench(page)
    page.evaluate("window.faulty = true")
    edit(page)
    expect(failure(page)).to_contain_text("could not be drawn")
    expect(output(page)).to_be_visible()
    page.evaluate("window.faulty = false")
    retry(page)
    expect(page.get_by_role("region", name="Rules")).to_be_visible()
    assert_work_is_kept(page)


@pytest.mark.expected_console_errors(*LOST)
def test_libraries_that_do_not_arrive(page):
    block(page, "plotly.min.js", "async-graph.js", "dash_ag_grid.min.js")
    open_lab(page)
    edit(page)
    tab(page, "Robustness")
    expect(failure(page)).to_contain_text(["could not be loaded"] * 2)
    expect(page.get_by_role("combobox", name="Across")).to_have_value("Coupling")
    retry_in_vain(page, "async-graph.js")
    retry(page)
    drawn(page, "Robustness map")
    expect(page.get_by_role("gridcell", name="PID")).to_be_visible()
    assert_work_is_kept(page)


def make_it_raise(route):
    sent = route.request.post_data_json
    del sent["inputs"][0]["value"]["compared"]
    route.continue_(post_data=json.dumps(sent))


def make_it_undrawable(route):
    reply = route.fetch().json()
    if choice := reply["response"].get("robustness-scenario"):
        choice["data"] *= 2  # Mantine throws on repeated options.
    route.fulfill(json=reply)


@pytest.mark.expected_console_errors("status of 500", "Callback error", "Duplicate options")
def test_callbacks_that_raise_are_not_run_or_give_what_cannot_be_drawn(page):
    open_lab(page)
    edit(page)
    for output_id, fault, message in [
        ("robustness-map", make_it_raise, "a fault in the studio"),
        ("robustness-map", lambda route: route.fulfill(status=500), "answered 500"),
        ("robustness-scenario", make_it_undrawable, "could not be drawn"),
    ]:
        tab(page, "Responses")
        spoil(page, output_id, fault)
        tab(page, "Robustness")
        expect(page.locator("#robustness .failure")).to_contain_text(message)
        retry(page)
        expect(drawn(page, "Robustness map")).to_have_css("opacity", "1")
        expect(page.get_by_role("combobox", name="Scenario")).to_have_value("easy")
    assert_work_is_kept(page)


@pytest.mark.expected_console_errors(*LOST, "status of 500", "Callback error")
def test_a_page_that_does_not_come(page):
    open_workbench(page)
    edit(page)
    expect(page.get_by_test_id("save-state")).to_have_text("Saved")
    spoil(page, "_pages_content", lambda route: route.fulfill(status=500))
    page.get_by_role("link", name="Learn").click()
    expect(failure(page)).to_contain_text("answered 500")
    retry(page)
    expect(page.get_by_test_id("set-handle")).to_have_count(0)

    spoil(page, "_pages_content", lambda route: route.abort())
    page.get_by_role("link", name="Design", exact=True).click()
    expect(failure(page)).to_contain_text("cannot be reached")
    page.unroute_all(behavior="wait")  # No press is needed once the server is back.
    assert_work_is_kept(page)
    expect(failure(page)).to_have_count(0)


@pytest.mark.expected_console_errors(*LOST)
def test_a_studio_that_does_not_start(page):
    block(page, "core/state.mjs")
    page.goto("/")
    page.evaluate("document.getAnimations().forEach((each) => each.finish())")
    expect(page.get_by_role("alert")).to_contain_text("reload the page")
