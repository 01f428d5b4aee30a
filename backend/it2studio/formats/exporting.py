"""The one way out for a design, whatever the format."""

import re
from dataclasses import dataclass
from pathlib import PurePath
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.design_json import write_json
from it2studio.formats.documents import rule_table
from it2studio.formats.documents.surface import Surface, sample_surface, surface_csv
from it2studio.formats.fis.writing import write_fis, write_t2fis
from it2studio.formats.report import Loss
from it2studio.formats.text import quoted

# A format is named by its file extension.
Format = Literal["json", "fis", "t2fis", "c", "py", "svg", "png", "csv", "tex", "html"]
Part = Literal["sets", "surface", "surface_3d", "rules"]

MEDIA_TYPES: dict[Format, str] = {
    "json": "application/json",
    "fis": "text/plain",
    "t2fis": "text/plain",
    "c": "text/plain",
    "py": "text/plain",
    "svg": "image/svg+xml",
    "png": "image/png",
    "csv": "text/csv",
    "tex": "text/plain",
    "html": "text/html",
}
_FIGURES: tuple[Part, ...] = ("sets", "surface", "surface_3d")
_PARTS = {"svg": _FIGURES, "png": _FIGURES, "csv": ("surface", "rules"), "tex": ("rules",)}


class ExportOptions(BaseModel):
    """Each option concerns some formats only."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    part: Part | None = Field(None, description="What a figure or a CSV file shows.")
    precision: Literal["double", "float"] = Field("double", description="The C file's numbers.")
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


def export_design(
    design: Design, file_format: Format, options: ExportOptions | None = None
) -> Exported:
    options = options or ExportOptions()
    parts = _PARTS.get(file_format, ())
    if options.part and options.part not in parts:
        choices = f"can show {', '.join(parts)}" if parts else "has no parts to choose from"
        raise InputError.at("part", f"A .{file_format} file {choices}.")
    content, losses = _write(design, file_format, options)
    stem = re.sub(r"[\W_]+", "_", design.name).strip("_")[:60] or "design"
    filename = f"{stem}{f'_{options.part}' if options.part else ''}.{file_format}"
    data = content.encode() if isinstance(content, str) else content
    return Exported(data, filename, MEDIA_TYPES[file_format], losses)


def format_of(filename: str) -> Format:
    extension = PurePath(filename).suffix.lower()
    for name in MEDIA_TYPES:
        if extension == f".{name}":
            return name
    known = ", ".join(f".{name}" for name in MEDIA_TYPES)
    raise InputError.at("", f"The format of {quoted(filename, 200)} is unknown. End it in {known}.")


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
        case "c":
            from it2studio.formats.code.c_file import c_losses, write_c

            losses = c_losses(design, options.precision) + _code_losses(design)
            return write_c(design, options.precision), losses
        case "py":
            from it2studio.formats.code import write_python

            return write_python(design), _code_losses(design)
        case "tex":
            return rule_table.rules_latex(design), rule_table.latex_losses(design)
        case "csv" if options.part == "rules":
            return rule_table.rules_csv(design), ()
        case "csv":
            return surface_csv(surface()), ()
        case "html":
            from it2studio.formats.documents.html_report import write_report

            return write_report(surface())
        case "svg" | "png":
            from it2studio.formats.documents.figures import draw_figure

            shown = None if options.part == "sets" else surface()
            sets, in_3d = options.part in (None, "sets"), options.part == "surface_3d"
            return draw_figure(design, file_format, sets, shown, in_3d)
