"""How much a lossy file changes a design's outputs, measured by reading it back."""

from dataclasses import dataclass

import numpy as np

from it2studio.design import Design
from it2studio.engine import System
from it2studio.formats.reading import read_design

CHECKED_POINTS = 500


@dataclass(frozen=True)
class Change:
    """``largest`` is a share of the output's range. ``gaps`` counts points with only one output."""

    points: int
    largest: float
    gaps: int

    def __str__(self) -> str:
        start = f"Read back and tried at {self.points} points inside the ranges, the file"
        if self.largest < 1e-9:
            found = "gives the same outputs"
        else:
            found = f"differs by at most {100 * self.largest:.3g}% of the output's range"
        gaps = f", apart from {self.gaps} where only one of the two has an output"
        return f"{start} {found}{gaps if self.gaps else ''}."


def measure_change(design: Design, file: bytes) -> Change:
    low, high = np.transpose([variable.range for variable in design.inputs])
    points = np.random.default_rng(0).uniform(low, high, (CHECKED_POINTS, len(low)))
    before, after = (System(each).evaluate(points) for each in (design, read_design(file).design))
    shares = np.abs(after - before) / [np.ptp(output.range) for output in design.outputs]
    gaps = (np.isnan(before) != np.isnan(after)).any(axis=1)
    return Change(CHECKED_POINTS, float(np.nan_to_num(shares).max()), int(gaps.sum()))
