import re

import pytest
from playwright.sync_api import expect

from tests.support.browser_modules import in_module
from tests.support.designs import design_named
from tests.support.rule_text import TIPPER, TIPPER_RULES
from tests.support.workbench import handle, open_workbench, saved_design, type_into

LINE = {"constant": 0.5, "slopes": {"e": 2, "de": -1}}
READINGS = {
    "0.5": 0.5,
    " −0,25 ": -0.25,
    "1E-3": 0.001,
    "[0.1, 0.4]": [0.1, 0.4],
    "[1,2]": [1, 2],
    "[0,1; 0,4]": [0.1, 0.4],
    "[-0.4 -0.1]": [-0.4, -0.1],
    "-1..1": [-1, 1],
    "0.5 + 2*e - de": LINE,
    "2e-de+0.5": LINE,
    "[0.5 + 2 e - de, 1]": {"lower": LINE, "upper": {"constant": 1, "slopes": {}}},
    "very low": "Very low",
    "NOT Very low": {"not": "Very low"},
    "[0.4, 0.1]": "Put the smaller end of the interval first.",
    "[0,1,4]": "Put a semicolon between the two ends, as in [0,1; 0,4].",
    "1,234": '"1,234" could be 1234 or 1.234. Type one of those.',
}


def paste(field, text):
    field.evaluate(
        """(field, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        text,
    )


def consequents(page):
    return [rule["then"]["du"] for rule in saved_design(page)["rules"]]


def test_a_cell_reads_what_people_type_and_what_it_shows(page):
    open_workbench(page)
    read = """({ parseConsequent, consequentText }, texts) => texts.map((text) => {
        const inputs = [{ name: "de" }, { name: "e" }];
        const read = (typed) => parseConsequent(typed, { sets: [{ name: "Very low" }] }, inputs);
        try { return read(consequentText(read(text))); } catch (error) { return error.message; }
    })"""
    assert in_module(page, "rules/consequents", read, list(READINGS)) == list(READINGS.values())


def test_editing_in_the_grid(page):
    open_workbench(page)
    handle(page, "e P position").hover()
    expect(page.locator(".rule-grid td.lit")).to_have_count(2)
    page.get_by_label("de P, e N").hover()
    expect(page.locator(".set-name.lit")).to_have_text([re.compile("P$"), re.compile("N$")])

    type_into(page.get_by_label("de N, e N"), "steep")
    expect(page.get_by_role("alert")).to_contain_text("Type a number, an interval")
    type_into(page.get_by_label("de N, e N"), "0.5 + 2*e - de")
    type_into(page.get_by_label("de N, e P"), "")
    page.get_by_label("de P, e P").click()
    type_into(page.get_by_label("Weight"), "0.5")
    page.get_by_label("Consequent", exact=True).select_option("interval")
    expect(page.get_by_label("de P, e P")).to_have_value("[0.9, 1.1]")
    assert consequents(page) == [LINE, 0.5, [0.9, 1.1]]
    assert saved_design(page)["rules"][2]["weight"] == 0.5

    paste(page.get_by_label("de P, e N"), "1\t2\r\n3\t4\r\n")
    expect(page.get_by_test_id("notice")).to_contain_text("room for 1 by 2")
    paste(page.get_by_label("de P, e N"), "\tP\tN\r\nN\t0,2\t0,1\r\nP\t0,4\t0,3\r\n")
    expect(page.get_by_label("de N, e P")).to_have_value("0.2")
    assert consequents(page) == [0.1, 0.3, 0.4, 0.2]


def test_editing_in_the_list_and_turning_to_zadeh_rules(page):
    open_workbench(page)
    page.get_by_text("List", exact=True).click()
    page.get_by_label("Rule 1, e").select_option(label="any")
    page.get_by_label("Rule 2, de").select_option(label="not N")
    page.get_by_role("button", name="Add rule").click()
    paste(page.get_by_label("Rule 5, du"), "P\tP\t0.75\nP\tZ\t1")
    expect(page.get_by_test_id("notice")).to_contain_text(
        'Row 2, column 2 of the pasted cells: e has no set "Z"'
    )
    paste(page.get_by_label("Rule 5, du"), "E\tDE\tdu\tWeight\np\tp\t0.75\t1\nP\t-\t0\t0.2")
    expect(page.get_by_test_id("rule-count")).to_have_text("6 rules")
    assert saved_design(page)["rules"] == [
        {"if": {"de": "N"}, "then": {"du": -1}},
        {"if": {"de": {"not": "N"}, "e": "P"}, "then": {"du": -0.5}},
        {"if": {"de": "P", "e": "N"}, "then": {"du": 0.5}},
        {"if": {"de": "P", "e": "P"}, "then": {"du": 0.75}},
        {"if": {"de": "N", "e": "N"}, "then": {"du": 0}},
        {"if": {"e": "P"}, "then": {"du": 0}, "weight": 0.2},
    ]

    page.get_by_label("Consequent", exact=True).select_option("set")
    page.get_by_role("button", name="For all rules").click()
    expect(page.get_by_label("Rule 1, du")).to_have_value("NB")
    page.get_by_label("Output method").select_option("centroid")
    expect(page.get_by_text("balance point")).to_be_visible()
    type_into(page.get_by_label("Rule 1, du"), "0.5")
    expect(page.get_by_role("alert")).to_contain_text("takes only sets")
    assert consequents(page) == ["NB", "NS", "PS", "PS", "Z", "Z"]


def test_four_inputs_have_columns_only_where_those_fit(page):
    design = design_named("Long names")
    names = ["Oberflächentemperatur", "Kurbelwellendrehzahl"]
    design["inputs"] += [design["inputs"][0] | {"name": name} for name in names]
    open_workbench(page, design)
    rules = page.get_by_role("region", name="Rules")
    expect(rules.get_by_label("Add a condition to rule 1")).to_be_visible()
    rules.get_by_role("button", name="Maximise the panel").click()
    expect(rules.get_by_role("columnheader", name=names[1])).to_be_visible()


def test_with_many_inputs_a_rule_lists_only_its_conditions(page):
    design = design_named("Twelve inputs")
    design["inputs"] += [design["inputs"][0] | {"name": f"x{n}"} for n in range(10)]
    open_workbench(page, design)
    expect(page.get_by_label("Rule 1, x7")).to_have_count(0)
    page.get_by_label("Add a condition to rule 1").select_option(label="x7")
    page.get_by_label("Rule 1, x7").select_option(label="P")
    page.get_by_label("Rule 1, de").select_option(label="any")
    assert saved_design(page)["rules"][0]["if"] == {"e": "N", "x7": "P"}
    assert page.locator(".rule-list").evaluate("list => list.scrollWidth <= list.clientWidth")


def test_typing_replaces_a_selected_cell(page):
    design = design_named("Long numbers")
    design["rules"][1]["then"]["du"] = -0.123456789
    design["outputs"][0]["sets"] = [{"name": "NB", "shape": "gaussian", "mean": -1, "sigma": 0.3}]
    open_workbench(page, design)
    page.get_by_label("de N, e N").click()
    page.keyboard.type("NB\n")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_label("de N, e P")).to_have_value("-0.123456789")
    page.keyboard.type("0.30\n")
    expect(page.get_by_label("de N, e P")).to_have_value("0.3")
    page.keyboard.type("0.2\n")
    page.locator(".rule-grid .firing-bar").nth(2).click()
    page.keyboard.type("7\n")
    page.get_by_label("de P, e P").click()
    page.get_by_label("de P, e P").click(position={"x": 3, "y": 10})
    page.keyboard.type("-\n")
    assert consequents(page) == ["NB", 0.2, 7, -1]


def test_or_stands_between_the_conditions_of_the_list(page):
    design = design_named("With OR")
    design["rules"][1]["connective"] = "or"
    open_workbench(page, design)
    expect(page.locator(".rule-list .or")).to_have_count(1)
    cell = page.get_by_role("cell").filter(has=page.get_by_label("Rule 2, e"))
    expect(cell.locator(".or")).to_have_text("or")


@pytest.mark.expected_console_errors("status of 422")
def test_an_error_clears_when_it_is_mended(page):
    open_workbench(page, TIPPER | {"rules": TIPPER_RULES, "inference": {"method": "centroid"}})
    cell, alert = page.get_by_label("Rule 2, tip"), page.get_by_role("alert")
    type_into(cell, "5")
    expect(alert).to_contain_text("takes only sets")
    page.get_by_label("Output method").select_option("center_of_sets")
    expect(alert).to_have_count(0)
    assert saved_design(page)["rules"][1]["then"] == {"tip": 5}

    type_into(cell, "lavish")
    expect(alert).to_have_count(1)
    type_into(page.get_by_label("then tip is"), "generous")
    expect(cell).to_have_value("generous")
    expect(alert).to_have_count(0)

    type_into(page.get_by_label("Weight"), "2")
    expect(alert).to_have_count(1)
    type_into(cell, "cheap")
    expect(alert).to_have_count(0)
    expect(page.get_by_label("Weight")).to_have_value("1")

    paste(cell, "good\tstale\tcheap")
    refusal = page.get_by_test_id("notice").filter(has_text="Nothing was pasted")
    expect(refusal).to_be_visible()
    paste(cell, "good\trancid\taverage")
    expect(refusal).to_have_count(0)
