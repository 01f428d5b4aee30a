"""The linear model of any plant at rest."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from it2studio.control.rest import rest_point, slopes_at, values_at
from it2studio.design.plants import AnyPlant, DiscreteTransferFunction, LinearPlant
from it2studio.design.plants.declaration import Matrices
from it2studio.engine.layout import Array
from it2studio.errors import InputError


@dataclass(frozen=True)
class LinearModel:
    """dx/dt = a x + b u(t - dead_time) and y = c x + d u(t - dead_time), for changes from rest.

    With a ``sample_time`` it is discrete, and gives the next x in place of dx/dt. ``at_rest`` is
    false for equations with no equilibrium, which are linearised at their start. The states are
    rescaled, so they are not the plant's own.
    """

    a: Array
    b: Array
    c: Array
    d: float
    dead_time: float
    sample_time: float | None = None
    rest_input: float = 0.0
    rest_output: float = 0.0
    at_rest: bool = True

    def response(self, frequencies: ArrayLike) -> NDArray[np.complex128]:
        """The complex gain at ``frequencies`` in rad/s, with the dead time."""
        s = 1j * np.asarray(frequencies, dtype=np.float64)
        variable = np.exp(s * self.sample_time) if self.sample_time else s
        shifted = variable[..., None, None] * np.eye(len(self.a)) - self.a
        states = np.linalg.solve(shifted, self.b[:, None])[..., 0]
        return np.asarray((states @ self.c + self.d) * np.exp(-s * self.dead_time))

    def poles(self) -> NDArray[np.complex128]:
        """In continuous time, in 1/s. A discrete plant's poles at z = 0 are left out."""
        poles = np.linalg.eigvals(self.a).astype(np.complex128)
        return np.log(poles[poles != 0]) / self.sample_time if self.sample_time else poles


def linear_model(plant: AnyPlant, output: float | None = None) -> LinearModel:
    """A linear plant's own model, or that of equations where they rest at ``output``.

    By default that is the output at the start, and equations that cannot rest there are
    linearised at their starting values. Raises ``InputError`` if the plant cannot rest at an
    ``output`` that was given, or has no finite slope there, like an empty tank.
    """
    if isinstance(plant, DiscreteTransferFunction):
        dead_time = plant.delay_samples * plant.sample_time
        return LinearModel(*_balanced(plant.matrices()), dead_time, plant.sample_time)
    if isinstance(plant, LinearPlant):
        return LinearModel(*_balanced(plant.matrices()), plant.dead_time)

    equations = plant.as_equations()
    rest = rest_point(equations, equations.first_output() if output is None else output)
    if rest is None and output is not None:
        message = f"No steady input was found that holds the plant's output at {output:g}."
        raise InputError.at("control.plant", message)
    point = np.array([*equations.states.values(), 0.0]) if rest is None else rest
    slopes, level = slopes_at(equations, point), float(values_at(equations, point)[-1])
    if not np.isfinite(slopes).all():
        message = f"The plant has no linear model at an output of {level:g}, where its equations"
        raise InputError.at("control.plant", f"{message} have no finite slope. Try another level.")
    matrices = Matrices(slopes[:-1, :-1], slopes[:-1, -1], slopes[-1, :-1], float(slopes[-1, -1]))
    return LinearModel(
        *_balanced(matrices), plant.dead_time, None, float(point[-1]), level, rest is not None
    )


def _balanced(model: Matrices) -> Matrices:
    """The same plant in states of like size, which keeps rounding small in any units."""
    from scipy.linalg import lapack

    if not all(np.isfinite(each).all() for each in model):
        raise InputError.at("control.plant", "The plant's numbers are too far apart in size.")
    if not len(model.a):
        return model
    a, _, _, scales, _ = lapack.dgebal(model.a, scale=1)
    return Matrices(a, model.b / scales, model.c * scales, model.d)
