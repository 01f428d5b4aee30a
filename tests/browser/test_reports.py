"""The views that Dash callbacks draw: the robustness map, and a job's progress."""

import re
import sqlite3
from contextlib import closing
from itertools import product

import pytest
from playwright.sync_api import expect

from it2studio.settings import DATABASE_FILE
from tests.support.accessibility import assert_accessible
from tests.support.control import small_tanks
from tests.support.reports import (
    choose,
    drawn,
    open_lab,
    place_in,
    plotted,
    saved,
    saved_rows,
    tab,
    zoom,
)
from tests.support.waiting import wait_until
from tests.support.workbench import drag, open_workbench, type_into

MARKUP = "<b><img src=x>late"
RANGE = "plot => plot.layout.xaxis.range"


def test_the_map_its_table_and_its_files_say_what_the_api_does(page):
    design = small_tanks().to_dict()
    design["control"]["scenarios"][1]["name"] = MARKUP
    libraries = []
    page.on("request", lambda sent: libraries.extend(re.findall("plotly/|ag_grid/", sent.url)))
    open_lab(page, design)
    assert libraries == []
    tab(page, "Robustness")
    figure = drawn(page, "Robustness map")
    assert set(libraries) == {"plotly/", "ag_grid/"}
    choose(page, "Scenario", MARKUP)
    choose(page, "Across", "Tank area")
    expect(figure.locator(".xtitle")).to_have_text("Tank area (cm²)")
    low, high = page.get_by_label("From").last, page.get_by_label("To", exact=True).last
    type_into(high, "-1")
    expect(page.get_by_text("Give more than 0.")).to_be_visible()
    type_into(high, "1.4e2")
    type_into(low, "0,0")
    wait_until(lambda: plotted(figure, "plot => plot.data[0].y.at(-1)") == 140, "the new axis")

    axes = [("area", 9.1, 110), ("dead_time", 0, 140)]
    axes = [dict(zip(("quantity", "low", "high"), each, strict=True)) for each in axes]
    body = {"design": design, "axes": axes, "scenario": 1}
    reply = page.request.post("/api/v1/control/robustness", data=body).json()
    pid = reply["controllers"]["pid"]
    cells = list(product(range(15), repeat=2))
    wanted = ["unstable" if pid["unstable"][y][x] else str(pid["cost"][y][x]) for y, x in cells]
    headings, *rows = saved_rows(figure)
    assert [row[headings.index("ITAE of PID")] for row in rows] == wanted
    assert 0 < wanted.count("unstable") < 225
    row = page.get_by_role("row").filter(has_text="PID")
    percent = round(100 * wanted.count("unstable") / 225, 1)
    expect(row.locator("[col-id=unstable]")).to_have_text(f"{percent:g}%")

    page.mouse.move(*place_in(figure, 0.98, 0.98))
    expect(figure.locator(".hovertext")).to_contain_text(f"PID: ITAE {pid['cost'][0][-1]:.4g}")
    assert saved(figure, "PNG").startswith(b"\x89PNG")
    assert "Dead time (s)" in saved(figure, "SVG").decode()
    expect(figure.get_by_role("button", name=re.compile("cloud|share", re.I))).to_have_count(0)
    assert page.locator("b img, img[src=x]").count() == 0
    assert_accessible(page)

    tab(page, "Responses")
    expect(page.get_by_role("button", name=MARKUP)).to_have_attribute("aria-pressed", "true")
    tab(page, "Robustness")
    expect(high).to_have_value("1.4e2")


def test_the_map_follows_the_design_and_the_theme_and_keeps_its_zoom(page):
    open_lab(page)
    tab(page, "Robustness")
    figure, low = drawn(page, "Robustness map"), page.get_by_label("From").last
    type_into(low, "-5")
    expect(low).to_have_accessible_description("Give a number of at least 0.")
    expect(figure).to_have_css("opacity", "0.5")
    expect(page.locator("#robustness .failure")).to_have_count(0)
    type_into(low, "soon")
    expect(low).to_have_accessible_description("Type a number, such as 0.5.")
    type_into(low, "0")
    expect(figure).to_have_css("opacity", "1")

    numbers, whole = "plot => plot.layout.meta.csv", plotted(figure, RANGE)
    before, zoomed = plotted(figure, numbers), zoom(figure)
    assert whole[0] < zoomed[0] < zoomed[1] < whole[1]
    drag(page, page.get_by_test_id("set-handle").first, 25)
    wait_until(lambda: plotted(figure, numbers) != before, "the map of the edited design")
    page.get_by_role("button", name=re.compile("dark", re.I)).click()
    expect(figure.locator(".main-svg").first).to_have_css("background-color", "rgb(26, 31, 43)")
    assert plotted(figure, RANGE) == zoomed


