"""A design's rules and effects on as much of a table as a few seconds allow."""

from dataclasses import dataclass

from it2studio.engine import System, cost
from it2studio.learning.inspection.cases import Cases
from it2studio.learning.inspection.effects import PLACES, Effect, effects
from it2studio.learning.inspection.rules import ReadRule, read_rules

# The work that each of the three parts may take: coverage, importance and the curves.
SECONDS = 0.7
SECONDS_PER_GRADE = 1e-8
FEWEST_ROWS, IMPORTANCE_ROWS, CURVE_ROWS = 20, 5000, 500


@dataclass(frozen=True)
class Interpretation:
    """``rules`` are the first 500 of ``rule_count``. Their coverage is of ``counted_rows``, a
    sample if that is less than ``rows``, the table's usable ones."""

    rules: list[ReadRule]
    rule_count: int
    rows: int
    counted_rows: int
    effects: list[Effect]


def interpret(system: System, cases: Cases | None, output: int = 0) -> Interpretation:
    """The rules and, given ``cases``, the rows that each covers and each input's effect."""
    design = system.design
    if cases is None:
        return Interpretation(read_rules(system, None), len(design.rules), 0, 0, [])
    per_point = cost.seconds_per_point(system)

    def affordable(seconds_per_row: float, most: int) -> Cases:
        return cases.sample(min(most, max(int(SECONDS / seconds_per_row), FEWEST_ROWS)))

    grades = len(design.rules) + sum(len(each.sets) for each in design.inputs) + 1
    counted = affordable(per_point + grades * SECONDS_PER_GRADE, len(cases))
    per_row = (per_point + SECONDS_PER_GRADE * len(design.inputs)) * len(design.inputs)
    shuffled, curves = (
        affordable(per_row, IMPORTANCE_ROWS),
        affordable(per_row * PLACES, CURVE_ROWS),
    )
    return Interpretation(
        read_rules(system, counted.x),
        len(design.rules),
        len(cases),
        len(counted),
        effects(system, shuffled.x, output, curves.x),
    )
