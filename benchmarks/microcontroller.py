"""Exported C on a simulated ATmega328P at 16 MHz, beside the export's own estimates.

It needs Debian's gcc-avr, avr-libc and simavr. Further designs may be named as arguments.
"""

import sys
from pathlib import Path

from benchmarks.avr import Measured, measure
from it2studio import load
from it2studio.design import Design
from it2studio.engine import System
from it2studio.examples import example_names
from it2studio.formats.code.avr_estimates import Estimate, exact_estimate, table_estimate
from it2studio.formats.code.c_file import c_source
from it2studio.formats.code.c_plan import Plan
from it2studio.formats.code.lookup_table import MOST_INPUTS, build_table
from it2studio.formats.code.table_error import Probes
from it2studio.formats.code.table_files import table_source

REFERENCE = Path(__file__).parents[1] / "tests" / "reference"
NAMED = [REFERENCE / "pd_7x7.json", REFERENCE / "gain_scheduler.fis"]
TABLE_POINTS = {1: 257, 2: 33, 3: 13}
MOST_FACTOR = 1.5


def report(name: str, measured: Measured, estimate: Estimate) -> float:
    """Print a row, and return the factor by which its worst estimate is off."""
    pairs = [(getattr(measured, each), getattr(estimate, each)) for each in Measured._fields]
    print(f"| {name} | {' | '.join(f'{real:,} ({guess / real:.2f})' for real, guess in pairs)} |")
    return max(max(real / guess, guess / real) for real, guess in pairs)


def report_design(name: str, design: Design) -> list[float]:
    plan = Plan(design, "float")
    factors = [report(name, measure(design, c_source(plan)), exact_estimate(plan))]
    if len(design.inputs) <= MOST_INPUTS and not any(each.categories for each in design.inputs):
        table = build_table(System(design), TABLE_POINTS[len(design.inputs)])
        error = Probes(plan.system).error_of(table)
        measured = measure(design, table_source(table, error), is_table=True)
        title = f"as a table of {table.size}, error {100 * max(error.largest):g}%"
        factors.append(report(title, measured, table_estimate(table)))
    return factors


def main() -> None:
    print("| Design | Cycles | Stack, bytes | Flash, bytes |\n|---|---|---|---|")
    factors = []
    for source in sys.argv[1:] or [*NAMED, *example_names()]:
        factors += report_design(Path(source).name, load(source).design)
    print(f"In brackets, estimate / measured. The worst is off by a factor of {max(factors):.2f}.")
    sys.exit(max(factors) > MOST_FACTOR)


if __name__ == "__main__":
    main()
