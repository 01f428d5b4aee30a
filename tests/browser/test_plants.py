"""From a plant of one's own to a tuned controller and its files."""

import csv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from it2studio.control.simulation import simulate
from it2studio.design import parse_design
from it2studio.examples import load_example
from tests.support.accessibility import assert_accessible
from tests.support.clipping import clipped_labels
from tests.support.control import small_tanks
from tests.support.reports import drawn, open_lab, saved, tab
from tests.support.waiting import wait_until
from tests.support.workbench import press, saved_design, type_into


def way(page, name):
    page.get_by_role("radiogroup", name="How to give the plant").get_by_text(name).click()


def downloaded(page, button):
    with page.expect_download() as download:
        press(page, button)
    return Path(download.value.path()).read_text("utf-8-sig")


def take(page, button):
    """Press a button of the plant's dialog, and give the loop that is then saved."""
    press(page, button)
    expect(page.get_by_role("dialog")).to_have_count(0)
    return saved_design(page)["control"]


def test_from_the_heaters_step_test_to_a_tuned_controller_and_its_files(page, samples):
    page.goto("/control")
    way(page, "Step test")
    page.get_by_test_id("table-file").set_input_files(samples / "data" / "heater_step_test.csv")
    drawn(page, "Step test")
    expect(page.get_by_role("radio", name="Second order: fits 97.8%")).to_be_checked()
    assert_accessible(page)
    press(page, "Close the loop")
    expect(page.get_by_test_id("response").first).to_be_visible()
    start = saved_design(page)
    assert start["control"]["plant"]["numerator"] == [pytest.approx(0.70, rel=0.02)]

    tab(page, "Margins")
    drawn(page, "Bode plot")
    expect(page.get_by_role("row").filter(has_text="PID")).to_contain_text("rad/s")

    tab(page, "Tuning")
    page.get_by_text("Expert settings").click()
    for label, value in {"Generations": "5", "Number of seeds": "1", "Seconds": "900"}.items():
        type_into(page.get_by_label(label), value)
    press(page, "Tune")
    expect(page.get_by_test_id("verdict")).to_be_visible()
    page.get_by_role("radiogroup", name="Tuned controller").get_by_text("Type-1").click()
    press(page.get_by_role("group", name="Take the tuned Type-1"), "Apply to the open design")
    expect(page.get_by_role("button", name="Apply to the open design")).to_be_disabled()
    newest = page.request.get("/api/v1/jobs").json()["jobs"][0]["id"]
    tuned = page.request.get(f"/api/v1/jobs/{newest}").json()["result"]["models"]["t1"]["design"]
    assert parse_design(saved_design(page)) == parse_design(tuned) != parse_design(start)
    after = simulate(parse_design(tuned))[0]
    assert after.metrics["settling_time"]

    tab(page, "Responses")
    press(page, "Figures and tables…")
    assert "Time (s)" in saved(drawn(page, "Responses in"), "SVG").decode()
    rows = list(csv.DictReader(downloaded(page, "Every sample (CSV)").splitlines()))
    assert [float(row["Type-1 output"]) for row in rows] == after.output.tolist()
    assert f"& {after.metrics['itae']:.4g} &" in downloaded(page, "Metrics (LaTeX)")

    page.keyboard.press("Escape")
    tab(page, "Plant")
    type_into(page.get_by_label("Dead time (s)"), "9")
    tab(page, "Tuning")
    expect(page.get_by_text("have changed since this run")).to_be_visible()


@pytest.mark.expected_console_errors("status of 422")
def test_a_typed_plant_gets_a_new_loop_only_when_asked_and_as_one_undo_step(page):
    open_lab(page)
    own = small_tanks().to_dict()["control"]
    tab(page, "Plant")
    press(page, "Edit or replace…")
    way(page, "Transfer function")
    text = page.get_by_label("Transfer function in s")
    text.fill("s^2/(s+1)")
    expect(page.get_by_role("dialog")).to_contain_text("improper")
    expect(page.get_by_role("button", name="Keep my loop")).to_be_disabled()
    text.fill("-300e^(-0.002s)/(0.01s+1)")
    expect(page.get_by_role("dialog").locator("math mfrac")).to_contain_text("300")
    assert clipped_labels(page) == []
    assert take(page, "Use with a new loop")["loop"]["sample_time"] < 0.002
    expect(page.get_by_test_id("response").first).not_to_contain_text("Unstable")
    page.keyboard.press("Control+z")
    assert saved_design(page)["control"] == own

    press(page, "Edit or replace…")
    way(page, "State space")
    page.get_by_label("Matrix A").fill("[0 1; -2 x]")
    expect(page.get_by_label("Matrix A")).to_have_accessible_description(
        "Row 2 has “x”, which is not a number."
    )
    page.get_by_label("Matrix A").fill("[[0, 1], [-0,5, -4]]")
    page.get_by_label("Row C").fill("1,0")
    kept = take(page, "Keep my loop")
    assert kept["plant"]["a"] == [[0, 1], [-0.5, -4]] and kept["loop"] == own["loop"]


@pytest.mark.expected_console_errors("status of 422")
def test_a_built_in_plant_is_edited_as_equations(page):
    open_lab(page)
    tab(page, "Plant")
    press(page, "Edit as equations…")
    line = page.locator(".equation").first
    derivative = line.get_by_label("Derivative of")
    formula = derivative.input_value()
    derivative.fill(f"{formula} - k1")
    expect(line.get_by_role("alert")).to_contain_text("k1")
    press(page, "Add a parameter")
    page.get_by_label("Value of k1").fill("0.01")
    expect(line.get_by_role("alert")).to_have_count(0)
    assert_accessible(page)
    assert take(page, "Keep my loop")["plant"]["parameters"]["k1"] == 0.01
    type_into(page.get_by_label("k1"), "0.02")
    wait_until(lambda: saved_design(page)["control"]["plant"]["parameters"]["k1"] == 0.02, "k1")


def test_scheduled_gains_are_plotted_and_unused_outputs_are_named(page):
    open_lab(page, load_example("scheduled-pid").to_dict())
    gains = page.get_by_role("img", name="Kp in the scenario")
    expect(gains).to_be_visible()
    tab(page, "Loop")
    page.get_by_label("Ki output").select_option("")
    expect(page.get_by_role("region", name="Loop")).to_contain_text('schedule uses "Ki"')
    page.get_by_label("Fuzzy controller").select_option("pd")
    expect(page.get_by_role("region", name="Loop")).to_contain_text("does not use")
    expect(gains).to_have_count(0)
