"""Measuring a drag in a real Chromium against a real server."""

import json
import math
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
from playwright.sync_api import Page, sync_playwright
from websockets.sync.client import connect

from tests.support.browser import VIEWPORT, launch_chromium
from tests.support.server import AS_SHIPPED, StudioServer, free_port
from tests.support.waiting import wait_until

PROBE = (Path(__file__).parent / "drag_probe.mjs").read_text().replace("export default ", "")
DEVTOOLS_PORT = free_port()
MOVES_PER_SECOND = 60

Route = Callable[[float], tuple[float, float]]
Swing = Callable[[Page, Route, float], None]


@dataclass(frozen=True)
class Drag:
    frames_per_second: float
    median_ms: float
    p95_ms: float
    surface_sizes: set[int | None]


@contextmanager
def studio_page() -> Iterator[Page]:
    """A first-time visitor's page on a new server whose workers have finished starting."""
    with (
        tempfile.TemporaryDirectory() as folder,
        StudioServer(folder, **AS_SHIPPED) as server,
        sync_playwright() as playwright,
    ):
        wait_until(lambda: psutil.cpu_percent(1) < 10, "a quiet machine", timeout=200)
        browser = launch_chromium(playwright, f"--remote-debugging-port={DEVTOOLS_PORT}")
        yield browser.new_page(viewport=VIEWPORT, base_url=server.url)


def open_design(page: Page, design: dict[str, Any]) -> None:
    stored = page.request.post("/api/v1/designs", data={"design": design}).json()
    page.goto(f"/d/{stored['id']}#key={stored['edit_key']}")
    page.locator("[data-testid=surface] :is(canvas, svg)").first.wait_for()


def swing_in_turn(page: Page, place_at: Route, seconds: float) -> None:
    """Make each move once the page has taken the one before."""
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < seconds:
        page.mouse.move(*place_at(elapsed))


def swing_on_time(page: Page, place_at: Route, seconds: float) -> None:
    """Move in every frame, ready or not. Playwright cannot, as it waits for each move."""
    target = page.context.new_cdp_session(page).send("Target.getTargetInfo")["targetInfo"]
    address = f"ws://127.0.0.1:{DEVTOOLS_PORT}/devtools/page/{target['targetId']}"
    with connect(address, proxy=None, max_queue=None) as devtools:
        start = time.perf_counter()
        for step in range(int(seconds * MOVES_PER_SECOND)):
            due = step / MOVES_PER_SECOND
            time.sleep(max(start + due - time.perf_counter(), 0))
            x, y = place_at(due)
            move = {"type": "mouseMoved", "button": "left", "buttons": 1, "x": x, "y": y}
            devtools.send(
                json.dumps({"id": step, "method": "Input.dispatchMouseEvent", "params": move})
            )


def measure_drag(
    page: Page, part: str = "surface", seconds: float = 5, swing: Swing = swing_in_turn
) -> Drag:
    """Swing the first handle to and fro. ``part`` of the store holds the answer and its design."""
    box = page.get_by_test_id("set-handle").first.bounding_box()
    assert box is not None
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.wait_for_timeout(1000)
    record = page.evaluate_handle(f"(part) => ({PROBE})(part)", part)
    page.mouse.move(x, y)
    page.mouse.down()
    swing(page, lambda elapsed: (x + 25 - 24 * math.cos(4 * elapsed), y), seconds)
    result = record.json_value()
    page.mouse.up()
    frames, delays = result["frames"], result["delays"]
    return Drag(
        frames_per_second=1000 * (len(frames) - 1) / (frames[-1] - frames[0]),
        median_ms=statistics.median(delays),
        p95_ms=statistics.quantiles(delays, n=20)[-1],
        surface_sizes=set(result["sizes"]),
    )


def report_drags(name: str, page: Page, part: str = "surface") -> None:
    """For each way of moving the pointer, the middle one of five drags by its median delay."""
    for way, swing in {"in turn": swing_in_turn, "60 a second": swing_on_time}.items():
        drags = [measure_drag(page, part, 3, swing) for _ in range(5)]
        drag = sorted(drags, key=lambda each: each.median_ms)[2]
        size = "".join(f", {size} x {size}" for size in drag.surface_sizes if size)
        print(
            f"{name}{size}, moves {way}: {drag.frames_per_second:.1f} frames/s, "
            f"pointer to {part} median {drag.median_ms:.0f} ms, p95 {drag.p95_ms:.0f} ms",
            flush=True,
        )
