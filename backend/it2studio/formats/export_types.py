"""What an export can be asked for, and what it gives."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat

from it2studio.design import Design
from it2studio.formats.report import Fact, Loss

# A format is named by its file extension.
Format = Literal[
    "json",
    "fis",
    "t2fis",
    "fcl",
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
    "fcl": "text/plain",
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
    read_as: bytes | None = None
    """Of a script, which the studio cannot read back, the .fis file of the system it builds."""


def code_losses(design: Design) -> tuple[Loss, ...]:
    """What code in any language leaves out."""
    message = "The code does not flag points that are far from the data."
    return (Loss("details", message),) if design.data else ()
