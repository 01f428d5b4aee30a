"""No label is cut off at 1366 x 768 in a wide font."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.support.clipping import clipped_labels
from tests.support.control import small_tanks
from tests.support.reference import reference_design
from tests.support.reports import tab
from tests.support.sized_designs import sized_design
from tests.support.workbench import open_workbench

LONG_NAMES = {
    "PD 7x7": "Steam boiler temperature controller, second try",
    "NB": "Negative big",
    "NM": "Negative medium",
    "NS": "Negative small",
    "Z": "About zero",
    "PS": "Positive small",
    "PM": "Positive medium",
    "PB": "Positive big",
    "N": "Clearly negative",
    "P": "Clearly positive",
    **dict.fromkeys(["e", "E", "x0"], "Temperature error of the boiler"),
    **dict.fromkeys(["de", "dE", "x1"], "Rate of change of the error"),
    **dict.fromkeys(["u", "U", "y0"], "Opening of the steam valve"),
}
SAMPLES = """
<div style="width: 60px; overflow: hidden; white-space: nowrap">Cut at the side</div>
<div style="width: 60px; height: 20px; overflow: hidden">Cut at the bottom</div>
<div style="margin-left: 1330px; white-space: nowrap">Past the window</div>
<svg><text y="20">Shorte…</text></svg>
<select style="width: 90px"><option>Product (recommended)</option></select>
<input style="width: 40px" value="-1.379962">
<div style="width: 60px; overflow: auto; white-space: nowrap">Scrolls into view</div>
<div style="width: 60px">Wraps onto more lines</div>
<div style="width: 1px; height: 1px; overflow: hidden">Only spoken</div>
<select><option>Fits</option></select>
"""


def test_each_way_of_clipping_is_found(page):
    page.set_content(SAMPLES)
    assert clipped_labels(page) == [
        "Cut at the side",
        "Cut at the bottom",
        "Past the window",
        "Shorte…",
        "Product (recommended)",
        "-1.379962",
    ]


def with_long_names(design):
    text = json.dumps(design)
    for short, long in LONG_NAMES.items():
        text = text.replace(f'"{short}"', f'"{long}"')
    design = json.loads(text)
    design["inputs"][0]["unit"] = "degrees Celsius"
    return design


class Survey(dict):
    """The clipped labels of each view that has any."""

    def __init__(self, page):
        self.page = page

    def look(self, view, shown):
        expect(self.page.locator(shown).first).to_be_visible()
        if found := clipped_labels(self.page):
            self[view] = found


@pytest.mark.parametrize("named", [dict, with_long_names])
def test_no_label_of_the_workbench_is_clipped(page, named):
    survey = Survey(page)
    open_workbench(page, named(reference_design("pd_7x7")))
    page.locator(".rule-grid input").first.click()
    page.get_by_role("button", name="Settings of").first.click()
    survey.look("grid", ".surface canvas")
    page.keyboard.press("Escape")
    page.get_by_text("List", exact=True).click()
    page.get_by_text("Slice", exact=True).click()
    page.get_by_role("button", name="Advice").click()
    survey.look("list", ".slice svg")
    for title, shown in (("Explain", "table.working"), ("Compare", "canvas"), ("Maps", "canvas")):
        tab(page, title)
        survey.look(title, shown)
    assert survey == {}


def test_nor_with_many_variables_or_sets(page):
    survey = Survey(page)
    wide = sized_design(inputs=6, sets=5, rules=9, outputs=3, shape="bell", then="line")
    for name, design in (("wide", wide), ("dense", sized_design(inputs=1, sets=50))):
        open_workbench(page, with_long_names(design))
        survey.look(name, ".surface svg")
    assert survey == {}


def test_nor_on_any_other_page(page):
    survey = Survey(page)
    open_workbench(page, with_long_names(small_tanks().to_dict()))
    embedded = page.url.replace("/d/", "/embed/")
    pages = {
        "Control": "[data-testid=response]",
        "Fit": ".fit-page",
        "Library": ".library-card",
        "Help": "article",
        "Learn": "a[href$=footprints]",
    }
    for title, shown in pages.items():
        page.get_by_role("navigation").first.get_by_role("link", name=title, exact=True).click()
        expect(page).to_have_url(re.compile(f"/{title.lower()}"))
        survey.look(title, shown)
    page.locator(pages["Learn"]).click()
    survey.look("a lesson", ".set-plot svg")
    page.goto(embedded)
    survey.look("embedded", ".surface canvas")
    assert survey == {}
