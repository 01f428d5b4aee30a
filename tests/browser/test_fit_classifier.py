"""From a table of classes to a classifier in the workbench."""

import re

from playwright.sync_api import expect

from it2studio import load
from tests.browser.test_classifiers import region_size
from tests.browser.test_fit import press_fit, rows_of
from tests.support.accessibility import assert_accessible
from tests.support.learning import csv_of
from tests.support.reports import drawn, plotted, tab
from tests.support.waiting import wait_until
from tests.support.workbench import handle, press_and_move, saved_design


def test_from_iris_to_a_drag_that_moves_a_class_boundary(new_visitor, hosted_url, samples):
    page, iris = new_visitor(base_url=hosted_url), samples / "data" / "iris.csv"
    page.goto("/fit")
    coded = csv_of(mark=range(0, 120, 2), grade=[1] * 30 + [2] * 30).encode()
    file = {"name": "marks.csv", "mimeType": "text/csv", "buffer": coded}
    page.get_by_test_id("table-file").set_input_files(file)
    expect(page.get_by_text("Are these classes?")).to_be_visible()
    page.get_by_label("Its values are classes").check()
    expect(page.get_by_text("rules for 2 classes from 60 rows")).to_be_visible()

    page.get_by_test_id("table-file").set_input_files(iris)
    expect(page.get_by_text("rules for 3 classes from 150 rows of 4 inputs")).to_be_visible()
    page.get_by_text("Expert settings").click()
    press_fit(page, **{"Rules, at most": "4"})
    expect(rows_of(page, "Scores").first).to_contain_text("Logistic regression")
    expect(rows_of(page, "Rules as sentences").first).to_contain_text("then class is setosa")
    counts = plotted(drawn(page, "Confusion matrix"), "plot => plot.data[0].text")
    assert [sum(map(int, row)) for row in counts] == [10, 10, 10]
    expect(drawn(page, "Accuracy against the share undecided")).to_contain_text("Type-2")
    assert_accessible(page)

    page.get_by_role("button", name="Open as a new design").click()
    page.wait_for_url(re.compile("/d/"))
    design = saved_design(page)
    expect(page.get_by_test_id("row-dots").locator("g")).to_have_count(3)  # One for each class.
    before = [region_size(page, number) for number in range(3)]

    def moved():
        return sum(abs(region_size(page, number) - size) for number, size in enumerate(before))

    variable = next(each for each in design["inputs"] if each["sets"])
    name = f"{variable['name']} {variable['sets'][-1]['name']} position"
    press_and_move(page, handle(page, name), 40)
    wait_until(lambda: moved() > 0.02, "a boundary to move")
    page.mouse.up()

    tab(page, "Validate")
    flowers = [line.split(",") for line in iris.read_text().split()[1:]]
    labels = load(saved_design(page)).classify([list(map(float, f[:4])) for f in flowers]).labels
    right = sum(label == flower[4] for label, flower in zip(labels, flowers, strict=True))
    expect(rows_of(page, "Scores").locator("[col-id=accuracy]")).to_have_text(f"{right / 150:.1%}")
