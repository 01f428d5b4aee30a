"""Links, forks, embeds, history and two tabs."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.designs import MARKUP, design_named
from tests.support.other_site import other_site
from tests.support.workbench import handle, open_workbench, output, saved_design, type_into

SIGMA = "de N lower sigma"


def shared_links(page):
    page.get_by_role("button", name="Share").click()
    labels = ["View link", "Pinned link", "Edit link", "Embed"]
    return [page.get_by_label(label, exact=True).input_value() for label in labels]


def state(page):
    return page.get_by_test_id("save-state")


def rename(page, name):
    type_into(page.get_by_label("Design name"), name)
    return saved_design(page)


@pytest.mark.expected_console_errors("status of 403")
def test_each_link_gives_what_it_says(new_visitor, hosted_url):
    owner, guest = new_visitor(base_url=hosted_url), new_visitor(base_url=hosted_url)
    open_workbench(owner, design_named(MARKUP, description=MARKUP))
    handle(owner, "Value of e").press("ArrowRight")
    expect(output(owner)).not_to_have_text("-0.4394")
    pinned_output = output(owner).inner_text()
    view, pinned, edit, _ = shared_links(owner)
    assert_accessible(owner)
    owner.keyboard.press("Escape")
    handle(owner, SIGMA).press("Shift+ArrowRight")
    rename(owner, "Later")

    guest.goto(pinned)
    expect(state(guest)).to_have_text("Viewing revision 1")
    expect(output(guest)).to_have_text(pinned_output)
    rename(guest, "My fork")
    assert not guest.url.startswith(view)
    guest.reload()
    expect(guest.get_by_role("link", name=f"Forked from {MARKUP}")).to_be_visible()

    guest.goto(view)
    expect(state(guest)).to_have_text("Viewing")
    expect(guest.get_by_label("Design name")).to_have_value("Later")
    guest.goto(edit)
    expect(state(guest)).to_have_text("Saved")  # The key has been taken.
    rename(guest, "Edited together")
    assert guest.url == view

    owner.get_by_role("button", name="Share").click()
    owner.get_by_role("button", name="Replace").click()
    expect(owner.get_by_label("Edit link", exact=True)).not_to_have_value(edit)
    rename(guest, "Too late")
    expect(guest.get_by_test_id("notice")).to_contain_text("edit link has been replaced")
    owner.reload()
    expect(owner.get_by_label("Design name")).to_have_value("Edited together")


@pytest.mark.expected_console_errors("frame-ancestors")
def test_only_an_embed_shows_in_another_sites_frame(page, studio):
    open_workbench(page)
    view, _, edit, snippet = shared_links(page)
    expect(page.get_by_role("note")).to_contain_text("only on this computer")
    with page.expect_download():
        page.get_by_role("button", name="Download the file").click()

    with other_site(f'{snippet}<iframe name="whole" src="{view}"></iframe>') as course_page:
        page.goto(course_page)
    embed = page.frame_locator("iframe[title]")
    expect(output(embed)).to_have_text("-0.4394")
    handle(embed, SIGMA).press("Shift+ArrowRight")
    expect(output(embed)).not_to_have_text("-0.4394")
    embed.get_by_role("button", name="Reset").click()
    expect(output(embed)).to_have_text("-0.4394")
    assert page.frame("whole").url.startswith("chrome-error:")
    assert page.request.get(view.replace("/d/", "/api/v1/designs/")).json()["revision"] == 1
    assert edit.partition("#key=")[2] not in studio.log


def test_an_embed_shows_in_a_page_that_is_opened_from_disk(page, tmp_path):
    open_workbench(page)
    slides = tmp_path / "slides.html"
    slides.write_text(shared_links(page)[3], encoding="utf-8")
    page.goto(slides.as_uri())
    expect(output(page.frame_locator("iframe"))).to_have_text("-0.4394")


def test_history_shows_the_difference_and_restores(page):
    original = design_named("Tank")
    open_workbench(page, original)
    handle(page, SIGMA).press("Shift+ArrowRight")
    rename(page, MARKUP)

    page.get_by_role("button", name="History").click()
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("row", name="Input de, set N: sigma")).to_be_visible()
    expect(dialog.get_by_role("cell", name=MARKUP)).to_be_visible()
    expect(dialog.get_by_role("img", name="Sets of de, then and now")).to_be_visible()
    expect(dialog).to_contain_text(re.compile(r"du has changed by at most 0\.\d"))
    type_into(dialog.get_by_label("Version name"), MARKUP)
    expect(dialog.get_by_role("navigation")).to_contain_text(MARKUP)
    assert_accessible(page)

    dialog.get_by_role("button", name="Restore").click()
    assert saved_design(page) == original


@pytest.mark.expected_console_errors("status of 409", "ERR_FAILED")
def test_two_tabs_keep_both_but_a_lost_answer_is_no_conflict(page):
    open_workbench(page, design_named("Shared"))
    address = page.url

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/api/v1/designs/*", lose_the_answer, times=1)
    type_into(page.get_by_label("Design name"), "Unanswered")
    assert rename(page, "Answered")["name"] == "Answered"
    assert page.url == address

    later = page.context.new_page()
    later.goto(address)
    expect(state(later)).to_have_text("Saved")
    later.get_by_label("Design name").fill("Second tab")  # It follows no save while it is typed in.
    rename(page, "First tab")
    later.get_by_label("Design name").press("Enter")
    expect(later.get_by_test_id("notice")).to_contain_text("Both changed the name.")
    assert saved_design(later)["name"] == "Second tab (copy)"
    later.get_by_role("button", name="Open the other").click()
    expect(later.get_by_label("Design name")).to_have_value("First tab")
    expect(later).to_have_url(address)
