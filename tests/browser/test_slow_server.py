"""Requests that take long, time out or are put off."""

import time

import pytest
from playwright.sync_api import expect

from tests.support.designs import design_named
from tests.support.saving import KEPT, rename, status
from tests.support.workbench import handle, open_workbench, saved_design


def advice(page):
    return page.get_by_test_id("advice-summary")


def test_edits_are_saved_beside_one_check_and_only_the_last_is_checked_next(page):
    checks = []
    page.route("**/api/v1/check", lambda route: checks.append(route))
    open_workbench(page, design_named("Slow to check"))
    expect(advice(page)).to_have_text("checking…")
    for _ in range(12):
        handle(page, "de N lower sigma").press("ArrowRight")
    design = saved_design(page)
    assert len(checks) == 1

    with page.expect_request("**/api/v1/check") as following:
        checks[0].fallback()
    assert following.value.post_data_json["design"] == design


@pytest.mark.expected_console_errors("status of 504")
def test_work_that_times_out_is_given_up_but_a_save_is_not(page):
    checks = []
    page.route("**/api/v1/check", lambda route: checks.append(route.fulfill(status=504)))
    open_workbench(page, design_named("Behind a proxy"))
    expect(advice(page)).to_have_text("not checked")
    assert len(checks) == 3
    expect(status(page)).to_have_text("Saved")

    page.unroute("**/api/v1/check")
    page.route("**/api/v1/designs/*", lambda route: route.fulfill(status=504), times=3)
    rename(page, "Persistent", KEPT)
    assert saved_design(page)["name"] == "Persistent"


@pytest.mark.expected_console_errors("status of 429")
def test_a_busy_server_is_not_away_and_is_asked_again_when_it_says(page):
    asked = []

    def put_off_once(route):
        asked.append(time.monotonic())
        if len(asked) > 1:
            return route.fallback()
        return route.fulfill(status=429, headers={"Retry-After": "2"}, json={"message": "Busy."})

    page.route("**/api/v1/check", put_off_once)
    open_workbench(page, design_named("One of many"))
    assert status(page).inner_text() == "Saved"
    expect(advice(page)).not_to_have_text("checking…")
    assert asked[1] - asked[0] >= 2
