"""``it2studio identify``"""

import json
from typing import Annotated, Literal

import typer

from it2studio.cli import files, progress

app = typer.Typer()


@app.command("identify")
def identify_plant(
    path: files.TableArgument,
    time: Annotated[
        str | None, typer.Option(help="The column of numbers, clock times or dates.")
    ] = None,
    moved: Annotated[
        str | None, typer.Option("--input", help="The column that was stepped.")
    ] = None,
    output: Annotated[str | None, typer.Option(help="The column that answered.")] = None,
    time_unit: Annotated[
        Literal["us", "ms", "s", "min", "h", "d"] | None,
        typer.Option(help="The unit of the times. Default: as in the column's name, or seconds."),
    ] = None,
    input_before: Annotated[
        float | None, typer.Option(help="The input before the first row, if it was stepped there.")
    ] = None,
    sheet: files.SheetOption = None,
    decimal: files.DecimalOption = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")] = False,
) -> None:
    """Find a plant's transfer function from a recorded step test."""
    from it2studio.control.identification import Columns, identify, read_step_test
    from it2studio.control.identification.report import summary

    named = [name for name in (time, moved, output) if name]
    columns = progress.from_options(
        Columns,
        time=time,
        input=moved,
        output=output,
        time_unit=time_unit,
        input_before=input_before,
    )
    test = read_step_test(files.table_from(path, sheet, decimal, False, named), columns)
    if len(named) < 3:
        used = test.columns
        files.print_notes([f"Time: {used.time}. Input: {used.input}. Output: {used.output}."])
    found = summary(identify(test))
    files.print_notes(found["notes"])
    if as_json:
        print(json.dumps(found, indent=2))
        return
    rows = [
        [each["title"], f"{each['fit_percent']:.1f}", each["text"]] for each in found["candidates"]
    ]
    progress.print_table([["Model, best first", "Fit %", "Transfer function"], *rows])
