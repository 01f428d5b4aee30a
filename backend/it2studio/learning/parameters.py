"""One tunable number and its bounds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Parameter:
    """A number that an optimiser may move between ``lower`` and ``upper``."""

    name: str
    start: float
    lower: float
    upper: float


def box(parameters: Sequence[Parameter]) -> tuple[Array, Array, Array]:
    """The lower bounds, upper bounds and starting values as three vectors."""
    return (
        np.array([parameter.lower for parameter in parameters], dtype=float),
        np.array([parameter.upper for parameter in parameters], dtype=float),
        np.array([parameter.start for parameter in parameters], dtype=float),
    )
