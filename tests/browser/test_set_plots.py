"""Folding, zooming, resizing, and what handles say and snap to."""

import re

import pytest
from playwright.sync_api import expect

from it2studio.design import edits, parse_design
from tests.support.accessibility import assert_accessible
from tests.support.browser_modules import in_module
from tests.support.point_lists import sets_of_every_shape
from tests.support.reference import reference_design
from tests.support.workbench import (
    centre_of,
    drag,
    handle,
    open_workbench,
    press_and_move,
    saved_design,
    value_of,
)

PD = reference_design("pd_7x7")


def plot(page, number=0):
    return page.get_by_test_id("set-plot").nth(number)


def apart(page, left="e NS position", right="e Z position"):
    return centre_of(handle(page, right))[0] - centre_of(handle(page, left))[0]


def test_a_strip_can_be_dragged_and_unfolds_on_release(page):
    open_workbench(page, PD)
    press_and_move(page, handle(page, "de Z position"), 12)
    assert plot(page, 1).bounding_box()["height"] < 80
    page.mouse.up()
    expect(handle(page, "de Z peak")).to_be_visible()
    assert value_of(handle(page, "de Z peak")) > 0.05
    assert plot(page, 1).bounding_box()["height"] >= 260 > plot(page).bounding_box()["height"]
    numbers = page.get_by_role("group", name="Selected set").get_by_role("table")
    expect(numbers.get_by_role("textbox")).to_have_count(7)

    page.get_by_role("button", name="u", exact=True).click()
    handle(page, "u NB lower height").hover()
    expect(page.get_by_role("tooltip")).to_have_text("NB: lower height 0.93")
    page.mouse.move(0, 0)
    handle(page, "u NB peak").focus()
    expect(page.get_by_role("tooltip")).to_have_text("NB: peak -1")
    assert_accessible(page)


@pytest.mark.parametrize(("low", "width"), [(-1e-6, 1e-6), (4e6, 1e6)])
def test_a_handle_snaps_unless_alt_is_held_whatever_the_range(page, low, width):
    design = edits.set_range(parse_design(PD), "inputs", 0, (low, low + width)).to_dict()
    open_workbench(page, design)
    foot = handle(page, "e NB upper right foot")
    to_peak = centre_of(handle(page, "e NS position"))[0] - centre_of(foot)[0]
    press_and_move(page, foot, to_peak + 3)
    expect(page.get_by_role("tooltip")).to_contain_text("centre of NS")
    page.mouse.up()
    assert value_of(foot) == design["inputs"][0]["sets"][2]["upper"][1]

    def share():
        return (value_of(foot) - low) / width

    drag(page, foot, 1.25 * apart(page, "e Z position", "e PS position") + 8)
    assert 0.5 < share() == pytest.approx(round(share() * 200) / 200, abs=1e-9)
    page.keyboard.down("Alt")
    drag(page, foot, centre_of(handle(page, "e Z position"))[0] - centre_of(foot)[0] + 3)
    assert 0.505 < share() < 0.515


def test_no_handle_covers_another(page):
    sets = sets_of_every_shape(1)
    sets += [{"shape": "trapezoid", "upper": [0, 0, 0, 0], "lower_height": 0.99}]
    open_workbench(page)
    script = """async ({ spotsOf, APART }, sets) => {
        const main = document.querySelector("script[src$='main.mjs']").src;
        const { handlesOf } = await import(new URL("sets/shapes.mjs", main));
        const { linear } = await import(new URL("plots/scale.mjs", main));
        return [2, 2000].flatMap((reach) => sets.map((set) => {
            const handles = handlesOf(set, [-1, 1]).filter(({ typedOnly }) => !typedOnly);
            const scales = [linear([-reach, reach], [0, 400]), linear([0, 1], [260, 0])];
            return [handles.length, APART, spotsOf(handles, ...scales).map(({ at }) => at)];
        }));
    }"""
    for count, size, spots in in_module(page, "sets/handleSpots", script, sets):
        assert len(spots) >= min(count, 20)
        for number, (x, y) in enumerate(spots):
            assert all(max(abs(x - a), abs(y - b)) > size - 0.1 for a, b in spots[:number])


def test_a_plot_zooms_and_pans_and_the_wheel_alone_scrolls_the_page(new_visitor, studio_url):
    page = new_visitor(base_url=studio_url, viewport={"width": 820, "height": 700}, has_touch=True)
    open_workbench(page, PD)
    whole = apart(page)
    show_all = page.get_by_role("button", name="Show all of e")
    x, y = centre_of(plot(page))
    y += 110  # Between the feet.

    page.mouse.move(x, y)
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    expect(show_all).to_be_enabled()
    assert apart(page) > 1.3 * whole
    before = centre_of(handle(page, "e Z position"))[0]
    ticks = plot(page).bounding_box()
    page.mouse.move(x + 60, ticks["y"] + ticks["height"] - 4)
    page.mouse.down()
    page.mouse.move(x + 110, y, steps=2)
    page.mouse.up()
    page.keyboard.press("ArrowRight")
    moved = 50 - 0.1 * (ticks["width"] - 52)
    assert centre_of(handle(page, "e Z position"))[0] == pytest.approx(before + moved, abs=1)
    page.keyboard.press("0")
    expect(show_all).to_be_disabled()

    touch = page.context.new_cdp_session(page)
    for kind, gap in (("touchStart", 30), ("touchMove", 60), ("touchMove", 90)):
        fingers = [{"x": x + side * gap, "y": y, "id": side + 1} for side in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(handle(page, "e PB position")).to_have_count(0)
    assert apart(page) == pytest.approx(3 * whole, rel=0.02)
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()

    page.mouse.move(x, y)
    page.mouse.wheel(0, 100)
    page.wait_for_function("() => scrollY > 0")
    assert apart(page) == pytest.approx(3 * whole, rel=0.02)


def test_panels_are_resized_for_good_and_maximised(page):
    open_workbench(page, PD)
    sets = page.get_by_role("region", name="Sets")
    usual = sets.bounding_box()["width"]
    drag(page, handle(page, "Width of the sets"), 100)
    page.reload()
    assert sets.bounding_box()["width"] == pytest.approx(usual + 100, abs=2)
    handle(page, "Width of the sets").dblclick()
    assert sets.bounding_box()["width"] == usual

    sets.get_by_role("button", name="Maximise").click()
    expect(page.get_by_test_id("surface")).to_be_hidden()
    assert plot(page).bounding_box()["width"] > 1300
    press_and_move(page, handle(page, "e NB peak"), 40)
    page.keyboard.press("Escape")  # It abandons the drag, and no more.
    page.mouse.up()
    expect(sets).to_have_class(re.compile("maximised"))
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("surface")).to_be_visible()
    assert saved_design(page) == PD
