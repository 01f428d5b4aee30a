"""``it2studio eval``"""

import sys
from typing import Annotated

import typer

from it2studio.cli import files
from it2studio.errors import InputError

app = typer.Typer()

MOST_ROWS_NAMED = 10


@app.command("eval")
def evaluate(
    source: files.DesignArgument,
    path: files.TableArgument,
    sheet: files.SheetOption = None,
    decimal: files.DecimalOption = None,
    keep_totals: files.KeepTotalsOption = False,
    keep_going: Annotated[
        bool,
        typer.Option("--keep-going", help="Give unreadable rows empty outputs; do not stop."),
    ] = False,
    interval: Annotated[
        bool, typer.Option("--interval", help="Also print NAME_low and NAME_high for each output.")
    ] = False,
) -> None:
    """Evaluate a design on a table, and print its inputs and outputs, or labels, as CSV."""
    from it2studio.formats.tables import write_csv
    from it2studio.formats.tables.evaluation import evaluate_table
    from it2studio.formats.text import counted

    design = files.design_from(source)
    names = [variable.name for variable in design.inputs]
    table = files.table_from(path, sheet, decimal, keep_totals, names)
    results = evaluate_table(design, table, intervals=interval)

    unreadable = [row for row in results.left_out if not row.marked and not keep_going]
    rows = unreadable or results.left_out
    named = "".join(f"\n  line {row.line}: {row.reason}" for row in rows[:MOST_ROWS_NAMED])
    if unreadable:
        advice = "Mend the table, or use --keep-going to leave such rows' outputs empty."
        raise InputError.at(
            str(path), f"{counted(len(rows), 'row')} cannot be read.{named}\n{advice}"
        )
    if rows:
        files.print_notes([f"The outputs are empty in {counted(len(rows), 'row')}:{named}"])
    files.print_notes(results.notes)
    # Bytes, so that the result is UTF-8 whatever the terminal's locale.
    sys.stdout.buffer.write(write_csv(results.rows()).encode())
