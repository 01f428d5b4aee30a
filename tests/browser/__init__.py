"""Flows in a real browser. As a package, it closes Playwright and its event loop when done."""
