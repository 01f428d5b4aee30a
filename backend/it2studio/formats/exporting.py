"""The one way out for a design, whatever the format."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath
from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.design_json import write_json
from it2studio.formats.documents import rule_table
from it2studio.formats.documents.set_table import sets_latex
from it2studio.formats.documents.surface import Surface, check_names, sample_surface, surface_csv
from it2studio.formats.fis.writing import write_fis, write_t2fis
from it2studio.formats.interactive_file import Page, write_interactive
from it2studio.formats.report import Fact, Loss
from it2studio.formats.text import quoted

if TYPE_CHECKING:
    from it2studio.formats.code.embedded import Embedded

# A format is named by its file extension.
Format = Literal[
    "json",
    "fis",
    "t2fis",
    "c",
    "py",
    "js",
    "mjs",
    "svg",
    "png",
    "pdf",
    "csv",
    "tex",
    "html",
    "zip",
    "st",
    "m",
]
Part = Literal["sets", "surface", "surface_3d", "rules"]

MEDIA_TYPES: dict[Format, str] = {
    "json": "application/json",
    "fis": "text/plain",
    "t2fis": "text/plain",
    "c": "text/plain",
    "py": "text/plain",
    "js": "text/plain",
    "mjs": "text/plain",
    "svg": "image/svg+xml",
    "png": "image/png",
    "pdf": "application/pdf",
    "csv": "text/csv",
    "tex": "text/plain",
    "html": "text/html",
    "zip": "application/zip",
    "st": "text/plain",
    "m": "text/plain",
}
_FIGURES: tuple[Part, ...] = ("sets", "surface", "surface_3d")
_PARTS: dict[str, tuple[Part, ...]] = {
    **dict.fromkeys(("svg", "png", "pdf"), _FIGURES),
    "csv": ("surface", "rules"),
    "tex": ("rules", "sets"),
}
EMBEDDED_FORMATS: tuple[Format, ...] = ("c", "zip", "st", "m")


class ExportOptions(BaseModel):
    """Each option concerns some formats only."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    part: Part | None = Field(None, description="What a figure or a table shows.")
    precision: Literal["double", "float"] = Field("double", description="The C file's numbers.")
    table: int | None = Field(None, description="A lookup table with so many points an input.")
    tolerance: FiniteFloat | None = Field(
        None, gt=0, description="The smallest table that errs by at most this percentage."
    )
    bundle: Literal["arduino", "pair"] = Field(
        "arduino", description="What a zip holds: an Arduino library, or a .h and a .c file."
    )
    interactive: bool = Field(
        False, description="An HTML file to explore and edit, in place of the report."
    )
    axes: tuple[str, ...] = Field((), max_length=2, description="The surface's inputs.")
    held: dict[str, FiniteFloat] = Field(
        {}, description="Other inputs; by default mid-range, or a fitted design's typical row."
    )
    steps: int = Field(101, ge=2, le=401, description="The surface's points along each axis.")


@dataclass(frozen=True)
class Exported:
    content: bytes
    filename: str
    media_type: str
    losses: tuple[Loss, ...]
    facts: tuple[Fact, ...] = ()
    listing: str | None = None
    """Of a zip, its files' names and the text of the first. Of an interactive file, its parts."""
    picture: Callable[[], bytes] | None = None
    """Draws, as SVG, where a lookup table errs, or what a PDF shows."""


def export_design(
    design: Design,
    file_format: Format,
    options: ExportOptions | None = None,
    page: Page | None = None,
) -> Exported:
    """An interactive file needs ``page``: see ``server.interactive_page``."""
    options = options or ExportOptions()
    parts = _PARTS.get(file_format, ())
    if options.part and options.part not in parts:
        choices = f"can show {', '.join(parts)}" if parts else "has no parts to choose from"
        raise InputError.at("part", f"A .{file_format} file {choices}.")
    if options.interactive and file_format != "html":
        raise InputError.at("interactive", "Only an .html file can be interactive.")
    stem = re.sub(r"[\W_]+", "_", design.name).strip("_")[:60] or "design"
    filename = f"{stem}{f'_{options.part}' if options.part else ''}.{file_format}"
    if file_format in EMBEDDED_FORMATS:
        return _embedded(embedded_for(design, file_format, options), filename, file_format, options)
    if options.table is not None or options.tolerance:
        raise InputError.at("table", "A lookup table is written as .c, .zip, .st or .m.")
    if options.interactive:
        return _interactive(design, filename, options, page)
    content, losses = _write(design, file_format, options)
    data = content.encode() if isinstance(content, str) else content
    picture = (
        (lambda: export_design(design, "svg", options).content) if file_format == "pdf" else None
    )
    return Exported(data, filename, MEDIA_TYPES[file_format], losses, picture=picture)


