"""A teacher and two students, through a whole assignment."""

import re
from itertools import product

import pytest
from playwright.sync_api import expect

from it2studio.examples import load_example
from tests.browser.test_library import names
from tests.browser.test_recovery import open_link, shown_link
from tests.support.accessibility import assert_accessible
from tests.support.saving import Network
from tests.support.workbench import drag, handle, press, saved_design

TITLE = "<b>Week 3</b>"
START = load_example("motor").to_dict()
STEPS = [step / 3 for step in range(-3, 4)]
TABLE = "E,dE,U\n" + "".join(f"{e},{de},{0.4 * (e + de)}\n" for e, de in product(STEPS, STEPS))
ANSWER = "The <i>rate</i> damps it."


def goals_met(page):
    return page.get_by_role("region", name="Assignment").get_by_role("img", name="Met", exact=True)


def set_assignment(teacher):
    """Returns the link for students."""
    teacher.goto("/teach/new?example=motor")
    teacher.get_by_label("Title").fill(TITLE)
    teacher.get_by_label("Instructions").fill("Make it **fast**: $e^{-t}$.")
    teacher.get_by_label("Due date").fill("2100-01-01T00:00")
    for lock in ("The sets of E", "The rules' conditions", "The loop's gains"):
        teacher.get_by_label(lock).check()
    press(teacher, "Add a goal")
    goals = {2: ("ITAE", "1", "100"), 1: ("Error on a table (RMSE)", "0.1", "0.03")}
    for number, (kind, usual, limit) in goals.items():
        teacher.get_by_role("combobox", name=f"Goal {number}").click()
        teacher.get_by_role("option", name=kind).click()
        field = teacher.get_by_role("group", name=f"Goal {number} settings").get_by_label("At most")
        expect(field).to_have_value(usual)
        field.fill(limit)
    file = {"name": "plane.csv", "mimeType": "text/csv", "buffer": TABLE.encode()}
    teacher.get_by_test_id("table-file").set_input_files(file)
    expect(teacher.get_by_label("Column for U")).to_have_value("U")
    press(teacher, "Create the links")
    return teacher.get_by_role("textbox", name="For students").input_value()


def close_and_mark(teacher):
    teacher.reload()
    table = teacher.get_by_role("region", name="Submissions table")
    expect(table.get_by_text("Late")).to_have_count(1)
    press(teacher, "Close")
    expect(teacher.get_by_role("button", name="Reopen")).to_be_visible()
    table.get_by_role("link", name="=Ann").click()
    expect(teacher.get_by_text(ANSWER)).to_be_visible()
    teacher.get_by_role("textbox", name="Mark").fill("A-")
    with teacher.expect_response(lambda reply: "Well argued." in (reply.request.post_data or "")):
        teacher.get_by_role("textbox", name="Comment").fill("Well argued.")
    expect(teacher.get_by_test_id("feedback-state")).to_have_text("Saved")
    press(teacher, "Return to the student")
    expect(teacher.get_by_text("Returned: this student sees it")).to_be_visible()


def hurry_fits(page):
    """Ends each fit by its generations, so that the machine's speed does not matter."""

    def hurried(route):
        body = route.request.post_data_json
        route.fallback(post_data=body | {"settings": {"generations": 2, "seconds": 900}})

    page.route("**/api/v1/fits", hurried)


def apply_result(page):
    expect(page.get_by_text("Apply it to hand it in")).to_be_visible()
    assert_accessible(page)
    press(page, "Apply to the open design")
    expect(page.get_by_text("Applied the tuned design.")).to_be_visible()
    design = saved_design(page)
    assert design["rules"] != START["rules"]
    assert design["inputs"][0] == START["inputs"][0]
    assert design["control"]["loop"] == START["control"]["loop"]


def submit(page, name):
    page.get_by_label("Your name").fill(name)
    press(page, "Submit")
    receipt = page.get_by_role("dialog", name="What you have handed in")
    expect(receipt).to_contain_text(f"as {name}")
    return receipt


