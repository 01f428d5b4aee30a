"""A teacher and two students through a class for lessons, with its tally and its embed."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.other_site import other_site
from tests.support.workbench import press

NO_STORAGE = """if (window !== top) Object.defineProperty(window, "localStorage", {
  get() { throw new DOMException("Denied", "SecurityError"); } })"""


def predict(page, choice):
    page.get_by_role("button", name=re.compile("^Step 2")).click()
    page.get_by_role("group", name="Predict", exact=True).get_by_role("radio").nth(
        choice - 1
    ).check()
    press(page, "Lock in my prediction")


def do_first_step(page):
    page.get_by_role("textbox", name="Your answer").fill("0.32")
    press(page, "Check")
    expect(page.get_by_test_id("lesson-verdict")).to_contain_text("Done")


def join(page, name):
    page.get_by_label("Your name").fill(name)
    press(page, "Join the class")


@pytest.mark.expected_console_errors("ERR_FAILED")
def test_a_class_takes_a_lesson(new_visitor, hosted_url):
    teacher, ann, bo = (new_visitor(base_url=hosted_url) for _ in range(3))
    teacher.goto("/teach")
    press(teacher, "New class", "link")
    teacher.get_by_label("Name of the class").fill("Control <b>2</b>")
    press(teacher, "Tick all or none")
    expect(teacher.get_by_label("3. Firing intervals")).not_to_be_checked()
    teacher.get_by_label("3. Firing intervals").check()
    press(teacher, "Make the class")
    link = teacher.get_by_label("For students", exact=True).input_value()
    frame_code = teacher.get_by_label("HTML for a course page", exact=True).input_value()
    assert "key" not in teacher.url

    # Work from before joining counts, once it is owned and the server has checked it again.
    ann.goto("/learn/firing-intervals")
    do_first_step(ann)
    ann.goto(link)
    expect(ann.get_by_text("Your teacher sees your name")).to_be_visible()
    assert_accessible(ann)
    join(ann, "Ann")
    press(ann, "It is mine: count it")
    expect(ann.get_by_text("1 of 3 steps done")).to_be_visible()
    press(ann, "Continue", "link")
    expect(ann.get_by_role("group", name="Predict", exact=True)).to_be_visible()
    ann.context.route("**/api/v1/**", lambda route: route.abort())
    predict(ann, 1)
    expect(ann.get_by_text("Not sent yet")).to_be_visible()
    ann.context.unroute("**/api/v1/**")

    # A frame on another site has no cookie, and here no storage either.
    bo.context.add_init_script(NO_STORAGE)
    with other_site(frame_code) as course_page:
        bo.goto(course_page)
        frame = bo.frame_locator("iframe")
        do_first_step(frame)
        with bo.context.expect_page() as opened:
            press(frame, "Do it with your class, in a new tab", "link")
        bo.close()
    bo = opened.value
    join(bo, "Bo")
    press(bo, "Start", "link")
    predict(bo, 2)

    row = teacher.get_by_role("row")
    expect(row.filter(has_text="More strongly")).to_contain_text("1/3✓")
    expect(row.filter(has_text="More weakly")).not_to_contain_text("✓")
    assert_accessible(teacher)
    press(teacher, "Show the predictions", "link")
    votes = teacher.locator(".tally-votes")
    expect(votes).to_contain_text("2 of 2 have answered")
    expect(votes).not_to_contain_text("50%")
    teacher.keyboard.press("r")
    expect(votes.get_by_text("1 · 50%")).to_have_count(2)
    expect(votes).not_to_contain_text("Right")
    teacher.keyboard.press("r")
    expect(votes.locator(".right")).to_contain_text("More strongly")
    assert not re.search(r"\b(Ann|Bo)\b", teacher.locator("body").inner_text())
    assert_accessible(teacher)
    teacher.keyboard.type("rr")  # Both presses count, though neither waits for the server.
    expect(teacher.get_by_role("button", name="Show the answer")).to_be_visible()

    # A browser that has lost its storage gets the ticks and the first prediction back.
    ann.evaluate("localStorage.clear()")
    ann.reload()
    expect(ann.get_by_role("button", name="Step 1, done")).to_be_visible()
    expect(ann.get_by_label("More strongly")).to_be_checked()
    press(bo, "Bo, in Control <b>2</b>", "link")
    press(bo, "Leave the class")
    press(bo, "Leave and delete my records")
    expect(votes).to_contain_text("1 of 1 have answered")

    # The next student at Ann's computer starts with nothing of hers, and her records stay.
    press(ann, "Not you?", "link")
    press(ann, "Let someone else use this computer")
    expect(ann.get_by_role("dialog")).to_contain_text("1 class membership")
    press(ann, "Forget me")
    join(ann, "Cy")
    expect(ann.get_by_text("0 of 3 steps done")).to_be_visible()
    expect(votes).to_contain_text("1 of 2 have answered")
