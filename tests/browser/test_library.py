from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.designs import MARKUP, design_named
from tests.support.workbench import open_workbench, output, saved_design, type_into


def names(page):
    return page.locator(".library-card strong")


def act(page, name, action):
    page.get_by_role("button", name=f"Actions for {name}", exact=True).click()
    menu = page.get_by_role("menu", name=f"Actions for {name}", exact=True)
    menu.get_by_role("menuitem", name=action).click()


def go_to_library(page):
    page.get_by_role("link", name="Library").click()


def test_keeping_a_library_in_order(new_visitor, hosted_url):
    page = new_visitor(base_url=hosted_url)
    page.goto("/library")
    page.get_by_role("button", name="The worked example").click()
    expect(output(page)).to_have_text("-0.4394")
    type_into(page.get_by_label("Design name"), "Tank")
    saved_design(page)

    go_to_library(page)
    act(page, "Tank", "Duplicate")
    act(page, "Tank (copy)", "Rename or tag")
    page.get_by_role("textbox", name="Name", exact=True).fill(MARKUP)
    type_into(page.get_by_role("textbox", name="Tags"), "Lab, <i>week 3</i>")
    expect(names(page)).to_have_text([MARKUP, "Tank"])
    assert_accessible(page)
    page.get_by_role("button", name="<i>week 3</i>").click()
    expect(names(page)).to_have_text([MARKUP])
    page.get_by_role("button", name="<i>week 3</i>").click()
    page.get_by_role("searchbox").fill("tank")
    expect(names(page)).to_have_text(["Tank"])

    act(page, "Tank", "Move to the trash")
    expect(page.get_by_text("Nothing matches")).to_be_visible()
    page.get_by_test_id("notice").get_by_role("button", name="Undo").click()
    act(page, "Tank", "Move to the trash")
    expect(page.get_by_text("Nothing matches")).to_be_visible()
    page.get_by_role("tab", name="Trash").click()
    act(page, "Tank", "Delete for ever")
    page.get_by_role("button", name="Delete for ever").click()
    expect(page.get_by_text("The trash is empty")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download all").click()
    assert download.value.suggested_filename == "it2studio-library.zip"


def test_publishing_and_carrying_a_library_to_another_browser(new_visitor, hosted_url):
    home, campus = new_visitor(base_url=hosted_url), new_visitor(base_url=hosted_url)
    open_workbench(home, design_named("For everyone"))
    address = home.url
    home.get_by_role("button", name="Share").click()
    with home.expect_response("**/library/designs/*"):
        home.get_by_role("switch", name="Publish").click()
    home.keyboard.press("Escape")
    go_to_library(home)
    home.get_by_role("button", name="Recovery link").click()
    link = home.get_by_role("textbox", name="Recovery link").input_value()

    campus.goto("/library")
    campus.get_by_role("tab", name="Gallery").click()
    expect(names(campus)).to_have_text(["For everyone"])
    campus.get_by_role("tab", name="My designs").click()
    expect(campus.get_by_text("No designs yet")).to_be_visible()

    campus.goto(link)
    campus.get_by_role("button", name="Open my library").click()
    campus.get_by_role("link", name="For everyone").click()
    expect(campus).to_have_url(address)
    type_into(campus.get_by_label("Design name"), "Edited on campus")
    assert saved_design(campus)["name"] == "Edited on campus"
    assert campus.url == address