def tune_and_submit_in_time(ann, link):
    """Returns her recovery link."""
    ann.goto(link)
    expect(ann.get_by_role("heading", level=1)).to_have_text(TITLE)
    expect(ann.locator("math")).to_be_visible()
    expect(ann.get_by_text("your local time")).to_contain_text("Jan 1, 2100, 9:00")
    assert_accessible(ann)
    press(ann, "Start")
    ann.wait_for_url(re.compile("/control/"))
    expect(ann.get_by_role("img", name="The sets of E are locked")).to_be_visible()
    expect(handle(ann, "dE Z upper sigma")).to_be_visible()
    drag(ann, handle(ann, "Blur of the unlocked sets"), 40)
    expect(handle(ann, "dE Z upper sigma")).not_to_have_attribute("aria-valuenow", "0.5")

    ann.get_by_role("tab", name="Tuning").click()
    expect(ann.get_by_text("These stay as they are")).to_contain_text("the loop's gains")
    ann.get_by_text("Expert settings").click()
    for label, value in {"Generations": "3", "Number of seeds": "1", "Seconds": "900"}.items():
        ann.get_by_label(label).fill(value)
    press(ann, "Tune")
    apply_result(ann)

    network = Network(ann.context)
    press(ann, "Submit…")
    network.trouble = "away"
    ann.get_by_label("Your written answer").fill(ANSWER)
    ann.reload()
    with ann.expect_response("**/assignment/answer"):
        network.trouble = None
    ann.wait_for_function("!Object.keys(localStorage).some((key) => key.includes('.answer.'))")
    ann.evaluate("localStorage.clear()")
    ann.reload()
    press(ann, "Submit…")
    expect(ann.get_by_label("Your written answer")).to_have_value(ANSWER)
    assert_accessible(ann)
    expect(submit(ann, "=Ann")).not_to_contain_text("Late")
    press(ann, "Show my recovery link")
    return shown_link(ann)


def fit_and_submit_late(bob, link):
    """Bob began when only browsers knew of copies, and has changed a set that is now locked."""
    design = START | {"inputs": [START["inputs"][0] | {"noise_sigma": 0.1}, START["inputs"][1]]}
    copy = bob.request.post("/api/v1/designs", data={"design": design}).json()["id"]
    bob.goto("/help")
    bob.evaluate(
        "(copies) => localStorage['it2studio.1.assignments.copies'] = JSON.stringify(copies)",
        {copy: {"assignment": link.rpartition("/")[2]}},
    )
    bob.goto(link)
    expect(bob.get_by_text("What you submit now is marked as late")).to_be_visible()
    expect(bob.locator("body")).not_to_contain_text("Ann")
    bob.get_by_role("link", name="Continue your work").click()
    press(bob, "Put the locked parts back")
    expect(goals_met(bob)).to_have_count(1)
    hurry_fits(bob)
    press(bob, "Fit to the table")
    apply_result(bob)
    expect(goals_met(bob)).to_have_count(2)
    press(bob, "Submit…")
    expect(bob.get_by_label("Your written answer")).to_have_value("")
    expect(submit(bob, "Bob")).to_contain_text("Late")
    press(bob, "Close")


@pytest.mark.expected_console_errors("status of (404|422)", "ERR_FAILED")
def test_a_teacher_and_two_students(new_visitor, hosted_url):
    teacher, bob, ann_at_home = (
        new_visitor(base_url=hosted_url, timezone_id="UTC") for _ in range(3)
    )
    ann = new_visitor(base_url=hosted_url, timezone_id="Asia/Tokyo", locale="en-US")
    link = set_assignment(teacher)
    route = link.replace("/a/", "/api/v1/assignments/")

    recovery_link = tune_and_submit_in_time(ann, link)
    # The due date passes between the two submissions.
    (first,) = teacher.request.get(f"{route}/submissions").json()["submissions"]
    teacher.request.patch(route, data={"due_at": first["submitted_at"] + 0.001})
    fit_and_submit_late(bob, link)
    close_and_mark(teacher)

    open_link(ann_at_home, recovery_link)
    expect(names(ann_at_home)).to_have_text(["DC motor"])
    ann_at_home.goto(link)
    handed_in = ann_at_home.get_by_role("region", name="What you have handed in")
    for text in ("Mark: A-", "Well argued.", ANSWER):
        expect(handed_in).to_contain_text(text)
    expect(ann_at_home.locator("body")).not_to_contain_text("Bob")
    assert_accessible(ann_at_home)
    ann_at_home.get_by_role("link", name="Continue your work").click()
    expect(ann_at_home.get_by_role("button", name="See your feedback")).to_be_visible()
    press(ann_at_home, "Submit…")
    expect(ann_at_home.get_by_role("button", name="Submit", exact=True)).to_be_disabled()

    press(bob, "Submitted late")
    expect(bob.get_by_text("Closed", exact=True)).to_be_visible()
    expect(bob.locator("body")).not_to_contain_text(re.compile("Ann|Mark:|damps"))
    teacher.request.delete(route)
    bob.reload()
    expect(bob.get_by_text("Your teacher has deleted this assignment")).to_be_visible()
