"""Random edits on every page, through reloads, second tabs and a server that comes and goes.

Every edit types a value that no other does. Once the page has called it saved or kept, it must
reach the library, unless the same tab types over it. For other seeds, or longer runs::

    EDIT_SEEDS="1 2 3" EDIT_STEPS=80 pytest tests/browser/test_random_edits.py
"""

import json
import os
import random
import re
from dataclasses import dataclass, field

import pytest
from playwright.sync_api import Page, expect

from tests.support.control import small_tanks
from tests.support.saving import (
    KEPT,
    SPOILED_REQUESTS,
    Network,
    go_to,
    library,
    name_field,
    status,
    stored_drafts,
)
from tests.support.waiting import wait_until
from tests.support.workbench import open_workbench, type_into

SEEDS = os.environ.get("EDIT_SEEDS", "1").split()
STEPS = int(os.environ.get("EDIT_STEPS", "40"))
MOST_TABS = 3
LEAST_PROMISES = 5

# The labels of each page's fields. The server checks the set's name and all of Control's.
FIELDS = {
    "Design": ["Design name", "Set name", "E P, dE P"],
    "Control": ["Design name", "Error gain", "Rate gain", "Proportional"],
    "Fit": ["Design name"],
    "Learn": ["Design name"],
    "Library": ["Design name"],
}
# "Not saved" is a promise too: with room in the browser, its notice says that the edit is kept.
PROMISES = re.compile(f"^(Saved|{KEPT}|Not saved)$")


@dataclass
class Tab:
    page: Page
    title: str
    typed: dict = field(default_factory=dict)  # The latest text, by its field's label.
    is_alone: bool = True  # Whether no other tab has had this design open.

    def wait_until_loaded(self):
        """After this, the page needs nothing from the server to be edited."""
        expect(status(self.page)).to_be_visible()
        if self.title == "Control":
            self.page.get_by_role("tab", name="Loop").click()
        expect(self.page.get_by_label(FIELDS[self.title][-1], exact=True)).to_be_visible()


class Visit:
    def __init__(self, page, seed):
        self.random = random.Random(seed)
        self.context, self.network = page.context, Network(page.context)
        self.tabs, self.promised, self.count = [], set(), 0
        self.open_design(page)

    def open_design(self, page):
        """A stored design, or an example that its first edit must store."""
        if self.random.random() < 0.5:
            open_workbench(page, small_tanks().to_dict())
        else:
            page.goto("/library")
            page.get_by_role("tab", name="Examples").click()
            page.get_by_role("button", name="Coupled tanks A fuzzy").click()
            expect(page.get_by_label("Set name")).to_be_visible()
        self.tabs.append(Tab(page, "Design"))

    def edit(self, tab):
        label = self.random.choice(FIELDS[tab.title])
        self.count += 1
        text = f"0.77{self.count:03}1"
        box = tab.page.get_by_label(label, exact=True)
        box.focus()  # A rule's cell first shows all its digits.
        type_into(box, text)
        expect(status(tab.page)).to_have_text(PROMISES)
        self.promised = self.promised - {tab.typed.get(label)} | {text}
        tab.typed[label] = text

    def change_trouble(self, _):
        self.network.trouble = self.random.choice(["away", "away", "proxy", "deaf", "full", None])

    def let_pages_load(self):
        if self.network.trouble in ("away", "proxy"):
            self.network.trouble = self.random.choice([None, "full"])

    def change_page(self, tab):
        self.let_pages_load()
        others = [title for title in ("Design", "Control", *FIELDS) if title != tab.title]
        tab.title = self.random.choice(others)
        go_to(tab.page, tab.title)
        tab.wait_until_loaded()

    def reload(self, tab):
        tab.page.reload()
        self.let_pages_load()
        tab.wait_until_loaded()
        if tab.is_alone and "Design name" in tab.typed:
            expect(name_field(tab.page)).to_have_value(re.compile(tab.typed["Design name"]))

    def open_tab(self, tab):
        if len(self.tabs) == MOST_TABS:
            return self.close(tab)
        page = self.context.new_page()
        if tab.title == "Learn" or self.random.random() < 0.5:
            trouble, self.network.trouble = self.network.trouble, None
            self.open_design(page)
            self.network.trouble = trouble
        else:
            self.let_pages_load()
            page.goto(tab.page.url)
            tab.is_alone = False
            self.tabs.append(Tab(page, tab.title, is_alone=False))
            self.tabs[-1].wait_until_loaded()
        return None

    def close(self, tab):
        if len(self.tabs) > 1:
            tab.page.close()
            self.tabs.remove(tab)

    def step(self):
        weights = {
            self.edit: 10,
            self.change_trouble: 4,
            self.change_page: 3,
            self.reload: 2,
            self.open_tab: 2,
            self.close: 1,
        }
        [action] = self.random.choices(list(weights), list(weights.values()))
        tab = self.random.choice(self.tabs)
        print(action.__name__, self.tabs.index(tab), tab.title, self.network.trouble, self.count)
        action(tab)


def every_revision(page):
    return json.dumps(
        [
            page.request.get(f"/api/v1/designs/{entry['id']}?revision={number}").json()["design"]
            for entry in library(page)
            for number in range(1, entry["revision"] + 1)
        ]
    )


@pytest.mark.expected_console_errors(*SPOILED_REQUESTS)
@pytest.mark.parametrize("seed", SEEDS)
def test_whatever_was_called_saved_or_kept_is_there_afterwards(new_visitor, hosted_url, seed):
    visit = Visit(new_visitor(base_url=hosted_url), seed)
    for _ in range(STEPS):
        visit.step()
    while len(visit.promised) < LEAST_PROMISES:  # Some seeds keep typing over the same fields.
        visit.step()
    for tab in visit.tabs:
        tab.page.close()

    visit.network.trouble = None
    page = visit.context.new_page()
    page.goto("/")
    expect(status(page)).to_have_text("Saved")
    wait_until(lambda: not stored_drafts(page), "every draft to be saved", 60)
    history = every_revision(page)
    assert [text for text in sorted(visit.promised) if text not in history] == []
