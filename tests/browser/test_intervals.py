"""From a table to a prediction interval in the workbench, and an edit that voids it."""

import re

from playwright.sync_api import expect

from tests.browser.test_fit import newest_job, press_fit, rows_of
from tests.support.accessibility import assert_accessible
from tests.support.reports import choose, drawn, plotted


def test_a_fitted_interval_is_reported_named_voided_and_restored(new_visitor, hosted_url):
    page = new_visitor(base_url=hosted_url)
    page.goto("/fit")
    page.get_by_role("button", name="Delivery times").first.click()
    page.get_by_text("Expert settings").click()
    press_fit(page, **{"Prediction interval": "99.9"})
    expect(page.get_by_role("alert")).to_contain_text("Too few rows for 99.9% coverage")
    press_fit(page, **{"Prediction interval": "90", "Rules, at most": "4", "Generations": "1"})
    expect(page.get_by_test_id("verdict")).to_contain_text("90% prediction interval")
    page.reload()  # The form is filled as it was for the run on show.
    expect(page.get_by_label("Prediction interval (%)")).to_have_value("90")
    expect(page.get_by_label("Rules, at most")).to_have_value("4")

    [reported] = newest_job(page)["result"]["intervals"]["targets"]
    overall = rows_of(page, "Coverage and width").first
    expect(overall.locator("[col-id=width]")).to_contain_text(str(int(reported["design"]["width"])))
    own, constant = plotted(
        drawn(page, "Mean width along traffic"), "plot => plot.data.map(each => each.y)"
    )
    assert own[0] < constant[0] < own[-1]
    choose(page, "Along", "distance")
    drawn(page, "Coverage along distance")
    assert_accessible(page)

    page.get_by_role("button", name="Open as a new design").click()
    page.wait_for_url(re.compile("/d/"))
    named = page.get_by_text("90% prediction interval", exact=True)
    expect(named).to_be_visible()
    page.get_by_role("slider", name=re.compile("High")).first.press("ArrowLeft")
    expect(page.get_by_text("edited: 90% no longer holds")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(named).to_be_visible()
