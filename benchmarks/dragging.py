"""Frame rate and delay while a handle is dragged, and the time to a first draggable page."""

import statistics
import time

from playwright.sync_api import Page

from benchmarks.browser import measure_drag, open_design, studio_page
from benchmarks.workloads import w2
from tests.support.browser import VIEWPORT


def seconds_to_first_handle(page: Page) -> float:
    """For a new visitor, whose browser has nothing cached."""
    assert page.context.browser is not None
    visitor = page.context.browser.new_page(viewport=VIEWPORT)
    address = page.evaluate("location.origin")
    start = time.perf_counter()
    visitor.goto(address, wait_until="commit")
    visitor.wait_for_function("() => document.querySelector('[data-testid=set-handle]')")
    elapsed = time.perf_counter() - start
    visitor.close()
    return elapsed


def main() -> None:
    with studio_page() as page:
        for name, design in (("W2", w2()), ("2,401 rules", w2(inputs=4))):
            open_design(page, design)
            drag = measure_drag(page)
            print(
                f"{name:12} surface {drag.surface_sizes}  {drag.frames_per_second:.1f} frames/s  "
                f"pointer to surface: median {drag.median_ms:.0f} ms, p95 {drag.p95_ms:.0f} ms"
            )
        loads = [seconds_to_first_handle(page) for _ in range(5)]
        print(f"First page load to a handle: median {statistics.median(loads):.2f} s")


if __name__ == "__main__":
    main()
