"""What every plant declares. Other code learns about a plant from this, and not from its kind."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from it2studio.design.fields import Part

LARGEST = 1e18
MOST_STATES = 12

Real = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-LARGEST, le=LARGEST)]
Positive = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=1 / LARGEST, le=LARGEST)]
NotNegative = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=LARGEST)]


class Role(StrEnum):
    """What one of a plant's numbers does."""

    COEFFICIENT = "coefficient"
    INITIAL_VALUE = "initial_value"
    DELAY = "delay"


class Quantity(NamedTuple):
    """One of a plant's single numbers, which a scenario or a robustness map can change."""

    name: str
    title: str
    unit: str
    default: float
    role: Role


def quantity(
    default: float, title: str, unit: str, description: str, role: Role = Role.COEFFICIENT
) -> Any:
    """The field of a ``Quantity``."""
    extra: dict[str, Any] = {"unit": unit, "role": role}
    return Field(default, title=title, description=description, json_schema_extra=extra)


KIND = Field(description="Which kind of plant this is.")
DEAD_TIME = quantity(
    0.0, "Dead time", "s", "How long the control signal takes to reach the plant.", Role.DELAY
)


@dataclass(frozen=True, kw_only=True)
class About:
    """How a plant is offered and shown."""

    title: str
    description: str
    example: str
    """The built-in design whose loop and scenarios a new loop starts from."""
    output: str
    control: str
    """The captions of its output and of its input, with their units."""
    first_varied: str = ""
    """The quantity that a robustness map varies at first, against the delay, if not its first."""
    has_polynomials: bool = False
    """The user types it as a fraction of two polynomials."""


class DeclaredPlant(Part):
    about: ClassVar[About]
    is_linear: ClassVar[bool] = False
    """Whether it is stepped exactly, from its linear model."""

    def quantities(self, *roles: Role) -> list[Quantity]:
        """Its single numbers in their declared order: all of them, or those with these roles."""
        return [each for each in self._quantities() if not roles or each.role in roles]

    def _quantities(self) -> Iterator[Quantity]:
        for name, field in type(self).model_fields.items():
            if isinstance(extra := field.json_schema_extra, dict):
                role = Role(str(extra["role"]))
                yield Quantity(name, str(field.title), str(extra["unit"]), field.default, role)

    def value_of(self, name: str) -> float:
        """The value of one of its quantities."""
        return float(getattr(self, name))

    def content_with(self, changes: Mapping[str, float]) -> dict[str, Any]:
        """The plant as in a file, with some of its quantities changed."""
        return {**self.model_dump(), **changes}

    def first_output(self) -> float:
        """Its output at the start."""
        return 0.0


class Matrices(NamedTuple):
    """dx/dt = a x + b u and y = c x + d u. A discrete plant has its next x in place of dx/dt."""

    a: NDArray[np.float64]
    b: NDArray[np.float64]
    c: NDArray[np.float64]
    d: float


class LinearPlant(DeclaredPlant):
    """A plant that is given by its linear model, and starts at rest."""

    is_linear = True

    @abstractmethod
    def matrices(self) -> Matrices:
        """Its state-space form, without the dead time."""
