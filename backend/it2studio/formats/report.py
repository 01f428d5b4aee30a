"""What reading a design assumed, and what writing one loses."""

from dataclasses import dataclass
from typing import Literal

from it2studio.design import Design

NoteKind = Literal["assumed", "repaired", "left_out"]
LossKind = Literal["outputs", "elsewhere", "details"]


@dataclass(frozen=True)
class Note:
    """One line of an import report. ``place`` is such as ``line 12``, or empty."""

    kind: NoteKind
    place: str
    message: str

    def __str__(self) -> str:
        place = f" ({self.place})" if self.place else ""
        return f"{self.kind.replace('_', ' ').capitalize()}{place}: {self.message}"


@dataclass(frozen=True)
class Imported:
    design: Design
    format: Literal["json", "fis", "t2fis", "mat", "fcl", "fll", "html"]
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class Loss:
    """Something that a file format cannot hold.

    ``outputs``: the file gives other outputs, at least somewhere. ``elsewhere``: the file is
    right, but the program it is meant for may not follow it. ``details``: no output changes.
    """

    kind: LossKind
    message: str


@dataclass(frozen=True)
class Fact:
    """Something to know about an exported file, such as its error or its cost."""

    label: str
    message: str
