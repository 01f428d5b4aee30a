"""Page callbacks by role, and users' markup on every page."""

import json

import httpx
from playwright.sync_api import expect

from tests.support.designs import create, design_named
from tests.support.workbench import open_workbench

PRIVATE = "Private work of Ann"


def callback_requests(http, path):
    """What the renderer would send to each of the server's callbacks, on the page at ``path``."""

    def matched(each):
        """The renderer fills in a pattern's MATCH."""
        if "MATCH" in each["id"]:
            return each | {"id": json.loads(each["id"].replace('["MATCH"]', '"any"'))}
        return each

    def parts(output):
        return matched(dict(zip(("id", "property"), output.rsplit(".", 1), strict=True)))

    def filled(dependencies):
        values = {"pathname": path, "search": ""}
        return [
            []
            if '["ALL"]' in each["id"]
            else matched(each) | {"value": values.get(each["property"])}
            for each in dependencies
        ]

    for callback in http.get("/_dash-dependencies").json():
        if callback["clientside_function"]:
            continue
        output = callback["output"]
        outputs = [] if callback["no_output"] else list(map(parts, output.strip(".").split("...")))
        yield {
            "output": output,
            "outputs": outputs if output.startswith("..") or not outputs else outputs[0],
            "inputs": filled(callback["inputs"]),
            "state": filled(callback["state"]),
            "changedPropIds": [f"{each['id']}.{each['property']}" for each in callback["inputs"]],
        }


def test_no_page_callback_writes_or_tells_of_anothers_work(hosted_url):
    with httpx.Client(base_url=hosted_url, timeout=60) as owner:
        saved = create(owner, PRIVATE)
        before = saved.get()
        pages = ["/", "/fit", "/control", "/learn", "/library"]
        linked = [f"/d/{saved.id}", f"/control/{saved.id}", f"/embed/{saved.id}"]
        roles = {
            "owner": (owner.cookies, pages + linked),
            "viewer": (None, linked),
            "stranger": (None, pages),
        }
        for role, (cookies, paths) in roles.items():
            with httpx.Client(base_url=hosted_url, cookies=cookies, timeout=60) as http:
                # Most callbacks are sent the same on every page.
                sent = {json.dumps(r): r for path in paths for r in callback_requests(http, path)}
                replies = [http.post("/_dash-update-component", json=r) for r in sent.values()]
            assert {reply.status_code for reply in replies} <= {200, 204}
            told = "".join(reply.text for reply in replies)
            assert '"module":"' in told
            assert role != "stranger" or (PRIVATE not in told and saved.id not in told)
        assert saved.get() == before


def test_markup_in_every_name_stays_text_on_every_view(page):
    text = json.dumps(design_named("name", description="name"))
    for name in ('"de"', '"e"', '"du"', '"N"', '"P"'):
        text = text.replace(name, json.dumps(f"<b><img src=x>{name[1:-1]}"))
    design = json.loads(text) | dict.fromkeys(("name", "description"), "<b><img src=x>")
    open_workbench(page, design)

    def shows_only_text(where):
        expect(where.get_by_text("<b><img").first).to_be_attached()
        assert page.locator("b img, img[src=x]").count() == 0

    for tab in reversed(page.get_by_role("tab").all()):
        tab.click()
        panel = page.get_by_role("tabpanel", name=tab.inner_text())
        if tab.inner_text() == "Validate":  # It names nothing until it has a table.
            rows = "".join(f"{n / 10},{-n / 20},{n / 30}\n" for n in range(9))
            heading = ",".join(each["name"] for each in design["inputs"] + design["outputs"])
            file = {"name": "rows.csv", "mimeType": "text/csv"}
            content = f"{heading}\n{rows}".encode()
            panel.locator("input[type=file]").set_input_files(file | {"buffer": content})
        shows_only_text(panel)
    page.get_by_role("link", name="Library").click()
    shows_only_text(page.locator(".library-cards"))
