"""The most inference that one request may ask for: its points times the work of each."""

from it2studio.design import Design
from it2studio.design.references import ZADEH_METHODS
from it2studio.errors import InputError

MOST_WORK = 2_000_000_000
# A non-singleton grade of a curve is found by search, at the cost of this many rules.
_SEARCHED_GRADE = 2_000


def work_per_point(design: Design) -> int:
    samples = design.inference.samples if design.inference.method in ZADEH_METHODS else 1
    grades = sum(
        _SEARCHED_GRADE if variable.noise_sigma and each.shape == "curves" else 1
        for variable in design.inputs
        for each in variable.sets
    )
    return max(len(design.rules) * len(design.outputs) * samples + grades, 1)


def check_work(design: Design, points: int) -> None:
    each_point = work_per_point(design)
    if points * each_point > MOST_WORK:
        raise InputError.at(
            "",
            f"One request may evaluate this design at {MOST_WORK // each_point:,} points, not "
            f"{points:,}. Send fewer at a time, or use the command line, which has no such limit.",
        )
