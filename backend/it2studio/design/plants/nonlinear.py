"""The nonlinear plants."""

import math
from typing import Annotated, Literal

from pydantic import Field

from it2studio.design.plants.declaration import (
    DEAD_TIME,
    KIND,
    About,
    NonlinearPlant,
    NotNegative,
    Positive,
    Role,
    quantity,
)

GRAVITY = 9.81


class CoupledTanks(NonlinearPlant):
    """A pump fills the first of two joined tanks, which both drain. The second's level counts."""

    about = About(
        title="Coupled tanks",
        description="Hold the level of the second of two tanks.",
        example="tanks",
        output="Level (cm)",
        control="Flow (cm³/s)",
        first_varied="coupling",
        equations="A·dH₁/dt = Q − a√H₁ − b√(H₁ − H₂)\nA·dH₂/dt = −a√H₂ + b√(H₁ − H₂)\n"
        "A is the area, a the outlet and b the coupling.",
    )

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

    def steps_per_second(self) -> float:
        return 4 * (self.outlet + self.coupling) / self.area


class Pendulum(NonlinearPlant):
    """A pole on a cart: from the force on the cart to the pole's angle from upright."""

    about = About(
        title="Inverted pendulum",
        description="Keep a pole upright on a cart.",
        example="pendulum",
        output="Angle (rad)",
        control="Force (N)",
        first_varied="half_length",
        equations="The full equations of a pole on a cart, without friction. "
        "The pole has fallen at 90°.",
    )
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

    def steps_per_second(self) -> float:
        return 20 * math.sqrt(GRAVITY / self.half_length)
