"""What a prediction interval needs of the rows and the rules, and the rows kept to calibrate it."""

import math

from it2studio.design import Design, Not
from it2studio.design.calibration import percent
from it2studio.design.methods import DEFAULT_METHOD
from it2studio.errors import InputError
from it2studio.learning import split
from it2studio.learning.intervals.conformal import fewest_rows
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings

CALIBRATION_SHARE = 0.2  # Of the tuning rows.
PLENTY = 5000


def check(rows: Rows, settings: FitSettings, start: Design | None) -> None:
    """Refuse a fit that could not give the coverage which it asks for, if it asks for one."""
    if settings.coverage is None:
        return
    if rows.classes:
        raise InputError.at("coverage", "A prediction interval needs numbers, not classes.")
    if fault := _fault_in_rules(settings, start, rows.targets):
        raise InputError.at("coverage", f"A prediction interval needs {fault}.")
    calibrating = fewest_rows(settings.coverage)
    tuning = calibrating + max(2 * calibrating, rows.fewest_to_test)
    if len(rows) < (needed := math.ceil(tuning / (1 - settings.test_share))):
        raise InputError.at(
            "coverage",
            f"Too few rows for {percent(settings.coverage)} coverage: {len(rows):,} "
            f"can be used, and it needs {needed:,} or more, with {calibrating:,} of them kept to "
            "calibrate the interval. Add rows, or ask for less coverage.",
        )


def _fault_in_rules(
    settings: FitSettings, start: Design | None, targets: tuple[str, ...]
) -> str | None:
    if settings.readable:
        return None
    if start and start.classifier:
        return "a target of numbers, and this design is a classifier"
    if (start.inference.method if start else settings.method) != DEFAULT_METHOD.name:
        return f"the output method {DEFAULT_METHOD.in_words}"
    names_sets = settings.start == "wang_mendel"
    if start:
        names_sets = any(
            isinstance(consequent, str | Not) and (name in targets or len(start.outputs) == 1)
            for rule in start.rules
            for name, consequent in rule.consequents.items()
        )
    if names_sets:
        return "rules that end in numbers or lines, and not in output sets"
    if any(lock.startswith("rules") for lock in settings.locks):
        return "to widen every rule's consequent, so no rule may be locked"
    return None


def calibration_split(tuning: Rows, coverage: float, seed: int) -> tuple[Rows, Rows]:
    """The rows to learn from and those to calibrate on, parted in the way that the test was."""
    needed = fewest_rows(coverage)
    wanted = max(min(CALIBRATION_SHARE * len(tuning), PLENTY), needed)
    # Whole groups or dates may come to fewer rows than were asked for.
    for count in (wanted, 1.5 * wanted, 2 * wanted):
        learning, held = split.hold_out(tuning, count / len(tuning), seed)
        if len(held) >= needed and 3 * len(learning) >= len(held):
            return learning, held
    raise InputError.at(
        "coverage",
        f"This split cannot keep {needed:,} rows to calibrate on and leave enough to learn from. "
        "Split by another column, or ask for less coverage.",
    )
