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


def launch_chromium(playwright, *flags):
    """The Chromium on PATH, or else the one that Playwright downloaded."""
    installed = shutil.which("chromium") or shutil.which("chromium-browser")
    return playwright.chromium.launch(executable_path=installed, args=[*QUIET_FLAGS, *flags])
