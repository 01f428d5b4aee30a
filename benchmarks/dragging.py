"""Frame rate and delay while a handle is dragged, and the times to start and to load."""

import statistics
import subprocess
import sys
import tempfile
import timeit

from benchmarks.browser import HANDLE, report_drag, studio, wait_for_quiet
from benchmarks.devtools import Target
from benchmarks.workloads import all_unlike, w2
from tests.support.distance import delayed
from tests.support.server import AS_SHIPPED, StudioServer

ROUND_TRIP_SECONDS = 0.08


def seconds_to_first_handle(browser: Target, url: str) -> float:
    """For a new visitor, whose browser has nothing cached."""
    with browser.new_tab() as tab:
        wait_for_quiet()
        tab.call("Page.navigate", url=url)
        return tab.wait_for(HANDLE)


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
    with studio() as (browser, url):
        loads = [seconds_to_first_handle(browser, url) for _ in range(5)]
        median = statistics.median(loads)
        print(f"Page load to a handle: first {loads[0]:.2f} s, median {median:.2f} s")
        report_drag("W2", browser, url, w2())
        report_drag("2,401 rules", browser, url, w2(inputs=4))
        report_drag("2,401 rules, no two consequents alike", browser, url, all_unlike())
        with delayed(url, ROUND_TRIP_SECONDS) as far:
            report_drag(f"W2, {1000 * ROUND_TRIP_SECONDS:g} ms away", browser, far, w2())
    report_starts()


if __name__ == "__main__":
    main()
