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

import httpx
import psutil

from benchmarks.devtools import Target, chromium
from tests.support.server import AS_SHIPPED, StudioServer
from tests.support.waiting import wait_until

PROBE = (Path(__file__).parent / "drag_probe.mjs").read_text().replace("export default ", "")
HANDLE = "[data-testid=set-handle]"
MOVES_PER_SECOND = (60, 30)
SECONDS = 3
# The part of the browser's store that answers a drag: the page that shows it, and its element.
ANSWERS = {
    "surface": ("d", "[data-testid=surface] canvas"),
    "responses": ("control", "[data-testid=response]"),
}


@dataclass(frozen=True, order=True)
class Drag:
    median_ms: float
    p95_ms: float
    frames_per_second: float
    answers_per_second: float
    surface_size: int | None

    def in_words(self, answer: str) -> str:
        size = f" ({self.surface_size} x {self.surface_size})" if self.surface_size else ""
        return (
            f"{self.frames_per_second:.1f} frames/s, pointer to {answer}{size} median "
            f"{self.median_ms:.0f} ms, p95 {self.p95_ms:.0f} ms, "
            f"{self.answers_per_second:.0f} answers/s"
        )


def wait_for_quiet() -> None:
    wait_until(lambda: psutil.cpu_percent(1) < 10, "a quiet machine", timeout=200)


@contextmanager
def studio() -> Iterator[tuple[Target, str]]:
    """A browser, and the address of a new server whose workers have finished starting."""
    with (
        tempfile.TemporaryDirectory() as folder,
        StudioServer(folder, **AS_SHIPPED) as server,
        chromium() as browser,
    ):
        wait_for_quiet()
        yield browser, server.url


def measure_drag(tab: Target, answer: str, moves_per_second: int) -> Drag:
    """Swing the first handle to and fro, on time, whether or not the page keeps up."""
    time.sleep(1)  # For what follows a release, or the opening of the page.
    box = tab.evaluate(f"document.querySelector('{HANDLE}').getBoundingClientRect().toJSON()")
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def mouse(kind: str, shift: float = 0) -> None:
        place = {"x": x + shift, "y": y, "button": "left", "buttons": 1, "clickCount": 1}
        # With Alt nothing snaps, so every move changes the design.
        tab.send("Input.dispatchMouseEvent", type=kind, modifiers=1, **place)

    tab.evaluate(f"({PROBE})('{answer}').then((record) => void (window.record = record))")
    mouse("mousePressed")
    start = time.perf_counter()
    for step in range(SECONDS * moves_per_second):
        due = step / moves_per_second
        time.sleep(max(start + due - time.perf_counter(), 0))
        mouse("mouseMoved", 25 - 24 * math.cos(4 * due))
    record = tab.evaluate("window.record")
    mouse("mouseMoved")
    mouse("mouseReleased")
    frames, delays = record["frames"], record["delays"]
    return Drag(
        median_ms=statistics.median(delays),
        p95_ms=statistics.quantiles(delays, n=20)[-1],
        frames_per_second=1000 * (len(frames) - 1) / (frames[-1] - frames[0]),
        answers_per_second=record["answers"] / SECONDS,
        surface_size=record["size"],
    )


def report_drag(
    name: str,
    browser: Target,
    url: str,
    design: dict[str, Any],
    answer: str = "surface",
) -> None:
    """For each rate of moves, print the middle one of five drags, by their median delays."""
    stored = httpx.post(f"{url}/api/v1/designs", json={"design": design}, trust_env=False).json()
    page, element = ANSWERS[answer]
    with browser.new_tab() as tab:
        tab.call("Page.navigate", url=f"{url}/{page}/{stored['id']}#key={stored['edit_key']}")
        tab.wait_for(element)
        for rate in MOVES_PER_SECOND:
            drag = sorted(measure_drag(tab, answer, rate) for _ in range(5))[2]
            print(f"{name}, {rate} moves/s: {drag.in_words(answer)}", flush=True)
