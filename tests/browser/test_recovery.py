"""Several people at one computer, on a hosted server."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.test_library import act, go_to_library, names
from tests.support.accessibility import assert_accessible
from tests.support.designs import MARKUP, design_named
from tests.support.workbench import open_workbench, saved_design, type_into


@pytest.fixture
def visitor(new_visitor, hosted_url):
    return lambda: new_visitor(base_url=hosted_url)


def press(page, name):
    page.get_by_role("dialog").get_by_role("button", name=name, exact=True).click()


def shown_link(page):
    return page.get_by_role("textbox", name="Recovery link").input_value()


def link_to_library_with(page, name):
    page.request.post("/api/v1/designs", data={"design": design_named(name)})
    key = page.request.get("/api/v1/library/recovery").json()["recovery_key"]
    return f"/library#recover={key}"


def open_link(page, link):
    page.goto(link)
    press(page, "Open my library")


def stored_text(page):
    return page.evaluate("JSON.stringify({...localStorage, ...sessionStorage})")


def test_the_second_person_gets_nothing_of_the_first(visitor):
    lab = visitor()
    anns, bobs = link_to_library_with(visitor(), "Ann's"), link_to_library_with(visitor(), "Bob's")
    open_link(lab, anns)
    lab.get_by_role("link", name="Ann's").click()
    expect(lab.get_by_label("Design name")).to_have_value("Ann's")
    type_into(lab.get_by_label("Design name"), "Ann's own")
    saved_design(lab)
    address = lab.url
    left_open = lab.context.new_page()
    left_open.goto(address)
    expect(left_open.get_by_label("Design name")).to_have_value("Ann's own")

    open_link(lab, bobs)
    expect(names(lab)).to_have_text(["Bob's"])
    expect(left_open).not_to_have_url(address)
    assert address.rpartition("/")[2] not in stored_text(lab)
    lab.goto(address)
    type_into(lab.get_by_label("Design name"), "Bob's edit")
    expect(lab).not_to_have_url(address)

    open_link(lab, anns)
    expect(names(lab)).to_have_text(["Ann's own"])


def test_work_found_in_the_browser_can_be_kept_apart(visitor):
    lab, bobs = visitor(), link_to_library_with(visitor(), "Bob's")
    lab.request.post("/api/v1/designs", data={"design": design_named("Left here")})
    lab.goto(bobs)
    expect(lab.get_by_role("dialog")).to_contain_text("joins it: 1 design")
    press(lab, "Keep it apart")
    press(lab, "Show its link")
    link = shown_link(lab)
    press(lab, "Open my library")
    expect(names(lab)).to_have_text(["Bob's"])
    open_link(lab, link)
    expect(names(lab)).to_have_text(["Left here"])


@pytest.mark.expected_console_errors("status of 413")
def test_forgetting_warns_of_all_that_would_be_lost(visitor):
    page = visitor()
    brief = {"title": "Week 3", "design": design_named("Start"), "goals": [{"kind": "no_gaps"}]}
    assignment = page.request.post("/api/v1/assignments", data=brief).json()
    page.goto(f"/teach/{assignment['id']}#key={assignment['teacher_key']}")
    expect(page).to_have_url(f"/teach/{assignment['id']}")
    open_workbench(page, design_named("Saved"))
    design_id = page.url.rpartition("/")[2]
    page.route(
        "**/designs/*",
        lambda route: (
            route.fulfill(status=413, json={"message": "The library is full."})
            if route.request.method == "PUT"
            else route.fallback()
        ),
    )
    type_into(page.get_by_label("Design name"), MARKUP)
    expect(page.get_by_test_id("save-state")).to_have_text("Not saved")

    go_to_library(page)
    page.get_by_role("button", name="Forget me on this computer").click()
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text(
        ["1 design and 1 assignment. It has no recovery link", MARKUP]
    )
    assert_accessible(page)
    with page.expect_download() as download:
        press(page, "Download")
    assert json.loads(download.value.path().read_text(encoding="utf-8"))["name"] == MARKUP
    press(page, "Show its link")
    link = shown_link(page)
    with page.expect_event("load"):
        press(page, "Forget me")

    page.get_by_role("tab", name="My designs").click()
    expect(page.get_by_text("No designs yet")).to_be_visible()
    assert design_id not in stored_text(page)
    assert assignment["teacher_key"] not in stored_text(page)
    open_link(page, link)
    expect(names(page)).to_have_text(["Saved"])


@pytest.mark.expected_console_errors("status of 404")
def test_a_replaced_link_stops_working_and_the_owner_edits_on(visitor):
    home, lab = visitor(), visitor()
    open_workbench(home, design_named("Mine"))
    address = home.url
    go_to_library(home)
    home.get_by_role("button", name="Recovery link").click()
    old = shown_link(home)
    press(home, "Replace")
    press(home, "Replace the link")
    expect(home.get_by_text("Keep this new link")).to_be_visible()
    new = shown_link(home)

    lab.goto(old)
    expect(lab.get_by_role("dialog")).to_contain_text("has been replaced")
    open_link(lab, new)
    expect(names(lab)).to_have_text(["Mine"])
    press(home, "Close")
    home.get_by_role("link", name="Mine").click()
    expect(home).to_have_url(address)
    type_into(home.get_by_label("Design name"), "Still mine")
    assert (saved_design(home)["name"], home.url) == ("Still mine", address)


def test_a_duplicate_has_no_past(visitor):
    page = visitor()
    page.request.post("/api/v1/designs", data={"design": design_named("Secret")})
    page.goto("/library")
    with page.expect_response("**/api/v1/designs") as created:
        act(page, "Secret", "Duplicate")
    copy = page.request.get(f"/api/v1/designs/{created.value.json()['id']}").json()
    assert (copy["design"]["name"], copy["forked_from"]) == ("Secret (copy)", None)