def format_of(filename: str) -> Format:
    extension = PurePath(filename).suffix.lower()
    for name in MEDIA_TYPES:
        if extension == f".{name}":
            return name
    known = ", ".join(f".{name}" for name in MEDIA_TYPES)
    raise InputError.at("", f"The format of {quoted(filename, 200)} is unknown. End it in {known}.")


def embedded_for(design: Design, file_format: Format, options: ExportOptions) -> "Embedded":
    from it2studio.formats.code.embedded import Exact, Table

    if options.table is not None and options.tolerance:
        raise InputError.at("table", "Give a table's size or its tolerance, not both.")
    if options.table is not None or options.tolerance:
        return Table(design, options.table, options.tolerance)
    if file_format in ("st", "m"):
        message = f"A .{file_format} file holds a lookup table. Give its size or its tolerance."
        raise InputError.at("table", message)
    return Exact(design, options.precision)


def _embedded(
    code: "Embedded", filename: str, file_format: Format, options: ExportOptions
) -> Exported:
    from it2studio.formats.code import table_files
    from it2studio.formats.code.embedded import Table, zipped

    def picture() -> bytes:
        from it2studio.formats.documents.figures import draw_panel
        from it2studio.formats.documents.table_error_plot import draw_table_error

        assert isinstance(code, Table)
        return draw_panel(partial(draw_table_error, code.design, code.error))

    listing, is_table = None, isinstance(code, Table)
    if isinstance(code, Table) and file_format in ("st", "m"):
        write = table_files.structured_text if file_format == "st" else table_files.simulink_script
        content = write(code.table, code.error).encode()
        facts, losses = code.accuracy(), code.departures()
    else:
        facts, losses = code.facts(), code.losses() + _code_losses(code.design)
        if file_format == "zip":
            files = code.bundle(options.bundle)
            content, listing = zipped(files), "\n".join([*files, "", next(iter(files.values()))])
        else:
            content = code.source().encode()
    media_type = MEDIA_TYPES[file_format]
    return Exported(
        content, filename, media_type, losses, facts, listing, picture if is_table else None
    )


def _interactive(
    design: Design, filename: str, options: ExportOptions, page: Page | None
) -> Exported:
    if page is None:
        raise InputError.at("interactive", "This server has no pages to make such a file from.")
    check_names(design, options.axes, options.held)
    content = write_interactive(design, page, options.axes, options.held)
    listing = (
        f"{filename}, {len(content) / 1e6:.1f} MB, holds:\n\n"
        "- the whole design, without its history, runs or tables\n"
        "- the workbench's sets, rules and output, and inference in JavaScript\n"
        "- React and Mantine, with their licences\n"
    )
    return Exported(content, filename, MEDIA_TYPES["html"], (), listing=listing)


def _code_losses(design: Design) -> tuple[Loss, ...]:
    message = "The code does not flag points that are far from the data."
    return (Loss("details", message),) if design.data else ()


def _write(
    design: Design, file_format: Format, options: ExportOptions
) -> tuple[str | bytes, tuple[Loss, ...]]:
    def surface() -> Surface:
        return sample_surface(design, options.axes, options.held, options.steps)

    match file_format:
        case "json":
            return write_json(design), ()
        case "fis":
            return write_fis(design)
        case "t2fis":
            return write_t2fis(design)
        case "py":
            from it2studio.formats.code import write_python

            return write_python(design), _code_losses(design)
        case "js" | "mjs":
            from it2studio.formats.code import write_javascript

            return write_javascript(design), _code_losses(design)
        case "tex" if options.part == "sets":
            return sets_latex(design)
        case "tex":
            return rule_table.rules_latex(design), rule_table.latex_losses(design)
        case "csv" if options.part == "rules":
            return rule_table.rules_csv(design), ()
        case "csv":
            return surface_csv(surface()), ()
        case "html":
            from it2studio.formats.documents.html_report import write_report

            return write_report(surface())
        case _:
            from it2studio.formats.documents.figures import draw_figure

            assert file_format in ("svg", "png", "pdf")
            shown = None if options.part == "sets" else surface()
            sets, in_3d = options.part in (None, "sets"), options.part == "surface_3d"
            return draw_figure(design, file_format, sets, shown, in_3d)
