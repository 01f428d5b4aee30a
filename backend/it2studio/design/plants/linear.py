"""The linear plants."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from it2studio.design.plants.declaration import (
    DEAD_TIME,
    KIND,
    About,
    LinearPlant,
    NotNegative,
    Polynomials,
    Positive,
    Real,
    quantity,
)
from it2studio.errors import InputError

HIGHEST_ORDER = 12

Coefficients = Annotated[tuple[Real, ...], Field(min_length=1, max_length=HIGHEST_ORDER + 1)]


class TransferFunction(LinearPlant):
    """gain N(T s) / D(T s) exp(-dead_time s), with T the time scale and highest powers first."""

    about = About(
        title="Transfer function",
        description="Any linear plant, with dead time.",
        example="fuzzy-pid-it2",
        output="Output",
        control="Control signal",
        first_varied="gain",
        has_polynomials=True,
    )

    kind: Literal["transfer_function"] = KIND
    numerator: Coefficients = Field(description="The coefficients of N, highest power first.")
    denominator: Coefficients = Field(description="The coefficients of D, highest power first.")
    gain: Real = quantity(1.0, "Gain", "", "Multiplies the numerator.")
    time_scale: Positive = quantity(1.0, "Time scale", "s", "Multiplies every s of N and D.")
    dead_time: NotNegative = DEAD_TIME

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

    def polynomials(self) -> Polynomials:
        numerator = [self.gain * each for each in self.numerator]
        return Polynomials(numerator, self.denominator, self.time_scale)


def _degree(coefficients: tuple[float, ...]) -> int:
    first = next((n for n, value in enumerate(coefficients) if value), len(coefficients))
    return len(coefficients) - 1 - first


class DcMotor(LinearPlant):
    """From armature voltage to the shaft's speed."""

    about = About(
        title="DC motor",
        description="Hold a shaft's speed against a load.",
        example="motor",
        output="Speed (rad/s)",
        control="Voltage (V)",
        first_varied="inertia",
        equations="L·di/dt = V − R·i − K·ω\nJ·dω/dt = K·i − b·ω",
    )

    kind: Literal["dc_motor"] = KIND
    resistance: Positive = quantity(2.0, "Resistance", "Ω", "The armature's resistance, R.")
    inductance: Positive = quantity(0.02, "Inductance", "H", "The armature's inductance, L.")
    motor_constant: Positive = quantity(
        0.1, "Motor constant", "N·m/A", "Torque per current, and back voltage per speed, K."
    )
    inertia: Positive = quantity(0.001, "Inertia", "kg·m²", "The inertia of rotor and load, J.")
    friction: NotNegative = quantity(0.0005, "Friction", "N·m·s", "Viscous torque per speed, b.")
    dead_time: NotNegative = DEAD_TIME

    def polynomials(self) -> Polynomials:
        """K / ((L s + R)(J s + b) + K²)."""
        denominator = [
            self.inductance * self.inertia,
            self.inductance * self.friction + self.resistance * self.inertia,
            self.resistance * self.friction + self.motor_constant**2,
        ]
        return Polynomials([self.motor_constant], denominator)
