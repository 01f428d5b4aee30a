import pytest
from playwright.sync_api import expect

import it2studio
from tests.support.accessibility import assert_accessible
from tests.support.browser_modules import in_module
from tests.support.designs import bearer
from tests.support.rule_text import TIPPER, TIPPER_RULES
from tests.support.saving import SPOILED_REQUESTS, Network, status, stored_drafts
from tests.support.workbench import open_workbench, output, saved_design, type_into

MAMDANI = TIPPER | {"inference": {"method": "centroid"}}
PASTED = """1. If (service is poor) or (food is rancid) then (tip is cheap) (1)
2. IF Service IS good THEN tip IS averge
3. service==excellent | food==delicious => tip=generous (1)
2 −1, 3 (0.5) : 1
if service is “excellent” and food is rancid then tip is averge (0,25)"""
NOT_APPLIED = "Text not applied"


def show(page, layout):
    page.get_by_label("Layout of the rules").get_by_text(layout).click()


def box(page):
    return page.get_by_label("Rules as text")


def errors(page):
    return page.get_by_label("Errors in the text")


def open_text(page, design):
    open_workbench(page, design)
    show(page, "Text")
    expect(box(page)).to_be_editable()


def test_a_five_rule_mamdani_system_from_pasted_text(new_visitor, studio_url):
    page = new_visitor(base_url=studio_url, permissions=["clipboard-read", "clipboard-write"])
    open_text(page, MAMDANI)
    page.evaluate("(text) => navigator.clipboard.writeText(text)", PASTED)
    box(page).press("Control+v")
    expect(errors(page)).to_contain_text(
        'Lines 2, 5: "tip" has no set "averge". The nearest is "average".'
    )
    expect(page.locator(".backdrop mark")).to_have_text(["averge", "averge"])
    assert_accessible(page)
    page.get_by_role("button", name="Use average").click()
    expect(errors(page)).to_have_count(0)
    page.get_by_role("button", name="Apply").click()
    expect(page.get_by_test_id("rule-count")).to_have_text("5 rules")
    expect(box(page)).to_have_value(PASTED.replace("averge", "average"))

    design = saved_design(page)
    fourth = {"if": {"service": "good", "food": {"not": "rancid"}}, "then": {"tip": "generous"}}
    fifth = {"if": {"service": "excellent", "food": "rancid"}, "then": {"tip": "average"}}
    assert design["rules"] == [*TIPPER_RULES, fourth | {"weight": 0.5}, fifth | {"weight": 0.25}]
    expect(output(page)).to_have_text(f"{it2studio.load(design).evaluate([4, 3.5]).item():.3f}")
    assert stored_drafts(page) == []

    page.get_by_label("Form of the text").select_option("indexed")
    indexed = "1 1, 1 (1) : 2\n2 0, 2 (1) : 1\n3 2, 3 (1) : 2\n2 -1, 3 (0.5) : 1\n3 1, 2 (0.25) : 1"
    expect(box(page)).to_have_value(indexed)
    page.get_by_role("button", name="Copy", exact=True).click()
    assert page.evaluate("navigator.clipboard.readText()") == indexed
    page.get_by_role("button", name="Undo").first.click()
    expect(box(page)).to_have_value("")


def test_completion_writes_a_rule_and_leaving_applies_it(page):
    open_text(page, MAMDANI)
    box(page).press_sequentially("if f")
    expect(page.get_by_label("Completions").get_by_role("option")).to_have_text(["food"])
    for key in ("Enter", "Tab", "ArrowDown", "Enter", "t", "Tab", "Tab", "Tab", "g", "Enter"):
        page.keyboard.press(key)
    page.keyboard.press("Enter")
    expect(box(page)).to_have_value("if food is delicious then tip is generous\n")
    show(page, "List")
    expect(page.get_by_label("Rule 1, tip")).to_have_value("generous")

    offered = """({ completions }, lines) => lines.map((line) => {
        const sets = ["low", "low medium", "hot and humid"].map((name) => ({ name }));
        const outputs = [{ name: "u" }, { name: "v", sets }];
        const design = { inputs: [{ name: "air temp", sets }], outputs };
        return completions(line, design).options.map(({ text }) => text).join("|");
    })"""
    expected = {
        "3. If (Air t": "air temp",
        "if air temp is not h": '"hot and humid"',
        "if air temp is low m": "low medium",
        "if air temp is hot and humid ": "then",
        "air temp==lo": "low|low medium",
        "if air temp is low then u is 1 + 2*air temp and ": "u|v",
    }
    found = in_module(page, "rules/text/completion", offered, list(expected))
    assert found == list(expected.values())


@pytest.mark.expected_console_errors(*SPOILED_REQUESTS)
def test_typed_text_outlasts_an_error_another_view_a_reload_and_an_absent_server(page):
    network = Network(page.context)
    open_workbench(page)
    show(page, "Text")
    box(page).fill("if e is 😀 and de is Q then du is 1")
    expect(page.locator(".backdrop mark")).to_have_text(["😀", "Q"])
    show(page, "Grid")
    expect(status(page)).to_have_text(NOT_APPLIED)
    page.reload()
    expect(box(page)).to_have_value("if e is 😀 and de is Q then du is 1")

    # The example's first save must not lose the text, nor the text undo that edit unasked.
    show(page, "Grid")
    type_into(page.get_by_label("de N, e N"), "-2")
    page.wait_for_url("**/d/*")
    expect(status(page)).to_have_text(NOT_APPLIED)
    page.get_by_role("button", name="Back to the text").click()
    box(page).fill("if e is N then du is 1")
    expect(page.get_by_text("The rules have changed since")).to_be_visible()

    network.trouble = "away"
    box(page).press("Control+Enter")
    expect(page.get_by_text("checked when the server is back")).to_be_visible()
    expect(status(page)).to_have_text(NOT_APPLIED)
    network.trouble = None
    assert saved_design(page)["rules"] == [{"if": {"e": "N"}, "then": {"du": 1}}]
    assert stored_drafts(page) == []


def test_the_list_of_errors_does_not_hide_the_last_line(page):
    open_text(page, MAMDANI)
    box(page).fill("if food is rancid then tip is cheap\n" * 40)
    box(page).press_sequentially("if food is stale then tip is nil")
    expect(errors(page).get_by_role("listitem")).to_have_count(2)
    expect(page.locator("[data-line='41']")).to_be_in_viewport(ratio=0.9)


def test_text_left_in_a_closed_tab_meets_the_latest_design(page):
    stored = page.request.post("/api/v1/designs", data={"design": MAMDANI}).json()
    address = f"/d/{stored['id']}"
    page.goto(f"{address}#key={stored['edit_key']}")
    show(page, "Text")
    box(page).fill("if service is")
    expect(status(page)).to_have_text(NOT_APPLIED)
    page.goto("about:blank")
    body = {"design": MAMDANI | {"name": "Renamed elsewhere"}, "base_revision": 1}
    page.request.put(
        f"/api/v1/designs/{stored['id']}", data=body, headers=bearer(stored["edit_key"])
    )

    page.goto(address)
    expect(box(page)).to_have_value("if service is")
    expect(page.get_by_label("Design name")).to_have_value("Renamed elsewhere")
    assert len(page.evaluate("navigator.locks.query()")["held"]) == 1

    # As the library does.
    in_module(page, "saving/opening", "({ openLatest }, id) => openLatest(id)", stored["id"])
    expect(box(page)).to_have_value("if service is")
    page.get_by_role("button", name="Discard").click()
    expect(status(page)).to_have_text("Saved")
    assert stored_drafts(page) == []
