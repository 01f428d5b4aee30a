"""Dragging, typing, undo and saving, from a first visit on."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.reference import reference_design
from tests.support.server import StudioServer
from tests.support.workbench import (
    drag,
    handle,
    open_workbench,
    output,
    press_and_move,
    saved_design,
    type_into,
    value_of,
)

START = "-0.4394"


def one_set_design(fuzzy_set, side="inputs"):
    design = reference_design("pi_controller")
    if side == "inputs":
        design["inputs"][0]["sets"][0] = {"name": "N", **fuzzy_set}
    else:
        design["outputs"][0]["sets"] = [{"name": "N", **fuzzy_set}]
        design["rules"][0]["then"]["du"] = "N"
    return design


@pytest.mark.expected_console_errors("ERR_CONNECTION", "ERR_EMPTY_RESPONSE", "Callback failed")
def test_a_first_visit_through_to_a_restart_of_the_server(new_visitor, tmp_path):
    with StudioServer(tmp_path) as server:
        page = new_visitor(base_url=server.url)
        page.goto("/")
        expect(output(page)).to_have_text(START)
        expect(page.get_by_text("Drag any handle")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollHeight") == 768

        surface = page.get_by_test_id("surface").locator("canvas")
        before = surface.evaluate("canvas => canvas.toDataURL()")
        bars = page.get_by_test_id("firing-bar").first.inner_html()
        press_and_move(page, page.get_by_test_id("set-handle").first, 40)
        expect(output(page)).not_to_have_text(START)
        assert surface.evaluate("canvas => canvas.toDataURL()") != before
        assert page.get_by_test_id("firing-bar").first.inner_html() != bars
        page.mouse.up()
        sigma = saved_design(page)["inputs"][0]["sets"][0]["sigma"]
        assert sigma[0] == 0.5 and sigma[1] > 0.8
        dragged = page.request.post(
            "/api/v1/evaluate", data={"design": saved_design(page), "inputs": [[-0.2, -0.3]]}
        ).json()["outputs"][0][0]
        expect(output(page)).to_have_text(f"{dragged:.4f}")

        type_into(page.get_by_label("de N, e N"), "0")
        expect(output(page)).not_to_have_text(f"{dragged:.4f}")
        page.get_by_role("button", name="Undo").click()
        expect(output(page)).to_have_text(f"{dragged:.4f}")
        page.keyboard.press("Control+z")
        expect(output(page)).to_have_text(START)
        page.keyboard.press("Control+Shift+z")
        assert saved_design(page)["inputs"][0]["sets"][0]["sigma"] == sigma

        server.stop()
        type_into(page.get_by_label("Design name"), "Made while away")
        expect(page.get_by_test_id("save-state")).to_have_text("Kept in this browser")
        server.start()
        assert saved_design(page)["name"] == "Made while away"
        page.reload()
        expect(output(page)).to_have_text(f"{dragged:.4f}")


@pytest.mark.parametrize(
    ("side", "fuzzy_set", "count"),
    [
        (
            "inputs",
            {"shape": "gaussian", "mean": [-0.6, -0.5], "sigma": [0.2, 0.4], "lower_height": 0.8},
            6,
        ),
        (
            "outputs",
            {
                "shape": "trapezoid",
                "upper": [-0.9, -0.4, 0.4, 0.8],
                "lower": [-0.6, -0.2, 0.1, 0.5],
                "lower_height": 0.7,
            },
            10,
        ),
        (
            "inputs",
            {
                "shape": "curves",
                "upper": {"shape": "bell", "center": -0.4, "width": 0.5, "slope": 2},
                "lower": {"shape": "s_curve", "points": [-0.9, -0.5]},
                "lower_height": 0.6,
            },
            7,
        ),
    ],
    ids=["gaussian", "zadeh trapezoid", "curves"],
)
def test_every_parameter_of_a_set_can_be_dragged(page, side, fuzzy_set, count):
    design = one_set_design(fuzzy_set, side)
    open_workbench(page, design)
    handle(page, f"{design[side][0]['name']} N position").click()
    sliders = page.get_by_role("slider", name=re.compile(f"^{design[side][0]['name']} N ")).all()
    assert len(sliders) == count
    for slider in sliders:
        before = value_of(slider)
        drag(page, slider, -7, 7)
        assert value_of(slider) != before, slider.get_attribute("aria-label")
    assert saved_design(page)[side][0]["sets"][0] != design[side][0]["sets"][0]
    for _ in sliders:
        page.keyboard.press("Control+z")
    assert saved_design(page) == design


def test_a_handle_stops_at_its_limit_and_a_typed_value_is_told_the_limit(page):
    open_workbench(page)
    drag(page, handle(page, "de N lower sigma"), 200)
    assert value_of(handle(page, "de N lower sigma")) == 0.7
    field = page.get_by_role("textbox", name="lower sigma")
    type_into(field, "0.9")
    expect(page.get_by_role("alert")).to_contain_text("Use 0.7 or less")
    type_into(field, "0,4")
    handle(page, "de N lower sigma").press("ArrowRight")
    expect(field).to_have_value("0.41")
    press_and_move(page, handle(page, "de N position"), 50)
    page.keyboard.press("Escape")
    page.mouse.up()
    assert saved_design(page)["inputs"][0]["sets"][0] == {
        "name": "N",
        "shape": "gaussian",
        "mean": -1,
        "sigma": [0.41, 0.7],
    }


def test_a_finger_drags_on_a_tablet(new_visitor, studio_url):
    page = new_visitor(base_url=studio_url, viewport={"width": 820, "height": 1180}, has_touch=True)
    open_workbench(page)
    box = handle(page, "de N upper sigma").bounding_box()
    touch = page.context.new_cdp_session(page)
    for kind, shift in (("touchStart", 0), ("touchMove", 30), ("touchMove", 60)):
        finger = {"x": box["x"] + box["width"] / 2 + shift, "y": box["y"] + box["height"] / 2}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    expect(output(page)).not_to_have_text(START)
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert saved_design(page)["inputs"][0]["sets"][0]["sigma"][1] > 0.8


@pytest.mark.expected_console_errors("status of 422")
def test_collapse_blur_and_every_inference_choice(page):
    open_workbench(page)
    for method, expected in (("nie_tan", "-0.4794"), ("bmm", "-0.5665")):
        page.get_by_label("Output method").select_option(method)
        expect(output(page)).to_have_text(expected)
    type_into(page.get_by_label("alpha"), "0")
    expect(output(page)).not_to_have_text("-0.5665")
    page.get_by_label("Output method").select_option("center_of_sets")
    page.get_by_role("button", name="Collapse to type-1").click()
    expect(output(page)).to_have_text("-0.5491")
    press_and_move(page, handle(page, "Blur of all sets"), 80)
    expect(page.get_by_test_id("output-interval")).to_be_visible()
    page.mouse.up()
    page.get_by_label("T-norm").select_option("minimum")
    page.get_by_role("button", name="More inference settings").click()
    type_into(page.get_by_label("Samples"), "1")
    expect(page.get_by_role("alert")).to_have_text("Give a number of at least 2.")
    type_into(page.get_by_label("Samples"), "51")
    expect(page.get_by_role("button", name="Undo").first).to_have_attribute(
        "title", re.compile("samples")
    )
    assert saved_design(page)["inference"] == {
        "t_norm": "minimum",
        "method": "center_of_sets",
        "alpha": 0,
        "samples": 51,
    }


def test_restructuring_a_design(page):
    open_workbench(page)
    type_into(page.get_by_label("Set name"), "<i>falling</i>")
    expect(page.get_by_role("rowheader", name="<i>falling</i>")).to_be_visible()
    page.get_by_label("Shape").select_option("trapezoid")
    page.get_by_role("button", name="Settings of e").click()
    settings = page.get_by_role("dialog")
    type_into(settings.get_by_label("Name"), "誤差")
    type_into(settings.get_by_label("Range to"), "9")
    expect(handle(page, "Value of 誤差")).to_have_attribute("aria-valuemax", "9")
    settings.get_by_label("Fuzzifier").select_option("interval")
    settings.get_by_label("Sets", exact=True).select_option("3")
    settings.get_by_role("button", name="Spread evenly").click()
    expect(page.get_by_test_id("rule-count")).to_have_text("6 rules")

    page.get_by_role("button", name="Add input").click()
    page.get_by_role("button", name="Add output").click()
    page.get_by_role("button", name="Fill in all combinations").click()
    expect(page.get_by_text("2 × 3 × 3 sets make 18 combinations")).to_be_visible()
    page.get_by_role("button", name="Go from 6 to 18 rules").click()
    page.get_by_label("Input up").select_option(label="x3")
    expect(page.get_by_role("group", name="du over de and x3")).to_be_visible()
    expect(page.get_by_text("holding 誤差 = 2.5")).to_be_visible()
    page.get_by_role("button", name="Remove this set").click()
    expect(page.get_by_test_id("notice")).to_contain_text("and 9 rules")
    page.get_by_test_id("notice").get_by_role("button", name="Undo").click()

    design = saved_design(page)
    assert design["rules"][0] == {
        "if": {"de": "<i>falling</i>", "誤差": "Low", "x3": "N"},
        "then": {"du": -1, "y2": 0},
    }
    assert design["inputs"][0]["sets"][0]["shape"] == "trapezoid"
    assert design["inputs"][1]["noise_sigma"] == [0.25, 0.5]


def test_the_surface_as_a_map_in_3d_and_as_a_slice(page):
    open_workbench(page, reference_design("gaps"))
    surface = page.get_by_test_id("surface")
    box = surface.locator("canvas").bounding_box()
    in_gap = (box["x"] + box["width"] * 0.8, box["y"] + box["height"] * 0.25)
    page.mouse.move(*in_gap)
    expect(surface).to_contain_text("No rule fires")
    page.mouse.click(*in_gap)
    expect(output(page)).to_have_text("none")
    assert value_of(handle(page, "Value of x2")) == pytest.approx(0.5, abs=0.01)

    type_into(page.get_by_label("x2 value"), "0")
    page.get_by_text("Slice", exact=True).click()
    expect(page.get_by_test_id("slice-band")).to_be_visible()
    page.get_by_label("Input across").select_option(label="x2")
    expect(surface.locator(".hatched")).to_have_count(2)
    page.get_by_text("3D", exact=True).click()
    expect(page.locator("#surface-3d .gl-container canvas")).to_be_visible()
