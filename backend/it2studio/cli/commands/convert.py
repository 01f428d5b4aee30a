"""``it2studio convert``"""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from it2studio.cli import files
from it2studio.errors import InputError

if TYPE_CHECKING:
    from it2studio.formats.report import Fact, Loss

app = typer.Typer()


@app.command()
def convert(
    source: files.DesignArgument,
    target: Annotated[
        Path,
        typer.Argument(
            metavar="OUT",
            help="Ends in .json, .fis, .t2fis, .fcl, .c, .py, .js, .mjs, .svg, .png, .pdf, .csv, "
            ".tex or .html; .m for a MATLAB script; .zip for an Arduino library; .st for a PLC's "
            "lookup table.",
        ),
    ],
    part: Annotated[
        Literal["sets", "surface", "surface_3d", "rules"] | None,
        typer.Option(
            help="What a figure or table shows. Default: sets and surface; CSV: surface; "
            "LaTeX: rules."
        ),
    ] = None,
    precision: Annotated[
        Literal["double", "float"], typer.Option(help="The type of the C file's numbers.")
    ] = "double",
    axis: Annotated[
        list[str] | None,
        typer.Option(help="An input of the surface; give one or two. Default: the first two."),
    ] = None,
    table: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="A lookup table in 16-bit integers, with N points an input."
        ),
    ] = None,
    tolerance: Annotated[
        float | None,
        typer.Option(
            metavar="PERCENT", help="The smallest table that errs by so much of the range."
        ),
    ] = None,
    header: Annotated[
        bool, typer.Option("--header", help="Write a .h file beside the .c file.")
    ] = False,
    interactive: Annotated[
        bool,
        typer.Option(
            "--interactive", help="An .html file to explore and edit, which needs no server."
        ),
    ] = False,
    variable: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Which system, if a .mat or .fcl file has several."),
    ] = None,
) -> None:
    """Write a design in another format, or as code, a figure, a table or a report."""
    from it2studio.formats.exporting import ExportOptions, export_design, format_of
    from it2studio.formats.round_trip import describe_change

    file_format = format_of(target.name)
    if axis and len(axis) > 2:
        raise InputError.at("--axis", "A surface has one axis or two.")
    if header and file_format != "c":
        raise InputError.at("--header", "Only a .c file has a header.")
    if interactive and file_format != "html":
        raise InputError.at("--interactive", "Only an .html file can be interactive.")
    if tolerance is not None and not 0 < tolerance <= 100:
        raise InputError.at("--tolerance", "Give a percentage above 0, and at most 100.")
    if target.exists() and Path(source).exists() and target.samefile(source):
        raise InputError.at(str(target), "This is the file being read. Choose another name.")
    design = files.design_from(source, variable)
    options = ExportOptions(
        part=part,
        precision=precision,
        axes=tuple(axis or ()),
        table=table,
        tolerance=tolerance,
        interactive=interactive,
    )
    if header:
        from it2studio.formats.code.embedded_export import embedded_for

        code = embedded_for(design, file_format, options)
        declarations, source_code = code.pair(target.stem).values()
        _print_remarks(code.facts(), code.losses())
        target.with_suffix(".h").write_bytes(declarations.encode())
        target.write_bytes(source_code.encode())
        return
    exported = export_design(design, file_format, options, _interactive_page)
    _print_remarks(exported.facts, exported.losses)
    if any(loss.kind == "outputs" for loss in exported.losses):
        files.print_notes([describe_change(design, exported.read_as or exported.content)])
    target.write_bytes(exported.content)


def _interactive_page() -> tuple[str, str]:
    from it2studio.server import interactive_page  # Slow to import, so only if it is needed.

    return interactive_page()


def _print_remarks(facts: "Iterable[Fact]", losses: "Iterable[Loss]") -> None:
    labels = {"outputs": "Changed", "elsewhere": "Beware", "details": "Lost"}
    files.print_notes(f"{fact.label}: {fact.message}" for fact in facts)
    files.print_notes(f"{labels[loss.kind]}: {loss.message}" for loss in losses)
