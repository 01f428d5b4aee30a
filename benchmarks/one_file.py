"""The interactive file from disk: its size, the time to open it, and the frame rate of a drag."""

import statistics
import tempfile
from pathlib import Path

from benchmarks.browser import MOVES_PER_SECOND, measure_drag, wait_for_quiet
from benchmarks.devtools import Target, chromium
from tests.support.interactive import interactive
from tests.support.reference import reference_design

SURFACE = "[data-testid=surface] canvas"


def seconds_to_surface(browser: Target, file: Path) -> float:
    """In a new tab with nothing cached, until the handles, the output and the surface show."""
    with browser.new_tab() as tab:
        wait_for_quiet()
        tab.call("Page.navigate", url=file.as_uri())
        return tab.wait_for(SURFACE)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        file = Path(folder, "pd_7x7.html")
        size = file.write_bytes(interactive(reference_design("pd_7x7")))
        print(f"pd_7x7 as one file: {size / 1e6:.2f} MB")
        opens = [seconds_to_surface(browser, file) for _ in range(5)]
        print(f"To the surface: first {opens[0]:.2f} s, median {statistics.median(opens):.2f} s")
        with browser.new_tab() as tab:
            tab.call("Page.navigate", url=file.as_uri())
            tab.wait_for(SURFACE)
            for rate in MOVES_PER_SECOND:
                drag = sorted(measure_drag(tab, "surface", rate) for _ in range(5))[2]
                print(f"{rate} moves/s: {drag.in_words('surface')}", flush=True)


if __name__ == "__main__":
    main()
