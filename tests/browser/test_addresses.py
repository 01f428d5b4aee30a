"""A page's address names its design."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.designs import design_named
from tests.support.saving import (
    SPOILED_REQUESTS,
    Network,
    go_to,
    library_names,
    name_field,
    rename,
    second_tab,
    status,
)
from tests.support.workbench import open_workbench


@pytest.fixture
def page(new_visitor, hosted_url):
    return new_visitor(base_url=hosted_url)


def test_each_page_keeps_its_design_whatever_another_tab_opens(page):
    open_workbench(page, design_named("Mine"))
    design_id = page.url.rpartition("/")[2]
    other = page.context.new_page()
    open_workbench(other, design_named("Another"))
    addresses = {
        "Control": f"/control/{design_id}",
        "Fit": f"/fit/{design_id}",
        "Library": f"/library?design={design_id}",
        "Learn": "/learn",  # A lesson's link is handed round.
    }
    for title, address in addresses.items():
        go_to(page, title)
        expect(page).to_have_url(address)
        rename(other, f"After {title}")
        page.reload()
        expect(name_field(page)).to_have_value("Mine")

    other.goto(addresses["Fit"])
    expect(name_field(other)).to_have_value("Mine")
    expect(other.get_by_role("tab", name="Data")).to_be_visible()
    other.goto("/control")
    expect(other).to_have_url(addresses["Control"])


def test_back_and_forward_follow_a_design_through_its_first_save(page):
    page.goto("/control")
    page.get_by_role("button", name="Open the example: Coupled tanks").click()
    expect(page).to_have_url("/control?example=tanks")
    go_to(page, "Fit")
    expect(page).to_have_url("/fit?example=tanks")
    rename(page, "My tanks")
    page.reload()
    page.go_back()
    expect(page).to_have_url(re.compile(r"/control/\w+$"))
    expect(name_field(page)).to_have_value("My tanks")
    page.go_back()
    expect(page).to_have_url("/control?example=pi-controller")
    expect(status(page)).to_have_text("Example")
    page.go_forward()
    expect(name_field(page)).to_have_value("My tanks")


@pytest.mark.expected_console_errors(*SPOILED_REQUESTS)
def test_a_drafts_address_works_before_and_after_it_is_saved(page, new_visitor):
    network = Network(page.context)
    network.trouble = "full"
    page.goto("/fit")
    rename(page, "Unsaved", "Not saved")
    address = page.url
    copy = second_tab(page, address)
    expect(status(copy)).to_have_text("Viewing a draft")
    expect(name_field(copy)).to_have_value("Unsaved")
    stranger = new_visitor()
    stranger.goto(address)
    expect(stranger.get_by_text("a draft that this browser does not have")).to_be_visible()

    network.trouble = None
    page.get_by_role("button", name="Try again").click()
    expect(status(copy)).to_have_text("Saved")
    page.goto(address)
    expect(page).to_have_url(copy.url)
    assert library_names(page) == ["Unsaved"]


def test_an_owner_with_only_the_cookie_edits_and_shares(page):
    open_workbench(page, design_named("Mine"))
    address = page.url
    page.evaluate("localStorage.clear()")
    page.reload()
    rename(page, "Still mine")
    assert page.url == address
    assert library_names(page) == ["Still mine"]
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_label("Edit link", exact=True)).to_have_value(re.compile(r"#key=[\w-]{32}"))