@pytest.mark.expected_console_errors("ERR_INTERNET_DISCONNECTED", "server did not respond")
def test_a_tuning_is_followed_through_a_zoom_an_outage_and_a_reload_then_stopped(page, studio):
    open_lab(page)
    tab(page, "Tuning")
    page.get_by_text("Expert settings").click()
    for label, value in {"Generations": "100000", "seeds": "20", "Seconds": "900"}.items():
        type_into(page.get_by_label(label), value)
    page.get_by_role("button", name="Tune", exact=True).click()
    figure = drawn(page, "Convergence")
    expect(figure.locator(".ytitle")).to_have_text("Cost (weighted ITAE)")

    def wait_for_points():
        before = plotted(figure, "plot => plot.layout.meta.csv")
        wait_until(lambda: plotted(figure, "plot => plot.layout.meta.csv") != before, "points")

    zoomed = zoom(figure)
    assert zoomed[0] > 0
    wait_for_points()
    page.context.set_offline(True)
    expect(page.locator("#job").get_by_role("alert")).to_contain_text("cannot be reached")
    page.context.set_offline(False)
    expect(page.locator("#job").get_by_role("alert")).to_be_hidden()
    wait_for_points()
    assert plotted(figure, RANGE) == zoomed

    page.reload()
    tab(page, "Tuning")
    expect(page.get_by_role("progressbar", name="Progress")).to_be_attached()
    expect(page.get_by_test_id("tuned-sets")).to_be_visible()
    drawn(page, "Convergence")
    page.context.set_offline(True)
    page.get_by_role("button", name="Stop and keep the best").click()
    expect(page.get_by_text("It will stop as soon as the server is back.")).to_be_visible()
    page.context.set_offline(False)
    expect(page.get_by_test_id("verdict")).to_be_visible()
    expect(page.get_by_test_id("notice")).to_have_count(0)
    newest = page.request.get("/api/v1/jobs").json()["jobs"][0]
    job = page.request.get(f"/api/v1/jobs/{newest['id']}").json()
    assert job["status"] == "cancelled"
    last_curve = list(job["detail"]["history"].values())[-1]
    assert str(last_curve[-1][1]) in [cost for _, _, cost in saved_rows(figure)]

    with closing(sqlite3.connect(studio.data_dir / DATABASE_FILE)) as database, database:
        failed = "UPDATE jobs SET status = 'failed', result = NULL, message = ? WHERE id = ?"
        database.execute(failed, (MARKUP, job["id"]))
    page.reload()
    tab(page, "Tuning")
    expect(page.locator("#job").get_by_role("alert")).to_contain_text(MARKUP)
    expect(page.get_by_test_id("tuned-sets")).to_be_visible()
    drawn(page, "Convergence")
    button = page.get_by_role("button", name="Open the best so far")
    page.context.set_offline(True)
    button.click()
    expect(page.get_by_test_id("notice")).to_contain_text("cannot be reached")
    expect(button).to_be_enabled()
    page.context.set_offline(False)
    expect(page.get_by_test_id("notice")).to_have_count(0)
    with page.expect_request("**/api/v1/designs") as stored:
        button.click()
    assert stored.value.post_data_json["design"] == job["best"]["design"]
    expect(page).to_have_url(re.compile("/control/"))


def test_a_name_is_no_formula_in_a_saved_table(page):
    design = small_tanks().to_dict()
    design["outputs"][0]["unit"] = "a;=1+1"
    open_workbench(page, design)
    page.get_by_text("3D", exact=True).click()
    headings, *rows = saved_rows(page.get_by_role("figure", name="Surface of"))
    assert "(a;'=1+1)" in headings[0]
    assert len(rows) == len(headings) - 1 > 10
