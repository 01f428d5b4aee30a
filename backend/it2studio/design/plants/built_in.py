"""The built-in plants. Each is its equations, with titles and units for its numbers."""

import math
from abc import abstractmethod
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from it2studio.design.plants.declaration import (
    DEAD_TIME,
    KIND,
    About,
    DeclaredPlant,
    NotNegative,
    Positive,
    Role,
    quantity,
)
from it2studio.design.plants.equations import Equations


class BuiltInPlant(DeclaredPlant):
    """A plant whose coefficients are the parameters of its equations."""

    derivatives: ClassVar[dict[str, str]]
    """Each state's rate of change. The first state is the output."""
    constants: ClassVar[dict[str, float]] = {}
    largest_output: ClassVar[float | None] = None

    @abstractmethod
    def first_state(self) -> list[float]:
        """Its states at the start."""

    def first_output(self) -> float:
        return self.first_state()[0]

    def as_equations(self) -> Equations:
        """The same plant, as a user would type it."""
        names = [each.name for each in self.quantities(Role.COEFFICIENT)]
        return Equations(
            kind="equations",
            states=dict(zip(self.derivatives, self.first_state(), strict=True)),
            parameters={name: self.value_of(name) for name in names} | self.constants,
            derivatives=self.derivatives,
            output=next(iter(self.derivatives)),
            largest_output=self.largest_output,
            dead_time=self.value_of("dead_time"),
        )


_BETWEEN_TANKS = "coupling * sign(h1 - h2) * sqrt(abs(h1 - h2))"
_INTO_FIRST_TANK = f"u - outlet * sqrt(max(h1, 0)) - {_BETWEEN_TANKS}"


class CoupledTanks(BuiltInPlant):
    """A pump fills the first of two joined tanks, which both drain. The second's level counts."""

    about = About(
        title="Coupled tanks",
        description="Hold the level of the second of two tanks.",
        example="tanks",
        output="Level (cm)",
        control="Flow (cm³/s)",
        first_varied="coupling",
    )
    derivatives: ClassVar[dict[str, str]] = {
        "h2": f"({_BETWEEN_TANKS} - outlet * sqrt(max(h2, 0))) / area",
        # Nothing can be pumped out of an empty tank.
        "h1": f"if(h1 > 0 or u > 0, ({_INTO_FIRST_TANK}) / area, 0)",
    }

    kind: Literal["coupled_tanks"] = KIND
    area: Positive = quantity(36.52, "Tank area", "cm²", "The cross-section of each tank.")
    outlet: NotNegative = quantity(
        5.6186, "Outlet", "cm²·⁵/s", "The flow out of a tank, per root of its level."
    )
    coupling: NotNegative = quantity(
        10.0, "Coupling", "cm²·⁵/s", "The flow between the tanks, per root of their difference."
    )
    initial_level: NotNegative = quantity(
        0.0, "Initial level", "cm", "The level of both tanks at the start.", Role.INITIAL_VALUE
    )
    dead_time: NotNegative = DEAD_TIME

    def first_state(self) -> list[float]:
        return [self.initial_level] * 2


class Pendulum(BuiltInPlant):
    """A pole on a cart: from the force on the cart to the pole's angle from upright."""

    about = About(
        title="Inverted pendulum",
        description="Keep a pole upright on a cart.",
        example="pendulum",
        output="Angle (rad)",
        control="Force (N)",
        first_varied="half_length",
    )
    derivatives: ClassVar[dict[str, str]] = {
        "θ": "ω",
        "ω": "(g * (cart_mass + pole_mass) * sin(θ)"
        " + (u - pole_mass * half_length * ω^2 * sin(θ)) * cos(θ))"
        " / (half_length * (4 / 3 * (cart_mass + pole_mass) - pole_mass * cos(θ)^2))",
    }
    constants: ClassVar[dict[str, float]] = {"g": 9.81}
    largest_output = math.pi / 2

    kind: Literal["pendulum"] = KIND
    cart_mass: Positive = quantity(1.0, "Cart mass", "kg", "The mass of the cart alone.")
    pole_mass: Positive = quantity(0.1, "Pole mass", "kg", "The mass of the pole, an even rod.")
    half_length: Positive = quantity(
        0.5, "Half length", "m", "The distance from the pivot to the pole's middle."
    )
    initial_angle: Annotated[float, Field(strict=True, ge=-1.5, le=1.5)] = quantity(
        0.2, "Initial angle", "rad", "The angle at which the pole is let go.", Role.INITIAL_VALUE
    )
    dead_time: NotNegative = DEAD_TIME

    def first_state(self) -> list[float]:
        return [self.initial_angle, 0.0]


class DcMotor(BuiltInPlant):
    """From armature voltage to the shaft's speed."""

    about = About(
        title="DC motor",
        description="Hold a shaft's speed against a load.",
        example="motor",
        output="Speed (rad/s)",
        control="Voltage (V)",
        first_varied="inertia",
    )
    derivatives: ClassVar[dict[str, str]] = {
        "ω": "(motor_constant * i - friction * ω) / inertia",
        "i": "(u - resistance * i - motor_constant * ω) / inductance",
    }
    is_linear = True

    kind: Literal["dc_motor"] = KIND
    resistance: Positive = quantity(2.0, "Resistance", "Ω", "The armature's resistance.")
    inductance: Positive = quantity(0.02, "Inductance", "H", "The armature's inductance.")
    motor_constant: Positive = quantity(
        0.1, "Motor constant", "N·m/A", "Torque per current, and back voltage per speed."
    )
    inertia: Positive = quantity(0.001, "Inertia", "kg·m²", "The inertia of rotor and load.")
    friction: NotNegative = quantity(0.0005, "Friction", "N·m·s", "Viscous torque per speed.")
    dead_time: NotNegative = DEAD_TIME

    def first_state(self) -> list[float]:
        return [0.0, 0.0]
