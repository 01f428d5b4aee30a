from playwright.sync_api import expect


def test_the_api_documentation_works_offline(page):
    page.goto("/docs")
    page.get_by_text("/api/v1/health").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("ready")
