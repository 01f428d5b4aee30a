"""Reading and using Plotly figures and AG Grid tables as a user does."""

import csv
import io
from pathlib import Path

from playwright.sync_api import expect

from tests.support.control import small_tanks


def open_lab(page, design=None):
    body = {"design": design or small_tanks().to_dict()}
    stored = page.request.post("/api/v1/designs", data=body).json()
    page.goto(f"/control/{stored['id']}#key={stored['edit_key']}")
    expect(page.get_by_test_id("loop-path")).to_be_visible()


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def drawn(page, title):
    """The figure of that title, once Plotly has drawn its axes."""
    figure = page.get_by_role("figure", name=title)
    expect(figure.locator(".xtick text").first).to_be_visible()
    return figure


def plotted(figure, script):
    """Run ``script``, a function of Plotly's element, which has ``data`` and ``layout``."""
    return figure.locator(".js-plotly-plot").evaluate(script)


def place_in(figure, across, down):
    """The pixel at those shares of the plot's width and height."""
    box = figure.locator(".nsewdrag").bounding_box()
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


def zoom(figure):
    """Drag a box in the plot, and return the range that is then shown across."""
    mouse = figure.page.mouse
    mouse.move(*place_in(figure, 0.2, 0.2))
    mouse.down()
    mouse.move(*place_in(figure, 0.7, 0.8), steps=4)
    mouse.up()
    return plotted(figure, "plot => plot.layout.xaxis.range")


def saved(figure, ending):
    """The bytes of the file that one of the figure's buttons saves."""
    with figure.page.expect_download() as download:
        figure.get_by_role("button", name=f"({ending})").click()
    assert download.value.suggested_filename.endswith(f".{ending.lower()}")
    return Path(download.value.path()).read_bytes()


def saved_rows(figure):
    return list(csv.reader(io.StringIO(saved(figure, "CSV").decode("utf-8-sig"))))


def choose(page, label, option):
    page.get_by_role("combobox", name=label, exact=True).click()
    page.get_by_role("option", name=option, exact=True).click()
