"""The Fit page, and validating a design against a table."""

import json
import re
import sqlite3
from contextlib import closing

import numpy as np
import pytest
from playwright.sync_api import expect

from it2studio import load
from it2studio.settings import DATABASE_FILE
from tests.support.accessibility import assert_accessible
from tests.support.clipping import clipped_labels
from tests.support.learning import maker
from tests.support.reports import choose, drawn, plotted, tab
from tests.support.workbench import open_workbench, saved_design, type_into

COST, PLAN = "<b>cost</b>", "<i>plan</i>"
AGE = "age of the customer at the time of signing (years)"
# What a result held before there were sizes, splits and several targets.
FIRST_KEYS = {
    *("sentence", "verdict", "recommended", "scores", "inputs", "target", "test_rows", "series"),
    *("notes", "lines", "actual", "typical_inputs", "models"),
}


def customers(count=90):
    """Rows of an id, a day, an age with holes, a plan, visits and a cost."""
    random = np.random.default_rng(0)
    ages, plans = random.integers(20, 60, count), random.choice(["basic", PLAN], count)
    costs = 10 + ages + 40 * (plans == PLAN) + random.integers(0, 5, count)
    days = (np.datetime64("2024-01-01") + np.arange(count)).astype(str)
    ages = np.where(np.arange(count) % 30 == 7, None, ages)
    columns = np.arange(count) + 1, days, ages, plans, random.integers(1, 30, count), costs
    return list(zip(*(each.tolist() for each in columns), strict=True))


