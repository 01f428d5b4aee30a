"""axe-core's verdict on a page."""

from axe_playwright_python.sync_playwright import Axe


def assert_accessible(page):
    found = Axe().run(page).response["violations"]
    grave = [
        (v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")
    ]
    assert grave == []
