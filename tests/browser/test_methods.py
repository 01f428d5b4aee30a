from playwright.sync_api import expect

from it2studio.design.methods import METHODS
from tests.support.narrow_sets import trapezoid, with_on
from tests.support.reference import reference_design
from tests.support.workbench import open_workbench, output


def test_singletons_show_and_each_declared_method_explains_them(page):
    open_workbench(page, reference_design("singleton_outputs"))
    expect(output(page)).to_have_text("0.4000")
    expect(page.get_by_test_id("set-plot").last.locator(".footprint .peak")).to_have_count(4)
    for method in METHODS.values():
        page.get_by_label("Output method").select_option(method.name)
        for name, role in method.parameters:
            expect(page.get_by_label(f"{name} ({role})")).to_have_value("0.5")
        page.get_by_role("tab", name="Explain").click()
        expect(page.get_by_test_id("calculation")).to_contain_text(method.description)
        page.get_by_role("tab", name="Rules and surface").click()


def test_explain_names_a_set_that_the_samples_miss(page):
    open_workbench(page, with_on(trapezoid(0.995, 1, 1, 1.005)))
    page.get_by_role("tab", name="Explain").click()
    expect(page.get_by_test_id("calculation")).to_contain_text('The samples miss "on" of y')


def test_the_output_tells_a_missed_set_from_a_gap(page):
    design = with_on(trapezoid(0.995, 1, 1, 1.005))
    open_workbench(page, design | {"rules": design["rules"][1:]})
    expect(page.locator(".output-value .flag")).to_have_text("the samples miss its sets here")
