"""Dragging, adding, removing and typing the points of a list."""

import pytest
from playwright.sync_api import expect

from tests.support.browser_modules import in_module
from tests.support.reference import reference_design
from tests.support.workbench import drag, handle, open_workbench, output, saved_design, type_into


@pytest.mark.expected_console_errors("422")
def test_a_triangle_becomes_a_list_whose_points_can_be_edited_in_every_way(page):
    design = reference_design("pi_controller")
    design["inputs"][0]["sets"][0] = {"name": "N", "shape": "trapezoid", "upper": [-1, 0, 0, 1]}
    open_workbench(page, design)
    handle(page, "de N peak").click()
    page.get_by_label("Shape", exact=True).select_option("piecewise_linear")
    field = page.get_by_label("points (x, grade)", exact=True)
    expect(field).to_have_value("(-1, 0) (0, 1) (1, 0)")

    def points(bound="upper"):
        return saved_design(page)["inputs"][0]["sets"][0][bound]["points"]

    before = output(page).inner_text()
    drag(page, handle(page, "de N point 2"), -30, 25)
    expect(output(page)).not_to_have_text(before)
    drag(page, handle(page, "de N point 1"), 20, -2)
    drag(page, handle(page, "de N point 3"), -600)
    (foot, on_axis), (top, grade), (edge, _) = points()
    assert -1 < foot < top == edge < 0 and on_axis == 0 and 0.3 < grade < 0.95

    type_into(field, "(0, 1) (-1, 0)")
    expect(page.get_by_role("alert")).to_contain_text("point 2 is at -1")
    type_into(field, "(0,5, 1) (1)")
    expect(page.get_by_role("alert")).to_contain_text("Type each point as (x, grade)")
    type_into(field, "-1\t0 -0,5\t0,8 1\t0")
    expect(field).to_have_value("(-1, 0) (-0.5, 0.8) (1, 0)")
    type_into(field, "-1 0  -0.5 1  1 0.123456789")
    expect(field).to_have_value("(-1, 0) (-0.5, 1) (1, 0.12346)")
    type_into(field, "(-1, 0) (-0.5, 1) (0.9, 0.12346)")
    expect(handle(page, "de N point 3")).to_have_attribute("aria-valuenow", "0.9")
    assert points()[2] == [0.9, 0.123456789]

    type_into(field, "(-1, 0) (-0.5, 1) (1, 0)")
    expect(handle(page, "de N point 3")).to_have_attribute("aria-valuenow", "1")
    page.get_by_role("button", name="Add point").click()
    expect(field).to_have_value("(-1, 0) (-0.5, 1) (0.25, 0.5) (1, 0)")
    page.get_by_role("button", name="Remove point").click()
    expect(field).to_have_value("(-1, 0) (-0.5, 1) (1, 0)")

    ends = [handle(page, f"de N point {number}").bounding_box() for number in (1, 2)]
    page.mouse.dblclick(
        *(
            sum(end[at] + end[size] / 2 for end in ends) / 2
            for at, size in (("x", "width"), ("y", "height"))
        )
    )
    expect(handle(page, "de N point 4")).to_be_visible()
    assert abs(points()[1][0] + 0.75) < 0.02
    handle(page, "de N point 2").dblclick()
    expect(field).to_have_value("(-1, 0) (-0.5, 1) (1, 0)")

    handle(page, "de N point 2").press("ArrowDown")
    handle(page, "de N point 2").press("ArrowRight")
    handle(page, "de N point 1").press("Delete")
    expect(field).to_have_value("(-0.49, 0.99) (1, 0)")

    page.get_by_role("switch", name="IT2").press("Space")
    type_into(page.get_by_label("lower points (x, grade)"), "(-0.5, 0.8) (0, 0.2) (0.5, 0)")
    expect(handle(page, "de N lower point 3")).to_be_visible()
    assert (len(points()), len(points("lower"))) == (2, 3)


def test_commas_are_read_as_they_were_meant_or_else_questioned(page):
    points = [[-75, 0], [-60.5, 0.8]]
    readings = {
        "-75\t0 -60,5\t0,8": points,
        "-75;0 -60,5;0,8": points,
        "(-75, 0) (-60,5, 0,8)": points,
        "(-75,0) (-60.5,0.8)": points,
        "-75,0 -60.5,0.8": points,
        "[-75 0 -60.5 0.8]": points,
        "[[0,0],[0,1]]": [[0, 0], [0, 1]],
        "0,0 1,1": [[0, 0], [1, 1]],
        "0,0\t0,1": [[0, 0.1]],
    }
    refusals = {
        "0,0 0,1": "could be decimal commas",
        "(0, 0) (1,500, 1)": 'Point 2: "1,500" could be 1500 or 1.500',
        "(0,0) (1,1.2)": "Point 2 was read as (1, 1.2).",
        "0 0 one 1": "Point 2: Type a number",
    }
    script = """({ parsePoints }, texts) => Object.fromEntries(texts.map((text) => {
        try { return [text, parsePoints(text, new Map())]; }
        catch (error) { return [text, error.message]; }
    }))"""
    open_workbench(page)
    assert in_module(page, "sets/pointText", script, list(readings)) == readings
    for text, message in in_module(page, "sets/pointText", script, list(refusals)).items():
        assert refusals[text] in message
