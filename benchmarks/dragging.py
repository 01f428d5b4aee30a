"""Frame rate and delay while a handle is dragged, and the times to start and to load."""

import statistics
import subprocess
import sys
import tempfile
import time
import timeit

from playwright.sync_api import Page

from benchmarks.browser import open_design, report_drags, studio_page
from benchmarks.workloads import w2
from tests.support.browser import VIEWPORT
from tests.support.server import AS_SHIPPED, StudioServer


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


def report_starts() -> None:
    command = [sys.executable, "-m", "it2studio", "--help"]
    helps = timeit.repeat(lambda: subprocess.check_output(command), number=1, repeat=5)
    print(f"it2studio --help: median {statistics.median(helps):.2f} s")
    with tempfile.TemporaryDirectory() as folder, StudioServer(folder, **AS_SHIPPED) as server:
        starts = []
        for _ in range(5):
            server.stop()
            starts.append(timeit.timeit(server.start, number=1))
    print(f"A restart, to a healthy answer: median {statistics.median(starts):.2f} s")


def main() -> None:
    with studio_page() as page:
        for name, design in (("W2", w2()), ("2,401 rules", w2(inputs=4))):
            open_design(page, design)
            report_drags(name, page)
        page.goto("/api/v1/health")  # An open workbench would take a share of the processor.
        loads = [seconds_to_first_handle(page) for _ in range(5)]
        print(f"First page load to a handle: median {statistics.median(loads):.2f} s")
    report_starts()


if __name__ == "__main__":
    main()