def give_table(page, rows):
    lines = [",".join("" if cell is None else str(cell) for cell in row) for row in rows]
    text = "\n".join([f"id,day,{AGE},plan,visits,{COST}", *lines])
    file = {"name": "customers.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.get_by_test_id("table-file").set_input_files(file)


def rows_of(page, label):
    return page.get_by_role("region", name=label, exact=True).locator(".ag-row")


def column(page, name):
    return rows_of(page, "Columns").filter(has=page.get_by_text(name, exact=True))


def press_fit(page, **settings):
    for label, value in {"Generations": "2", "Seconds": "600", **settings}.items():
        type_into(page.get_by_label(label), value)
    page.get_by_role("button", name="Fit", exact=True).click()


def newest_job(page):
    newest = page.request.get("/api/v1/jobs").json()["jobs"][0]
    return page.request.get(f"/api/v1/jobs/{newest['id']}").json()


def test_from_a_table_to_a_chosen_size_that_is_opened_and_validated(new_visitor, hosted_url):
    page, rows = new_visitor(base_url=hosted_url), customers()
    page.goto("/fit")
    give_table(page, rows)
    expect(column(page, "id")).to_contain_text("Left out")
    expect(column(page, "plan")).to_contain_text(re.compile(f"Input.*2 categories.*{PLAN}", re.S))
    expect(column(page, AGE).locator("[col-id=missing]")).to_have_text("3")
    assert_accessible(page)
    page.get_by_text("Expert settings").click()
    press_fit(page, **{"Rules, at most": "4"})
    expect(page.get_by_test_id("verdict")).to_be_visible()

    page.reload()  # The run outlives the tab.
    sentences = rows_of(page, "Rules as sentences")
    expect(sentences.filter(has_text=f"then {COST} is").first).to_be_visible()
    expect(drawn(page, "Effect of plan")).to_contain_text(PLAN)
    curves = drawn(page, "Error against parameters")  # By rules, the two types' points overlap.
    names = plotted(curves, "plot => plot.data.map(each => each.name)")
    assert names[:3] == ["Type-1", "Type-2", "Linear"]
    smallest = newest_job(page)["result"]["sizes"][0]
    assert (smallest["kind"], smallest["chosen"]) == ("t1", False)
    curves.locator(".points").first.locator(".point").first.click(force=True)
    expect(page.get_by_role("combobox", name="Design")).to_have_value(re.compile("Type-1"))
    expect(sentences).to_have_count(smallest["rules"])
    expect(drawn(page, "Predicted against actual")).to_contain_text(f"Actual {COST}")
    assert_accessible(page)
    assert clipped_labels(page) == []
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    rows_of(page, "The rows with the largest errors").first.locator(".link").press("Space")
    expect(page.get_by_role("dialog")).to_contain_text(COST)
    page.keyboard.press("Escape")

    page.get_by_role("button", name="Open as a new design").click()
    page.wait_for_url(re.compile("/d/"))
    design = saved_design(page)
    assert design["rules"] == load(smallest["design"]).to_dict()["rules"]
    tab(page, "Validate")
    unseen = [[*row[:5], row[5] + 7] for row in rows[:30]]
    give_table(page, unseen)
    predicted = load(design).evaluate([row[2:5] for row in unseen])[:, 0]
    errors = np.array([row[5] for row in unseen]) - predicted
    measures = rows_of(page, "Error measures")
    expect(measures.locator("[col-id=rmse]")).to_have_text(f"{np.sqrt(np.mean(errors**2)):.4g}")
    dots = plotted(drawn(page, "Errors over visits"), "plot => plot.data[0].y")
    assert dots == pytest.approx(errors)


def test_the_form_sends_the_totals_columns_targets_and_split_chosen(new_visitor, hosted_url):
    page, rows = new_visitor(base_url=hosted_url), customers()
    page.goto("/fit")
    totals = [sum(row[n] or 0 for row in rows) for n in (2, 4, 5)]
    give_table(page, [*rows, ["Total", None, totals[0], None, *totals[1:]]])
    expect(page.get_by_text("Learns from 90 rows")).to_be_visible()
    page.get_by_label("Totals").select_option(label="Keep as data")
    expect(page.get_by_text("Learns from 91 rows")).to_be_visible()
    page.get_by_label("Totals").select_option(label="Leave out")
    expect(page.get_by_text("Learns from 90 rows of 3 inputs")).to_be_visible()
    assert len(page.request.get("/api/v1/datasets").json()["datasets"]) == 1

    choose(page, "Test on", "The end of a time series")
    type_into(page.get_by_label("Lags"), "1, x")
    expect(page.get_by_text("Type whole numbers of rows")).to_be_visible()
    choose(page, "Test on", "The latest by day")
    expect(column(page, "day").locator("[col-id=role]")).to_have_text("Dates")
    column(page, AGE).get_by_role("checkbox").click()
    expect(column(page, AGE)).to_contain_text("Left out")
    choose(page, "Also predict", "visits")
    expect(page.get_by_text("Learns from 90 rows of 1 input")).to_be_visible()
    page.get_by_text("Expert settings").click()
    press_fit(page, Seed="-1")
    expect(page.get_by_role("alert")).to_contain_text("Give 0 or more. (Seed)")
    press_fit(page, Seed="3", **{"Rules, at most": "2"})
    expect(rows_of(page, "Scores").filter(has_text="visits").first).to_be_visible()
    expect(page.get_by_text("later than all that it learnt from")).to_be_visible()
    task = newest_job(page)["settings"]["task"]
    assert (task["inputs"], task["more_targets"], task["date"]) == (["plan"], ["visits"], "day")

    page.reload()  # A column that was left out must not slip back in.
    expect(page.get_by_text("Learns from 90 rows of 1 input")).to_be_visible()
    expect(page.get_by_role("combobox", name="Test on")).to_have_value("The latest by day")


def test_the_open_design_is_tuned_around_a_lock_and_changes_only_when_told(page, studio):
    start = maker(0.4).to_dict()
    open_workbench(page, start)
    page.get_by_role("link", name="Fit").click()
    page.get_by_role("button", name="Sinc surface").first.click()
    page.get_by_label("Tune the open design").check()
    choose(page, "Lock what must not move", "a: M")
    page.keyboard.press("Escape")
    page.get_by_text("Expert settings").click()
    press_fit(page, Generations="1000000")
    expect(page.get_by_role("figure", name="Convergence")).to_contain_text("Step 2")
    expect(page.get_by_test_id("tuned-sets").get_by_role("figure")).to_have_count(2)
    page.get_by_role("button", name="Stop and keep the best").click()
    expect(page.get_by_text("Stopped early")).to_be_visible()

    press_fit(page)
    expect(page.get_by_text("Type-2's gain in RMSE")).to_be_visible()
    job = newest_job(page)
    with closing(sqlite3.connect(studio.data_dir / DATABASE_FILE)) as database, database:
        older = json.dumps({key: job["result"][key] for key in FIRST_KEYS})
        database.execute("UPDATE jobs SET result = ? WHERE id = ?", (older, job["id"]))
    page.request.delete(f"/api/v1/datasets/{job['settings']['dataset_id']}")
    own_address = page.url
    page.goto("/fit?example=pi-controller")
    tab(page, "Result")
    expect(page.get_by_text("This run belongs to another design")).to_be_visible()

    page.goto(own_address)
    expect(rows_of(page, "Rules as sentences")).to_have_count(len(start["rules"]))
    expect(rows_of(page, "The rows with the largest errors")).to_have_count(10)
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    page.get_by_role("button", name="Apply to the open design").click()
    page.get_by_role("link", name="Design", exact=True).click()
    page.wait_for_url(re.compile("/d/"))
    low, middle, _ = saved_design(page)["inputs"][0]["sets"]
    assert middle == start["inputs"][0]["sets"][1] and low != start["inputs"][0]["sets"][0]
