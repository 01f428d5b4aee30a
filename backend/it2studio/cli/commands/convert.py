"""``it2studio convert``"""

from pathlib import Path
from typing import Annotated, Literal

import typer

from it2studio.cli import files
from it2studio.errors import InputError

app = typer.Typer()


@app.command()
def convert(
    source: files.DesignArgument,
    target: Annotated[
        Path,
        typer.Argument(
            metavar="OUT",
            help="Ends in .json, .fis, .t2fis, .c, .py, .svg, .png, .csv, .tex or .html.",
        ),
    ],
    part: Annotated[
        Literal["sets", "surface", "surface_3d", "rules"] | None,
        typer.Option(help="What a figure or CSV shows. Default: sets and surface; CSV: surface."),
    ] = None,
    precision: Annotated[
        Literal["double", "float"], typer.Option(help="The type of the C file's numbers.")
    ] = "double",
    axis: Annotated[
        list[str] | None,
        typer.Option(help="An input of the surface; give one or two. Default: the first two."),
    ] = None,
) -> None:
    """Write a design in another format, or as code, a figure, a table or a report."""
    from it2studio.formats.exporting import ExportOptions, export_design, format_of
    from it2studio.formats.round_trip import measure_change

    file_format = format_of(target.name)
    if axis and len(axis) > 2:
        raise InputError.at("--axis", "A surface has one axis or two.")
    if target.exists() and Path(source).exists() and target.samefile(source):
        raise InputError.at(str(target), "This is the file being read. Choose another name.")
    design = files.design_from(source)
    options = ExportOptions(part=part, precision=precision, axes=tuple(axis or ()))
    exported = export_design(design, file_format, options)
    labels = {"outputs": "Changed", "elsewhere": "Beware", "details": "Lost"}
    files.print_notes(f"{labels[loss.kind]}: {loss.message}" for loss in exported.losses)
    if any(loss.kind == "outputs" for loss in exported.losses):
        files.print_notes([measure_change(design, exported.content)])
    target.write_bytes(exported.content)
