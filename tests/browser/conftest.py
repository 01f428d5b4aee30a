"""One server and one Chromium per test process. Every page is watched for errors.

A test declares the console errors that it provokes, as regular expressions::

    @pytest.mark.expected_console_errors("status of 409")
"""

import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.browser import VIEWPORT, launch_chromium
from tests.support.server import StudioServer

TIMEOUT_MS = 60_000
expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture(scope="session")
def studio(tmp_path_factory):
    """The shared loopback server. Its library holds what earlier tests saved."""
    with StudioServer(tmp_path_factory.mktemp("studio")) as server:
        yield server


@pytest.fixture(scope="session")
def studio_url(studio):
    return studio.url


@pytest.fixture(scope="session")
def hosted_url(tmp_path_factory):
    """The shared hosted server, where each visitor starts with an empty library."""
    with StudioServer(tmp_path_factory.mktemp("hosted"), hosted=True) as server:
        yield server.url


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture
def new_visitor(browser, request):
    """``new_visitor(**context_options)``: a page with cookies and storage of its own."""
    contexts, errors, outside_requests = [], [], []

    def note_message(message):
        if message.type == "error":
            errors.append(f"{message.text} ({message.location['url']})")

    def note_request(sent):
        url = urlsplit(sent.url)
        if url.scheme in ("http", "https") and url.hostname not in ("127.0.0.1", "localhost"):
            outside_requests.append(sent.url)

    def open_page(**options):
        context = browser.new_context(**{"viewport": VIEWPORT, **options})
        contexts.append(context)
        context.set_default_timeout(TIMEOUT_MS)
        context.on("console", note_message)
        context.on("weberror", lambda event: errors.append(f"Uncaught: {event.error}"))
        # Every request to another host fails. To hear of all would add a second to each page.
        context.on("requestfailed", note_request)
        return context.new_page()

    yield open_page

    for context in contexts:
        context.close()
    marks = request.node.iter_markers("expected_console_errors")
    expected = [pattern for mark in marks for pattern in mark.args]
    unexpected = [text for text in errors if not any(re.search(p, text) for p in expected)]
    assert not unexpected, "The browser's console shows errors."
    assert not outside_requests, "The page reached for another host."


@pytest.fixture
def page(new_visitor, studio_url):
    """A first-time visitor of the shared server: ``page.goto("/")``."""
    return new_visitor(base_url=studio_url)
