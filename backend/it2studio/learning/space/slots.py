"""The numbers that describe one part of a design, in a form where any choice of them is valid."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from it2studio.learning.parameters import Array
from it2studio.learning.state import Json

# Each slot's value, for a whole generation at once.
Values = Mapping[str, Array]
# The engine's arrays by name, each with a leading axis for the candidates.
Arrays = dict[str, Array]
Place = tuple[str | int, ...]


@dataclass(frozen=True)
class Slot:
    """One number of a part. The bounds are widened to hold the start, wherever that lies.

    ``scale`` is the size of a large move. A ``footprint`` slot moves only in type-2 tuning,
    and ``widens`` if it parts the upper flanks from the lower ones.
    ``mirror`` is the slot that answers to this one in the part's mirror image (by default the
    same), and ``sign`` says whether the two move alike or oppositely. ``term`` is 0 for a
    consequent's value and 1, 2, ... for its slopes: the slots on which outputs depend linearly.
    """

    key: str
    start: float
    lower: float
    upper: float
    scale: float
    footprint: bool = False
    widens: bool = False
    mirror: str | None = None
    sign: int = 1
    term: int | None = None

    @property
    def bounds(self) -> tuple[float, float]:
        return min(self.lower, self.start), max(self.upper, self.start)


class Part(ABC):
    """A set, an input's noise or the BMM weights. ``place`` leads to it in the design's JSON."""

    place: Place
    slots: list[Slot]

    @abstractmethod
    def fields(self, values: Values) -> Json:
        """The part's fields as the design file has them, with an array for each number."""

    @abstractmethod
    def write(self, fields: Json, arrays: Arrays) -> None:
        """Put those fields into the engine's arrays."""


def path_of(place: Place) -> str:
    return "".join(f"[{s}]" if isinstance(s, int) else f".{s}" for s in place).lstrip(".")


def item_at(design: Json, place: Place) -> Any:
    item: Any = design
    for step in place:
        item = item[step]
    return item


def tidy(item: Json) -> None:
    """Write a part that has no footprint as type-1."""
    for key in ("mean", "sigma", "noise_sigma"):
        if isinstance(item.get(key), list) and item[key][0] == item[key][1]:
            item[key] = item[key][0]
    if item.get("lower_height") == 1:
        del item["lower_height"]
    if "lower" in item and item["lower"] == item["upper"]:
        del item["lower"]


def plain(fields: Any) -> Any:
    """The fields of a generation of one, as JSON."""
    if isinstance(fields, dict):
        return {key: plain(value) for key, value in fields.items()}
    if isinstance(fields, list):
        return [plain(value) for value in fields]
    return fields if isinstance(fields, str) else float(fields[0])


def height_slot(start: float, top: float = 1.0) -> Slot:
    return Slot("lower_height", start, 0.05 * top, top, top, footprint=True)
