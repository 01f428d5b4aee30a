from playwright.sync_api import expect

from tests.support.sized_designs import sized_design
from tests.support.workbench import open_workbench


def test_a_slow_design_gets_a_coarser_surface_and_says_so(page):
    design = sized_design(width=0.01, then="set", method="centroid", samples=10_001)
    open_workbench(page, design)
    expect(page.get_by_test_id("surface")).to_contain_text("slow to evaluate")
