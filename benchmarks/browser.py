"""Measuring a drag in a real Chromium against a real server."""

import math
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

from tests.support.browser import VIEWPORT, launch_chromium
from tests.support.server import StudioServer

PROBE = (Path(__file__).parent / "drag_probe.mjs").read_text().replace("export default ", "")


@dataclass(frozen=True)
class Drag:
    frames_per_second: float
    median_ms: float
    p95_ms: float
    surface_sizes: set[int | None]


@contextmanager
def studio_page() -> Iterator[Page]:
    """A first-time visitor's page on a new server."""
    with (
        tempfile.TemporaryDirectory() as folder,
        StudioServer(folder) as server,
        sync_playwright() as playwright,
    ):
        yield launch_chromium(playwright).new_page(viewport=VIEWPORT, base_url=server.url)


def open_design(page: Page, design: dict[str, Any]) -> None:
    stored = page.request.post("/api/v1/designs", data={"design": design}).json()
    page.goto(f"/d/{stored['id']}#key={stored['edit_key']}")
    page.locator("[data-testid=surface] :is(canvas, svg)").first.wait_for()


def measure_drag(page: Page, part: str = "surface", seconds: float = 5) -> Drag:
    """Swing the first handle to and fro. ``part`` of the store holds the answer and its design."""
    box = page.get_by_test_id("set-handle").first.bounding_box()
    assert box is not None
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.wait_for_timeout(1000)
    record = page.evaluate_handle(f"(part) => ({PROBE})(part)", part)
    page.mouse.move(x, y)
    page.mouse.down()
    start = time.perf_counter()
    # Chromium takes one move per frame, which paces this loop.
    while (elapsed := time.perf_counter() - start) < seconds:
        page.mouse.move(x + 25 - 24 * math.cos(4 * elapsed), y)
    result = record.json_value()
    page.mouse.up()
    frames, delays = result["frames"], result["delays"]
    return Drag(
        frames_per_second=1000 * (len(frames) - 1) / (frames[-1] - frames[0]),
        median_ms=statistics.median(delays),
        p95_ms=statistics.quantiles(delays, n=20)[-1],
        surface_sizes=set(result["sizes"]),
    )
