"""Putting a browser's saving through trouble, and seeing what the server has afterwards."""

from playwright.sync_api import expect

from tests.support.workbench import type_into

KEPT = "Kept in this browser"
# What Chromium prints for the requests that ``Network`` spoils, and for conflicts.
SPOILED_REQUESTS = ("ERR_FAILED", "status of (409|413|502)")


class Network:
    """Stands between a browser's tabs and the API. Pages still load, so a reload can be tried.

    ``trouble`` is None, "away", "proxy" (a 502 for all), "deaf" (saves arrive, and their
    answers do not) or "full" (the library has no room).
    """

    def __init__(self, context):
        self.trouble = None
        context.route("**/api/v1/**", self._pass_on)

    def _pass_on(self, route):
        is_save = route.request.method in ("POST", "PUT") and "/v1/designs" in route.request.url
        if self.trouble == "away":
            route.abort()
        elif self.trouble == "proxy":
            route.fulfill(status=502, body="Bad Gateway")
        elif self.trouble == "deaf" and is_save:
            route.fetch()
            route.abort()
        elif self.trouble == "full" and is_save:
            route.fulfill(status=413, json={"message": "The library is full."})
        else:
            route.fallback()


def status(page):
    return page.get_by_test_id("save-state")


def name_field(page):
    return page.get_by_label("Design name")


def rename(page, name, until="Saved"):
    type_into(name_field(page), name)
    expect(status(page)).to_have_text(until)


def second_tab(page, address):
    tab = page.context.new_page()
    tab.goto(address)
    return tab


def go_to(page, title):
    page.get_by_role("navigation", name="Pages").get_by_role("link", name=title).click()


def library(page):
    return page.request.get("/api/v1/library?limit=200").json()["designs"]


def library_names(page):
    return sorted(entry["name"] for entry in library(page))


def stored_drafts(page):
    return page.evaluate("Object.keys(localStorage).filter((key) => key.includes('.draft.'))")
