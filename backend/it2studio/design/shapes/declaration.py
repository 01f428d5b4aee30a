"""What every shape declares. All other code learns about a shape from this and not from its name.

A curve is an object of the design file, such as ``{"shape": "bell", "center": 0, ...}``. Its
``values`` are its numbers as one flat list.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from it2studio.design.fields import Part
from it2studio.design.shapes.parameters import Role

Values = Sequence[float]


class Fis(NamedTuple):
    """A shape in .fis files."""

    name: str
    order: tuple[str, ...] = ()
    """The parameters as the file lists them, if that is not the declared order."""
    only_in: str | None = None
    """The programs that read it, unless every MATLAB does."""


class Foot(NamedTuple):
    """Where a curve leaves zero and where that flank ends, as indices of its values."""

    foot: int
    top: int


@dataclass(frozen=True, kw_only=True, eq=False)
class Shape(ABC):
    name: str
    title: str
    description: str
    fis: Fis | None = None
    fades: bool = False
    """Its grade nears zero without reaching it, and so can underflow."""
    straight: bool = False
    """It is a straight line from each landmark to the next."""

    @abstractmethod
    def fields(self) -> dict[str, Any]:
        """The annotated type of each of a curve's fields, apart from ``shape``."""

    @abstractmethod
    def values(self, curve: Mapping[str, Any] | Part) -> list[Any]:
        """A curve's numbers, as one flat list."""

    @abstractmethod
    def curve(self, values: Sequence[Any]) -> dict[str, Any]:
        """The inverse of ``values``."""

    @abstractmethod
    def roles(self, values: Values) -> list[Role]:
        """The role of each value."""

    @abstractmethod
    def start(self) -> list[float]:
        """The values of a new set with the centre 0 and the half-width 1."""

    @abstractmethod
    def extent(self, values: Values) -> tuple[float, float]:
        """The set's centre, and how far from there its grade falls to about one half."""

    @abstractmethod
    def landmarks_of(self, values: Values) -> list[float]:
        """Places between which the curve is smooth, has no narrow feature, and neither reaches
        nor leaves 0 or 1."""

    @abstractmethod
    def edges(self, values: Values) -> list[float]:
        """The places of its vertical edges."""

    @abstractmethod
    def feet(self, values: Values) -> list[Foot]:
        """Where its outer flanks come down to zero; on each side, the innermost foot first."""

    @abstractmethod
    def widened(self, values: Values, share: float) -> list[float]:
        """The values with the flanks further out by ``share`` (-1/2 to 1/2) of their length."""

    def positions(self, values: Values) -> list[float]:
        pairs = zip(values, self.roles(values), strict=True)
        return [value for value, role in pairs if role is Role.POSITION]

    def singleton(self, values: Values) -> float | None:
        """Where the curve stands, if it is 0 everywhere else."""
        feet = self.feet(values)
        left = {values[foot] for foot, top in feet if foot < top}
        return next(
            (values[foot] for foot, top in feet if foot > top and values[foot] in left), None
        )

    def middle(self, values: Values) -> float:
        """The place about which tuning stretches the curve."""
        positions = self.positions(values)
        return sum(positions) / len(positions)

    def stretched(
        self, values: Sequence[Any], place: Callable[[Any], Any], scale: Any
    ) -> list[Any]:
        """The values once the axis is stretched by ``scale``, which takes x to ``place(x)``."""
        pairs = zip(values, self.roles(values), strict=True)
        return [role.stretched(value, place, scale) for value, role in pairs]

    def between(self, one: Values, other: Values) -> list[float] | None:
        """The values of the curve half-way between two, or None if there is no such curve."""
        rows = list(zip(one, other, self.roles(one), strict=True))
        if any(role is Role.SLOPE and a * b < 0 for a, b, role in rows):
            return None
        return [(a + b) / 2 for a, b, _ in rows]
