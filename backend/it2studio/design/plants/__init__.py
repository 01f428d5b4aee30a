"""One declaration for each plant that a design can be set to control."""

from typing import TYPE_CHECKING, Annotated, Literal, get_args

from pydantic import Field

from it2studio.design.plants.built_in import BuiltInPlant, CoupledTanks, DcMotor, Pendulum
from it2studio.design.plants.declaration import (
    LARGEST,
    LinearPlant,
    NotNegative,
    Positive,
    Real,
    Role,
)
from it2studio.design.plants.equations import Equations
from it2studio.design.plants.linear import DiscreteTransferFunction, StateSpace, TransferFunction
from it2studio.errors import InputError

__all__ = [
    "LARGEST",
    "PLANTS",
    "AnyPlant",
    "BuiltInPlant",
    "DiscreteTransferFunction",
    "Equations",
    "LinearPlant",
    "NotNegative",
    "Plant",
    "PlantKind",
    "Positive",
    "Real",
    "Role",
    "StateSpace",
    "TransferFunction",
    "plant_named",
]

# In the order in which they are offered.
AnyPlant = (
    TransferFunction
    | CoupledTanks
    | DcMotor
    | Pendulum
    | Equations
    | StateSpace
    | DiscreteTransferFunction
)
Plant = Annotated[AnyPlant, Field(discriminator="kind")]

PLANTS: dict[str, type[AnyPlant]] = {
    get_args(plant.model_fields["kind"].annotation)[0]: plant for plant in get_args(AnyPlant)
}

if TYPE_CHECKING:
    PlantKind = str
else:
    PlantKind = Literal[tuple(PLANTS)]


def plant_named(kind: str) -> type[AnyPlant]:
    """The declaration of a kind of plant. Raises ``InputError`` if there is none."""
    if kind not in PLANTS:
        raise InputError.at("plant", f"There is no plant {kind!r}. Use one of {', '.join(PLANTS)}.")
    return PLANTS[kind]
