"""The one way out for a design, whatever the format."""

import re
from pathlib import PurePath

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.design_json import write_json
from it2studio.formats.documents import rule_table
from it2studio.formats.documents.set_table import sets_latex
from it2studio.formats.documents.surface import Surface, check_names, sample_surface, surface_csv
from it2studio.formats.export_types import (
    MEDIA_TYPES,
    Exported,
    ExportOptions,
    Format,
    Part,
    code_losses,
)
from it2studio.formats.fcl.writing import write_fcl
from it2studio.formats.fis.writing import write_fis, write_t2fis
from it2studio.formats.interactive_file import Page, write_interactive
from it2studio.formats.report import Loss
from it2studio.formats.text import quoted

__all__ = ["MEDIA_TYPES", "ExportOptions", "Exported", "Format", "export_design", "format_of"]

_FIGURES: tuple[Part, ...] = ("sets", "surface", "surface_3d")
_PARTS: dict[str, tuple[Part, ...]] = {
    **dict.fromkeys(("svg", "png", "pdf"), _FIGURES),
    "csv": ("surface", "rules"),
    "tex": ("rules", "sets"),
}
EMBEDDED_FORMATS: tuple[Format, ...] = ("c", "zip", "st", "m")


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
    is_table = options.table is not None or options.tolerance
    part = "table" if is_table else options.part
    filename = f"{stem}{f'_{part}' if part else ''}.{file_format}"
    if file_format == "m" and not is_table:
        from it2studio.formats.matlab.script import export_script

        return export_script(design)
    if file_format in EMBEDDED_FORMATS:
        from it2studio.formats.code.embedded_export import export_embedded

        return export_embedded(design, filename, file_format, options)
    if is_table:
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
        case "fcl":
            return write_fcl(design)
        case "py":
            from it2studio.formats.code import write_python

            return write_python(design), code_losses(design)
        case "js" | "mjs":
            from it2studio.formats.code import write_javascript

            return write_javascript(design), code_losses(design)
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
