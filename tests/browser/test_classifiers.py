"""Classifiers in the workbench."""

import json

from playwright.sync_api import expect

from tests.support.browser_modules import in_module
from tests.support.classes import AWKWARD, iris
from tests.support.interactive import interactive
from tests.support.live import header_of, live_frames
from tests.support.waiting import wait_until
from tests.support.workbench import open_workbench, press_and_move, saved_design, type_into

FLOWERS = b"petal length,petal width,class\n1.4,0.2,setosa\n4.4,1.3,versicolor\n6,2,virginica\n"
# The share of the map that a path fills, by trying a lattice of points.
FILLED = """(path) => {
    const { width, height } = path.closest(".regions").getBBox();
    const steps = Array.from({ length: 40 }, (_, step) => (step + 0.51) / 40);
    const inside = (x, y) => path.isPointInFill(new DOMPoint(x * width, y * height));
    return steps.flatMap((x) => steps.filter((y) => inside(x, y))).length / 1600;
}"""


def label(page):
    return page.get_by_test_id("class-label")


def region_size(page, number, part="won"):
    """The share of the map where the class with this index has ``won``, or is ``decided``."""
    return page.locator(f'.regions [data-class="{number}"] .{part}').evaluate(FILLED)


def move_to(page, length, width):
    type_into(page.get_by_label("petal length value", exact=True), str(length))
    type_into(page.get_by_label("petal width value", exact=True), str(width))


def drag_moves_a_border(page):
    """Setosa's region must grow while "short" is dragged to the right, before it is let go."""
    before = region_size(page, 0)
    assert 0 < region_size(page, 0, "decided") < before
    press_and_move(page, page.get_by_role("slider", name="short position"), 70)
    wait_until(lambda: region_size(page, 0) > before + 0.02, "the border to move")


def test_a_drag_moves_a_class_border_over_the_data(page):
    frames = live_frames(page)
    open_workbench(page, iris())
    move_to(page, 4.9, 1.7)
    expect(label(page)).to_have_text("virginica")
    expect(page.get_by_test_id("undecided")).to_be_visible()

    page.get_by_role("button", name="Open", exact=True).click()
    page.get_by_text("Evaluate on a table").click()
    table = {"name": "flowers.csv", "mimeType": "text/csv", "buffer": FLOWERS}
    page.get_by_test_id("table-file").set_input_files(table)
    expect(page.get_by_text('agrees with the column "class" in 3 of 3 rows')).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("row-dots").locator("g")).to_have_count(3)
    expect(page.get_by_role("dialog")).to_have_count(0)

    drag_moves_a_border(page)
    assert "units" in header_of(frames["received"][-1])
    page.mouse.up()

    page.get_by_role("tab", name="Explain").click()
    expect(page.get_by_test_id("why-class")).to_contain_text("so the label is undecided")
    page.get_by_test_id("why-class").get_by_role("button", name="setosa").click()
    expect(page.get_by_text("What each rule says setosa should be")).to_be_visible()


def test_a_classifier_is_written_by_hand(page):
    open_workbench(page)
    page.get_by_role("button", name="Open", exact=True).click()
    page.get_by_text("New design").click()
    page.get_by_role("tab", name="Classifier").click()
    type_into(page.get_by_label("New class"), "huge")
    page.get_by_role("button", name="Create with 9 rules").click()
    for name in ("length", "width"):
        type_into(page.get_by_label(f"{name} value", exact=True), "0")
    expect(label(page)).to_have_text("small")

    cell = page.get_by_label("length Low, width Low", exact=True)
    type_into(cell, "tiny")
    expect(page.get_by_role("alert")).to_contain_text("Type a class, such as small")
    page.get_by_role("button", name="Settings of size").click()
    type_into(page.get_by_label("New class"), "tiny")
    expect(label(page)).to_have_text("tiny")
    page.keyboard.press("Escape")

    page.get_by_text("List", exact=True).click()
    type_into(page.get_by_label("Rule 1, size"), "0.1 small + [0.8, 0.9] Huge")
    expect(label(page)).to_have_text("huge")
    shares = {"small": 0.1, "large": 0, "huge": [0.8, 0.9], "tiny": 0}
    assert saved_design(page)["rules"][0]["then"] == shares

    cells = [dict.fromkeys(AWKWARD, 0) | {name: 1} for name in AWKWARD]
    cells.append({name: [0.1, 0.25] for name in AWKWARD})
    # As text, since Playwright would drop a key called __proto__.
    script = """({ parseShares, sharesText }, text) => JSON.stringify(JSON.parse(text).map(
        (shares) => parseShares(sharesText(shares, 17), Object.keys(shares))))"""
    assert json.loads(in_module(page, "classes/shares", script, json.dumps(cells))) == cells


def test_the_interactive_file_classifies_with_no_server(new_visitor, tmp_path):
    page = new_visitor(offline=True)
    (path := tmp_path / "iris.html").write_bytes(interactive(iris()))
    page.goto(path.as_uri())
    move_to(page, 6, 2)
    expect(label(page)).to_have_text("virginica")
    type_into(page.get_by_label("petal length long, petal width wide", exact=True), "versicolor")
    expect(label(page)).to_have_text("versicolor")
    drag_moves_a_border(page)
