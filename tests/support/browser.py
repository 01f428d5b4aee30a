"""Launching Chromium, for tests and benchmarks."""

import shutil

VIEWPORT = {"width": 1366, "height": 768}
QUIET_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
ONLY_LOOPBACK = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"


def installed_chromium():
    return shutil.which("chromium") or shutil.which("chromium-browser")


def launch_chromium(playwright):
    """A Chromium on PATH, or else the one that Playwright downloaded. It finds no other host."""
    # The whole browser takes a second of processor time over each new window's address bar.
    program = shutil.which("chromium-headless-shell") or installed_chromium()
    return playwright.chromium.launch(executable_path=program, args=[*QUIET_FLAGS, ONLY_LOOPBACK])
