"""Edits that the server does not have yet."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.control import small_tanks
from tests.support.designs import MARKUP, design_named
from tests.support.saving import (
    KEPT,
    SPOILED_REQUESTS,
    Network,
    go_to,
    library_names,
    name_field,
    rename,
    second_tab,
    status,
    stored_drafts,
)
from tests.support.waiting import wait_until
from tests.support.workbench import handle, open_workbench, output, saved_design, type_into

pytestmark = pytest.mark.expected_console_errors(*SPOILED_REQUESTS)

FILL_STORAGE = """for (let size = 2 ** 22, count = 0; size >= 1; count++)
    try { localStorage.setItem(`filler${count}`, "x".repeat(size)); } catch { size /= 2; }"""
BLOCK_STORAGE = """Object.defineProperty(window, "localStorage", {
    get() { throw new DOMException("Access is denied.", "SecurityError"); } })"""
# As on a page served over plain HTTP.
NO_LOCKS = "delete Navigator.prototype.locks"


@pytest.fixture
def page(new_visitor, hosted_url):
    return new_visitor(base_url=hosted_url)


@pytest.fixture
def network(page):
    return Network(page.context)


def wait_for_library(page, names):
    # The page's wait lets Playwright pass requests on meanwhile.
    wait_until(lambda: page.wait_for_timeout(50) or library_names(page) == names, names, 60)


def asks_before_closing(page):
    return page.evaluate("!dispatchEvent(new Event('beforeunload', { cancelable: true }))")


def test_two_offline_tabs_are_closed_and_the_next_one_saves_both(page, network):
    open_workbench(page)
    other = second_tab(page, "/")
    expect(status(other)).to_have_text("Example")
    network.trouble = "away"
    for tab, name in ((page, "First"), (other, "Second")):
        rename(tab, name, KEPT)
        assert not asks_before_closing(tab)
        tab.close()

    network.trouble = None
    later = second_tab(page, "/learn")
    wait_for_library(later, ["First", "Second"])
    wait_until(lambda: not stored_drafts(later), "the drafts to be cleared")


def test_with_a_full_library_every_draft_can_be_found_again(page, network):
    network.trouble = "full"
    for name in (MARKUP, "Unwanted", "Last"):
        page.goto("/?example=fan-speed")
        rename(page, name, "Not saved")
    page.close()

    later = second_tab(page, "/")
    expect(name_field(later)).to_have_value("Last")
    later.get_by_role("button", name="2 drafts").click()
    drafts = later.get_by_role("dialog").get_by_role("listitem")
    unwanted = drafts.filter(has_text="Unwanted")
    with later.expect_download() as download:
        unwanted.get_by_role("button", name="Download").click()
    assert json.loads(download.value.path().read_text())["name"] == "Unwanted"
    assert_accessible(later)
    unwanted.get_by_role("button", name="Discard").click()
    unwanted.get_by_role("button", name="Discard for ever").click()
    expect(drafts).to_have_count(1)

    network.trouble = None
    drafts.get_by_role("button", name="Open").click()
    expect(name_field(later)).to_have_value(MARKUP)
    assert saved_design(later)["name"] == MARKUP
    expect(later.get_by_role("button", name="1 draft")).to_be_visible()


@pytest.mark.parametrize("script", ["", NO_LOCKS], ids=["locks", "no locks"])
def test_two_tabs_on_one_design_each_reload_their_own_edits(page, network, script):
    page.context.add_init_script(script)
    open_workbench(page, design_named("Shared"))
    other = second_tab(page, page.url)
    expect(status(other)).to_have_text("Saved")
    network.trouble = "full"
    rename(page, "One", "Not saved")
    rename(other, "Two", "Not saved")
    page.reload()
    expect(name_field(page)).to_have_value("One")

    copy = second_tab(page, other.url)
    expect(name_field(copy)).to_have_value("Two")
    rename(copy, "Three", "Not saved")
    wait_until(lambda: len(stored_drafts(page)) == 3, "a draft for each tab")
    network.trouble = None
    page.get_by_role("button", name="Try again").click()
    expect(status(page)).to_have_text("Saved")
    for tab in (other, copy):
        tab.reload()
    wait_for_library(page, ["One", "Three (copy)", "Two (copy)"])


@pytest.mark.parametrize("script", [FILL_STORAGE, BLOCK_STORAGE], ids=["full", "blocked"])
def test_work_that_the_browser_cannot_keep_is_called_so(page, network, script):
    page.add_init_script(script)
    open_workbench(page)
    network.trouble = "away"
    rename(page, "Fragile", "Not saved")
    expect(page.get_by_test_id("notice")).to_contain_text("only in this tab")
    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog") as question:
        page.close(run_before_unload=True)
    assert question.value.type == "beforeunload"

    network.trouble = None
    assert saved_design(page)["name"] == "Fragile"
    assert not asks_before_closing(page)
    expect(page.get_by_test_id("notice")).to_have_count(0)
    page.reload()  # No key was kept, and the cookie has to do.
    rename(page, "Still mine")
    assert library_names(page) == ["Still mine"]


@pytest.mark.expected_console_errors("status of 422")
def test_edits_that_wait_for_the_server_outlast_a_reload(page, network):
    open_workbench(page, small_tanks().to_dict())
    go_to(page, "Control")
    page.get_by_role("tab", name="Loop").click()
    network.trouble = "away"
    typed = [
        ("Error gain", "0.25"),
        ("Sample time", "-1"),
        ("Rate gain", "9"),
        ("Rate gain", "1.6"),
        ("Least", "5"),
        ("Most", "60"),
    ]
    for label, text in typed:
        type_into(page.get_by_label(label), text)
    handle(page, "Blur of all sets").press("Home")
    page.get_by_label("Integral gain").fill("4.5")  # The cursor is still in it.
    expect(status(page)).to_have_text(KEPT)
    expect(page.get_by_text("Out of date")).to_be_visible()
    page.reload()
    expect(status(page)).to_have_text(KEPT)

    network.trouble = None
    expect(page.get_by_test_id("notice")).to_contain_text("“Change the loop”) was refused")
    design = saved_design(page)
    changed = {"error_gain": 0.25, "integral_gain": 4.5, "limits": [5, 60]}
    assert design["control"]["loop"] == small_tanks().to_dict()["control"]["loop"] | changed
    assert design["inputs"][0]["sets"][0]["sigma"] == pytest.approx(0.425, abs=0.01)


def test_a_waiting_edit_is_made_to_its_own_design_after_another_is_opened(page, network):
    open_workbench(page, design_named("Left behind"))
    address = page.url
    held = []
    page.route("**/api/v1/edit", lambda route: held.append(route), times=1)
    type_into(page.get_by_label("Set name"), "falling")
    expect(status(page)).to_have_text("Saving…")
    go_to(page, "Library")
    page.get_by_role("tab", name="Examples").click()
    page.get_by_role("button", name="The worked example").click()
    expect(status(page)).to_have_text("Example")

    held[0].fallback()
    expect(page.get_by_test_id("notice")).to_contain_text("“Left behind” is now saved")
    expect(page.get_by_label("Set name")).to_have_value("N")
    page.goto(address)
    expect(page.get_by_label("Set name")).to_have_value("falling")


def test_what_the_first_release_left_in_a_browser_is_saved(page):
    stored = page.request.post("/api/v1/designs", data={"design": design_named("Old")}).json()
    base = {"id": None, "revision": None, "pinned": False, "unanswered": []}
    left = {
        "last": stored["id"],
        f"key.{stored['id']}": stored["edit_key"],
        f"point.{stored['id']}": [0.25, 0.5],
        "draft.new": base | {"design": design_named("Never saved")},
        f"draft.{stored['id']}": base
        | {"design": design_named("Old, edited"), "id": stored["id"], "revision": 1},
    }
    page.goto("/api/v1/health")
    for name, value in left.items():
        page.evaluate(
            "([name, text]) => localStorage.setItem(name, text)",
            [f"it2studio.1.{name}", json.dumps(value)],
        )
    page.goto(f"/d/{stored['id']}")
    assert saved_design(page)["name"] == "Old, edited"
    expect(output(page)).not_to_have_text("…")
    expect(page.get_by_label("de value")).to_have_value("0.25")
    wait_for_library(page, ["Never saved", "Old, edited"])
    wait_until(lambda: not stored_drafts(page), "the drafts to be cleared")
