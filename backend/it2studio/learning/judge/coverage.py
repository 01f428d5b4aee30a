"""How prediction intervals do on the test rows: overall and along each input."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from it2studio.design import Design
from it2studio.design.calibration import percent
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Indices, Rows

MOST_PARTS, FEWEST_IN_PART = 5, 20
MOST_CATEGORIES = 12
SURPRISING = 2.5  # Standard errors of a coverage.

Kept = Literal["trained", "constant", "unvalidated"]


@dataclass(frozen=True)
class Covering:
    """The share of some rows that their intervals hold, and the intervals' mean width."""

    coverage: float
    width: float


@dataclass(frozen=True)
class Stretch:
    """The test rows with some values of an input, under the design and under the constant band."""

    label: str
    rows: int
    design: Covering
    constant: Covering


@dataclass(frozen=True)
class TargetCoverage:
    """`along` has each input's stretches, by its name."""

    target: str
    design: Covering
    constant: Covering
    along: dict[str, list[Stretch]]


@dataclass(frozen=True)
class Intervals:
    """`coverage` was asked for. `kept` is "trained" if the width varies, "constant" if validation
    found the constant band as good, and "unvalidated" if that was kept for lack of time."""

    coverage: float
    kept: Kept
    calibration_rows: int
    targets: list[TargetCoverage]


def coverage_of(
    design: Design, constant: Design, test: Rows, outputs: list[int]
) -> list[TargetCoverage]:
    """For each target. A row where no rule fires is not covered."""
    own, plain = (_held_and_widths(each, test, outputs) for each in (design, constant))
    stretches = {name: list(_stretches(test, name)) for name in test.inputs}

    def both(target: int, rows: Indices) -> tuple[Covering, Covering]:
        return _covering(own[:, rows, target]), _covering(plain[:, rows, target])

    def along(target: int, name: str) -> list[Stretch]:
        return [Stretch(label, len(rows), *both(target, rows)) for label, rows in stretches[name]]

    return [
        TargetCoverage(
            target, *both(n, np.arange(len(test))), {name: along(n, name) for name in test.inputs}
        )
        for n, target in enumerate(test.targets)
    ]


def _held_and_widths(design: Design, test: Rows, outputs: list[int]) -> Array:
    found = design.infer(test.x)
    left, right = found.left[:, outputs], found.right[:, outputs]
    return np.stack([(left <= test.ys) & (test.ys <= right), right - left])


def _covering(held_and_widths: Array) -> Covering:
    held, widths = held_and_widths
    answered = widths[~np.isnan(widths)]
    return Covering(float(held.mean()), float(answered.sum() / max(len(answered), 1)))


def _stretches(test: Rows, name: str) -> Iterator[tuple[str, Indices]]:
    """The commonest categories, or runs of numbers with about as many rows each."""
    values = test.x[:, test.inputs.index(name)]
    distinct, counts = np.unique(values, return_counts=True)
    if categories := test.categories.get(name):
        for position in np.sort(distinct[np.argsort(-counts, kind="stable")[:MOST_CATEGORIES]]):
            label = categories[int(position)] if 0 <= position < len(categories) else "unseen"
            yield label, np.flatnonzero(values == position)
        return
    count = int(np.clip(len(test) // FEWEST_IN_PART, 2, MOST_PARTS))
    cuts = distinct if len(distinct) <= count else np.quantile(values, np.arange(1, count) / count)
    parts = np.digitize(values, cuts, right=True)
    # Enough digits to tell the stretches apart, however far from 0 they lie.
    digits = 3 + int(math.log10(max(np.abs(values).max() / (np.ptp(values) or math.inf), 1)))
    for part in np.unique(parts):
        rows = np.flatnonzero(parts == part)
        ends = (float(f"{end:.{digits}g}") for end in (values[rows].min(), values[rows].max()))
        yield " to ".join(dict.fromkeys(f"{end:.15g}" for end in ends)), rows


def sentence_on(intervals: Intervals) -> str:
    """With several targets, it gives their means."""
    targets = intervals.targets
    held = np.mean([each.design.coverage for each in targets])
    said = f"{percent(intervals.coverage)} prediction interval: it held {held:.1%} of the test rows"
    said += " on average over the targets" * (len(targets) > 1)
    if intervals.kept == "constant":
        return (
            f"{said}. It is a constant band around the T1, which validation found as good as any."
        )
    if intervals.kept == "unvalidated":
        return f"{said}. It is a constant band around the T1, as there was no time to try another."
    ratio = np.mean([each.design.width / max(each.constant.width, 1e-300) for each in targets])
    change = f"{abs(ratio - 1):.0%} {'narrower' if ratio < 1 else 'wider'} than"
    compared = "as wide as" if abs(ratio - 1) < 0.005 else change
    return (
        f"{said}. Its width varies, and on average it is {compared} a constant band around the T1."
    )


def notes_on(intervals: Intervals, test: Rows) -> Iterator[str]:
    """Where the promise is weaker than it sounds."""
    asked = intervals.coverage
    doubt = math.sqrt(asked * (1 - asked) * (1 / len(test) + 1 / intervals.calibration_rows))
    for each in intervals.targets:
        if each.design.coverage < asked - SURPRISING * doubt:
            yield (
                f"The interval of {each.target} held only {each.design.coverage:.0%} of the test "
                "rows. New rows may be unlike the old, so do not count on its coverage."
            )
    if test.split_by == "group":
        yield "The interval was calibrated on whole groups. Any one group may be covered far less."
    elif test.split_by != "random":
        yield "The interval was calibrated on the latest rows, and holds while errors stay alike."
