"""The teacher's pages. A whole assignment, with its students, is in test_assignments.py."""

import json
from datetime import UTC, datetime

import httpx
import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.assignments import set_by
from tests.support.designs import MARKUP
from tests.support.workbench import output


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_the_form_scores_the_design_and_keeps_what_is_typed(new_visitor, hosted_url):
    page = new_visitor(base_url=hosted_url, timezone_id="Asia/Kolkata")
    page.goto("/teach/new?example=pi-controller")
    expect(page.get_by_text("already meets every goal")).to_be_visible()
    page.get_by_label("Title").fill("Week 3")
    page.get_by_label("Instructions").fill(r"Keep $\mu \le 1$, for $5 and $10. <img src=x>")
    page.get_by_label("Due date").fill("2040-01-15T17:00")
    page.get_by_role("combobox", name="Goal 1").click()
    page.get_by_role("option", name="Number of rules").click()
    expect(page.get_by_label("At most")).to_have_value("9")
    page.get_by_label("At most").fill("3")
    page.get_by_label("The rules' conditions").check()
    expect(page.get_by_text("“At most 3 rules” cannot be met")).to_be_visible()

    page.reload()
    expect(page.get_by_text("At most 3 rules (4)")).to_be_visible()
    expect(page.locator(".prose")).to_have_text("Keep μ≤1, for $5 and $10. <img src=x>")
    assert_accessible(page)
    press(page, "Create the links")
    link = page.get_by_role("textbox", name="For students").input_value()
    due_at = page.request.get(link.replace("/a/", "/api/v1/assignments/")).json()["due_at"]
    assert due_at == datetime(2040, 1, 15, 11, 30, 59, tzinfo=UTC).timestamp()

    press(page, "Duplicate")
    expect(page.get_by_label("Title")).to_have_value("Week 3 (copy)")
    press(page, "Discard")
    press(page, "Delete…")
    press(page, "Delete this assignment")
    listed = page.get_by_role("region", name="Your assignments").get_by_role("link")
    expect(listed).to_have_text(["Week 3"])


@pytest.mark.expected_console_errors("ERR_FAILED")
def test_a_colleague_marks_by_the_private_link_and_loses_no_comment(new_visitor, hosted_url):
    with httpx.Client(base_url=hosted_url, timeout=60) as http:
        older, week = set_by(http, title="Older"), set_by(http, due_at=1)
        for name in (MARKUP, "Bo", "bo"):
            http.cookies.clear()
            week.hand_in(http, name, answer=f"From {name}")
    page, sent = new_visitor(base_url=hosted_url), []
    page.on("request", lambda each: sent.append(f"{each.url} {each.post_data_buffer}"))
    page.goto(f"/teach/{week.id}/1")
    expect(page.get_by_text("Only the teacher's private link opens this")).to_be_visible()
    taught = json.dumps({older.id: {"title": "Older", "key": older.key}})
    page.evaluate("(text) => localStorage['it2studio.1.assignments.taught'] = text", taught)

    page.goto(f"/teach/{week.id}#key={week.key}")
    expect(page.get_by_text("3 students · 3 late · 2 with a name in doubt")).to_be_visible()
    expect(page).to_have_url(f"/teach/{week.id}")
    press(page, "Close")
    expect(page.get_by_role("button", name="Reopen")).to_be_visible()
    expect(page.get_by_role("link", name=MARKUP)).to_be_visible()
    assert_accessible(page)
    page.get_by_role("gridcell", name=MARKUP).press("Enter")
    expect(output(page)).to_have_text("-0.4394")
    expect(page.get_by_label("de N, e N")).not_to_be_editable()

    page.route("**/submissions/1", lambda route: route.abort())
    page.get_by_label("Comment").fill("Typed while the server was away")
    expect(page.get_by_test_id("feedback-state")).to_contain_text("Kept in this browser")
    page.goto("about:blank")
    page.unroute("**/submissions/1")
    page.goto(f"/teach/{week.id}/2")
    expect(page.get_by_text("This name came from 2 browsers.")).to_be_visible()
    page.get_by_label("Mark", exact=True).fill("7")
    page.get_by_role("link", name="Previous student").click()
    expect(page.get_by_label("Comment")).to_have_value("Typed while the server was away")
    expect(page.get_by_text(f"From {MARKUP}")).to_be_visible()
    assert_accessible(page)
    stored = page.request.get(f"{week.path}/submissions").json()["submissions"]
    assert [(each["mark"], each["comment"][:5]) for each in stored[:2]] == [
        ("", "Typed"),
        ("7", ""),
    ]

    page.goto(f"/teach/{week.id}")
    expect(page.get_by_text("2 marked · 2 to return")).to_be_visible()
    press(page, "Return all marks…")
    press(page, "Return them")
    expect(page.get_by_text("2 marked · 3 late")).to_be_visible()

    page.goto("/teach")
    listed = page.get_by_role("region", name="Your assignments").get_by_role("link")
    expect(listed).to_have_text(["Week 3", "Older"])
    assert not [each for each in sent if week.key in each or older.key in each]
