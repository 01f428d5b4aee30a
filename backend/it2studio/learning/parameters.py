"""One tunable number and its bounds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Parameter:
    """A number that an optimiser may move.

    Attributes
    ----------
    name : str
        Its path in the design, which also serves as a lock.
    start : float
        Its value in the starting design.
    lower, upper : float
        Its bounds.

    Examples
    --------
    >>> import it2studio
    >>> from it2studio.learning import ParameterSpace
    >>> first = ParameterSpace(it2studio.load("pi-controller")).parameters[0]
    >>> first.name, first.start
    ('inputs[0].sets[0].mean', -1.0)
    """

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
