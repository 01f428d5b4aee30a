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


def installed_chromium():
    return shutil.which("chromium") or shutil.which("chromium-browser")


def launch_chromium(playwright):
    """The Chromium on PATH, or else the one that Playwright downloaded."""
    return playwright.chromium.launch(executable_path=installed_chromium(), args=QUIET_FLAGS)
