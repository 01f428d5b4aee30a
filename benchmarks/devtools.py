"""A bare Chromium, driven over its DevTools socket.

Playwright follows every request and waits for every pointer move. On two cores that nearly doubles
the time to load a page, and halves the moves that a drag has to keep up with.
"""

import json
import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright
from websockets.sync.client import ClientConnection, connect

from tests.support.browser import QUIET_FLAGS, VIEWPORT, installed_chromium
from tests.support.waiting import wait_until

_numbers = count()


class Target:
    """The browser itself or, with a ``session``, one of its tabs."""

    def __init__(self, socket: ClientConnection, session: str | None = None) -> None:
        self._socket, self._session = socket, {"sessionId": session} if session else {}

    def send(self, method: str, **params: Any) -> int:
        """Give a command, and do not wait for it."""
        message = {"id": (number := next(_numbers)), "method": method, "params": params}
        self._socket.send(json.dumps(message | self._session))
        return number

    def call(self, method: str, **params: Any) -> Any:
        number = self.send(method, **params)
        while (reply := json.loads(self._socket.recv(120))).get("id") != number:
            pass
        if fault := reply.get("error") or reply["result"].get("exceptionDetails"):
            raise RuntimeError(f"{method}: {fault}")
        return reply["result"]

    def evaluate(self, code: str) -> Any:
        reply = self.call(
            "Runtime.evaluate", expression=code, awaitPromise=True, returnByValue=True
        )
        return reply["result"].get("value")

    def wait_for(self, selector: str) -> float:
        """The seconds from the start of the page's loading until it has such an element."""
        found = f"document.querySelector({json.dumps(selector)})"
        look = f"{found} ? done(performance.now() / 1000) : requestAnimationFrame(look)"
        return self.evaluate(f"new Promise((done) => (function look() {{ {look} }})())")

    @contextmanager
    def new_tab(self) -> Iterator["Target"]:
        """A tab with an empty cache and no cookies."""
        context = self.call("Target.createBrowserContext")
        target = self.call("Target.createTarget", url="about:blank", **context)
        session = self.call("Target.attachToTarget", flatten=True, **target)["sessionId"]
        tab = Target(self._socket, session)
        tab.call(
            "Emulation.setDeviceMetricsOverride", deviceScaleFactor=1, mobile=False, **VIEWPORT
        )
        yield tab
        self.call("Target.disposeBrowserContext", **context)


@contextmanager
def chromium() -> Iterator[Target]:
    with sync_playwright() as playwright:
        program = installed_chromium() or playwright.chromium.executable_path
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        flags = ["--headless", "--remote-debugging-port=0", f"--user-data-dir={profile}"]
        command = [program, *flags, *QUIET_FLAGS, *as_root, "about:blank"]
        browser = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        try:
            note = Path(profile, "DevToolsActivePort")
            port, path = wait_until(lambda: note.exists() and note.read_text(), "Chromium").split()
            with connect(f"ws://127.0.0.1:{port}{path}", proxy=None, max_queue=None) as socket:
                yield Target(socket)
        finally:
            browser.terminate()
            browser.wait()
