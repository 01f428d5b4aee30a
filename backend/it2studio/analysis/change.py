"""How far a change of a design moves its outputs."""

from dataclasses import dataclass

import numpy as np

from it2studio.design import Design
from it2studio.engine import System
from it2studio.engine.classes import classification
from it2studio.engine.cost import seconds_per_point

MOST_POINTS = 500
LEAST_POINTS = 16
# A costly design is tried at as many points as fit into this time.
SECONDS = 2.0
# Points are drawn this far past each range and moved back to its end, where changes often peak.
OVERSHOOT = 0.1
ROUNDING = 1e-9


@dataclass(frozen=True)
class Change:
    """``largest`` is a share of the output's range. ``gaps`` counts points with only one output."""

    points: int
    largest: float
    gaps: int
    relabelled: int | None = None
    """For a classifier, the points whose label differs."""

    @property
    def is_rounding(self) -> bool:
        return self.largest < ROUNDING

    @property
    def sentence(self) -> str:
        if self.relabelled is not None:
            return (
                f"The label changed at {self.relabelled or 'none'} of {self.points} points tried."
            )
        percent = np.format_float_positional(100 * self.largest, 2, fractional=False, trim="-")
        moved = f"The output moved by up to {percent}% of its range."
        if not self.gaps:
            return "The outputs are the same." if self.is_rounding else moved
        gaps = f"An output appeared or vanished at {self.gaps} of {self.points} points tried."
        return f"{gaps} Elsewhere it is the same." if self.is_rounding else f"{moved} {gaps}"


def output_change(before: Design, after: Design) -> Change:
    """Compare two designs with the same inputs and outputs, at seeded points in the ranges.

    The largest change is max |after - before| / the width of that output's range in ``before``,
    over all outputs and the points where both designs have one.
    """
    systems = System(before), System(after)
    affordable = int(SECONDS / sum(map(seconds_per_point, systems)))
    count = min(max(affordable, LEAST_POINTS), MOST_POINTS)
    low, high = np.transpose([variable.range for variable in before.inputs])
    shares = np.random.default_rng(0).uniform(-OVERSHOOT, 1 + OVERSHOOT, (count, len(low)))
    points = np.clip(low + shares * (high - low), low, high)
    results = [system.infer(points) for system in systems]
    old, new = (result.outputs for result in results)
    moves = np.abs(new - old) / [np.ptp(output.range) for output in before.outputs]
    gaps = (np.isnan(old) != np.isnan(new)).any(axis=1)
    relabelled = None
    if before.classifier:
        old_labels, new_labels = (
            classification(design, result).labels
            for design, result in zip((before, after), results, strict=True)
        )
        relabelled = int((old_labels != new_labels).sum())
    return Change(count, float(np.nan_to_num(moves).max()), int(gaps.sum()), relabelled)
