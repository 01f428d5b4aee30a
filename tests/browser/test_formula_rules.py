"""Typing formulas in the rule table, and what the page says where one is undefined."""

from playwright.sync_api import expect

from tests.support.browser_modules import in_module
from tests.support.formula_designs import BELLS, two_rules
from tests.support.workbench import open_workbench, output, type_into

SPELLINGS = {
    '1,5*sin(débit net/2,5) + "débit net"': '1.5*sin("débit net"/2.5) + "débit net"',
    "[x^2 - 0,5; x^2 + 0,5]": "[x^2 - 0.5, x^2 + 0.5]",
    "[x^2,3*x]": "[x^2, 3*x]",
    "clip(x,0,1)": "clip(x,0,1)",
    "sin(x-1)": "sin(x-1)",
    "max(x, 0,5)": '"0,5" could be 0.5, or two arguments. Type a point, or add a space.',
    "1,250*x^2": '"1,250" could be 1250 or 1.250. Type one of those.',
}


def test_typing_a_formula_and_meeting_an_undefined_point(page):
    design = two_rules(-1, 1, BELLS)
    for rule in design["rules"]:
        rule["if"]["z"] = rule["if"]["x"]
    open_workbench(page, design)
    read = """({ parseConsequent, consequentText }, texts) => texts.map((text) => {
        const inputs = ["x", "x-1", "débit net"].map((name) => ({ name }));
        try { return consequentText(parseConsequent(text, {}, inputs)); }
        catch (error) { return error.message; }
    })"""
    assert in_module(page, "rules/consequents", read, list(SPELLINGS)) == list(SPELLINGS.values())
    first, opposite = page.get_by_label("x L, z L"), page.get_by_label("x R, z R")
    type_into(first, "2*sin(x) + Z^2")
    expect(page.get_by_role("alert")).to_have_text(
        'At character 12, "Z^2": there is no name "Z". Did you mean "z"?'
    )
    page.get_by_label("Mirror the rules").click()
    type_into(first, "2*cos(x) - z^2 + 1")
    expect(opposite).to_have_value("-2*cos(-x) + (-z)^2 - 1")
    type_into(opposite, "-3*cos(-x) + (-z)^2")
    expect(first).to_have_value("3*cos(x) - z^2")
    page.get_by_label("Mirror the rules").click()

    type_into(opposite, "[sqrt(x), 2]")
    type_into(page.get_by_label("x value", exact=True), "-1")
    expect(output(page)).to_have_text("undefined")
    expect(page.get_by_text("rule 2's formula has no value here")).to_be_visible()
    expect(page.get_by_text("Hatched where a formula is undefined.")).to_be_visible()
    page.get_by_role("tab", name="Explain").click()
    expect(page.get_by_text("Rule 2 fires, but its formula is undefined here.")).to_be_visible()
    expect(page.locator(".consequent-steps")).to_contain_text("sqrt(−1)")
