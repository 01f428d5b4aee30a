"""A shape's parameters. The role says how one is checked, rescaled, blurred and dragged."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any


class Role(StrEnum):
    POSITION = "position"
    """A place on the variable's axis."""
    WIDTH = "width"
    """A distance along the axis, above 0."""
    SLOPE = "slope"
    """Per unit of the axis, and not 0."""
    EXPONENT = "exponent"
    """Without a unit, above 0."""
    GRADE = "grade"
    """From 0 to 1."""

    def stretched(self, value: Any, place: Callable[[Any], Any], scale: Any) -> Any:
        """``value`` once the axis is stretched by ``scale``, which takes each x to ``place(x)``."""
        if self is Role.POSITION:
            return place(value)
        if self is Role.WIDTH:
            return value * scale
        return value / scale if self is Role.SLOPE else value


@dataclass(frozen=True)
class Parameter:
    """One number of a shape. Formulas here may use all the shape's parameters."""

    name: str
    role: Role
    title: str
    description: str
    start: float
    """Its value in a new set with the centre 0 and the half-width 1."""
    widened: str
    """Its value once the flanks are further out by ``share`` of their length."""
    handle: str
    """Where on the axis its handle is. ``side`` is 1 or -1, towards the middle of the range."""
    dragged: str
    """Its value when the handle is at ``x``."""
    top: str | None = None
    """For the foot of a flank, the parameter that is the flank's top."""


def _title(name: str) -> str:
    return name.replace("_", " ").replace("center", "centre")


def position(name: str, description: str, start: float, widened: str | None = None) -> Parameter:
    return Parameter(
        name, Role.POSITION, _title(name), description, start, widened or name, name, "x"
    )


def corner(name: str, title: str, start: float, top: str | None = None) -> Parameter:
    """A position in a curve's list of ``points``. One with a ``top`` is a foot."""
    widened = top and f"{name} + share * ({name} - {top})"
    return replace(position(name, title, start, widened), title=title, top=top)


def width(name: str, description: str, start: float, origin: str, reach: str = "side") -> Parameter:
    """A width whose handle is ``reach`` times its value from ``origin``."""
    handle, dragged = f"{origin} + ({reach}) * {name}", f"(x - {origin}) / ({reach})"
    widened = f"{name} * (1 + share)"
    return Parameter(name, Role.WIDTH, _title(name), description, start, widened, handle, dragged)


def slope(name: str, description: str, start: float, origin: str) -> Parameter:
    """A sigmoid's slope. The tangent at ``origin`` reaches 1 at the handle."""
    handle, dragged = f"{origin} + 2 / {name}", f"2 / (x - {origin})"
    return Parameter(name, Role.SLOPE, _title(name), description, start, name, handle, dragged)


def exponent(name: str, description: str, start: float, handle: str, dragged: str) -> Parameter:
    return Parameter(name, Role.EXPONENT, _title(name), description, start, name, handle, dragged)
