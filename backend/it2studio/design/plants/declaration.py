"""What every plant declares. Other code learns about a plant from this, and not from its kind."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any, ClassVar, NamedTuple

from pydantic import Field

from it2studio.design.fields import Part

LARGEST = 1e12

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
    first_varied: str
    """The quantity that a robustness map varies at first, against the delay."""
    equations: str = ""
    has_polynomials: bool = False
    """The user types its numerator and denominator, which are shown in place of ``equations``."""


class DeclaredPlant(Part):
    about: ClassVar[About]

    @classmethod
    def quantities(cls, *roles: Role) -> list[Quantity]:
        """Its single numbers in their declared order: all of them, or those with these roles."""
        found = [
            Quantity(
                name, str(field.title), str(extra["unit"]), field.default, Role(str(extra["role"]))
            )
            for name, field in cls.model_fields.items()
            if isinstance(extra := field.json_schema_extra, dict)
        ]
        return [each for each in found if not roles or each.role in roles]


class Polynomials(NamedTuple):
    """N(T s) / D(T s), with the highest powers first and T the ``time_scale``."""

    numerator: Sequence[float]
    denominator: Sequence[float]
    time_scale: float = 1.0


class LinearPlant(DeclaredPlant):
    """A plant that is stepped exactly, from its transfer function."""

    @abstractmethod
    def polynomials(self) -> Polynomials:
        """Its transfer function without the dead time. Either polynomial may start with zeros."""


class NonlinearPlant(DeclaredPlant):
    """A plant whose equations a kernel integrates, given its coefficients in declared order."""

    largest_output: ClassVar[float | None] = None
    """The size of output at which the plant is lost, whatever the scenario."""

    @abstractmethod
    def first_state(self) -> list[float]:
        """Its states at the start, with the output first."""

    @abstractmethod
    def steps_per_second(self) -> float:
        """How many Runge-Kutta steps its fastest motion needs."""
