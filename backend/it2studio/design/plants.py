"""The plants that a design can be set to control. Each number's unit is in its field."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from it2studio.design.fields import Part
from it2studio.errors import InputError

HIGHEST_ORDER = 12
LARGEST = 1e12

Real = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-LARGEST, le=LARGEST)]
Positive = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=1 / LARGEST, le=LARGEST)]
NotNegative = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=LARGEST)]
Coefficients = Annotated[tuple[Real, ...], Field(min_length=1, max_length=HIGHEST_ORDER + 1)]


def _quantity(default: float, title: str, unit: str = "") -> Any:
    return Field(default, title=title, json_schema_extra={"unit": unit})


class TransferFunction(Part):
    """gain N(T s) / D(T s) exp(-dead_time s), with T the time scale and highest powers first."""

    kind: Literal["transfer_function"]
    numerator: Coefficients
    denominator: Coefficients
    gain: Real = _quantity(1.0, "Gain")
    time_scale: Positive = _quantity(1.0, "Time scale", "s")
    dead_time: NotNegative = _quantity(0.0, "Dead time", "s")

    @model_validator(mode="after")
    def _is_proper(self) -> Self:
        zeros, poles = _degree(self.numerator), _degree(self.denominator)
        if poles < 0:
            raise InputError.at("denominator", "The denominator cannot be 0.")
        if zeros < 0:
            raise InputError.at("numerator", "With a numerator of 0 the plant would never move.")
        if zeros > poles:
            raise InputError.at(
                "numerator",
                f"This transfer function is improper: the numerator has degree {zeros} and the "
                f"denominator {poles}. No real plant is like that; add poles or remove zeros.",
            )
        return self


def _degree(coefficients: tuple[float, ...]) -> int:
    first = next((n for n, value in enumerate(coefficients) if value), len(coefficients))
    return len(coefficients) - 1 - first


class CoupledTanks(Part):
    """A pump fills the first of two joined tanks, which both drain. The second's level counts."""

    kind: Literal["coupled_tanks"]
    area: Positive = _quantity(36.52, "Tank area", "cm²")
    outlet: NotNegative = _quantity(5.6186, "Outlet", "cm²·⁵/s")
    coupling: NotNegative = _quantity(10.0, "Coupling", "cm²·⁵/s")
    initial_level: NotNegative = _quantity(0.0, "Initial level", "cm")
    dead_time: NotNegative = _quantity(0.0, "Dead time", "s")


class DcMotor(Part):
    """From armature voltage to the shaft's speed."""

    kind: Literal["dc_motor"]
    resistance: Positive = _quantity(2.0, "Resistance", "Ω")
    inductance: Positive = _quantity(0.02, "Inductance", "H")
    motor_constant: Positive = _quantity(0.1, "Motor constant", "N·m/A")
    inertia: Positive = _quantity(0.001, "Inertia", "kg·m²")
    friction: NotNegative = _quantity(0.0005, "Friction", "N·m·s")
    dead_time: NotNegative = _quantity(0.0, "Dead time", "s")


class Pendulum(Part):
    """A pole on a cart: from the force on the cart to the pole's angle from upright."""

    kind: Literal["pendulum"]
    cart_mass: Positive = _quantity(1.0, "Cart mass", "kg")
    pole_mass: Positive = _quantity(0.1, "Pole mass", "kg")
    half_length: Positive = _quantity(0.5, "Half length", "m")
    initial_angle: Annotated[float, Field(strict=True, ge=-1.5, le=1.5)] = _quantity(
        0.2, "Initial angle", "rad"
    )
    dead_time: NotNegative = _quantity(0.0, "Dead time", "s")


AnyPlant = TransferFunction | CoupledTanks | DcMotor | Pendulum
Plant = Annotated[AnyPlant, Field(discriminator="kind")]


def quantities(plant: type[AnyPlant]) -> list[str]:
    """The plant's single numbers, which a scenario or a robustness map can change."""
    return [name for name, field in plant.model_fields.items() if field.json_schema_extra]
