"""How slow and how strong a plant is. Loops and searches are laid out in these units."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from it2studio.control.linear import LinearModel, linear_model
from it2studio.design.control import ControlSetup
from it2studio.errors import InputError

# A pole or a zero at this share of the plant's fastest rate is one at 0, but for rounding.
_AT_ORIGIN = 1e-7
_STEADY = 1e-4  # A frequency that stands for 0, as a share of 1 / time.


@dataclass(frozen=True)
class Scales:
    """``time`` is how long the plant takes to answer, and ``control`` the size of control signal
    that moves its output by 1 in that time and holds it there. ``sign`` is -1 if it acts in
    reverse."""

    time: float
    control: float
    sign: float
    unstable: bool


def scales_of(model: LinearModel) -> Scales:
    """Raises ``InputError`` if the control signal does not reach the output."""
    poles, zeros = model.poles(), _zeros(model)
    slowest = _AT_ORIGIN * np.abs(model.a).max(initial=0.0) / (model.sample_time or 1.0)
    # A zero on the right holds a loop back as a lag does.
    roots = np.array([*poles, *zeros[zeros.real > 0]])
    lags = 1 / roots[np.abs(roots) > slowest]
    # Rounding scatters a repeated real root about the axis, but leaves the sum of real parts true.
    lags = np.where(np.abs(lags.imag) < np.abs(lags.real) / 2, lags.real, lags)
    time = model.dead_time + float(np.abs(lags).sum())
    growth = float(poles.real.max(initial=0.0))
    if unstable := bool(growth > slowest):
        time = min(time, 2 / growth)
    if not time and len(poles) and (gain := float(abs(model.response(1.0)))):
        # Integrators alone have no pace of their own: take the time in which their gain is 1.
        time = gain ** (-1 / len(poles))
    time = max(time, model.sample_time or 0.0) or 1.0
    if not 0 < (gain := _gain(model, time)) < math.inf:
        raise InputError.at(
            "plant", "No loop can work: the control signal does not move the output."
        )
    return Scales(time, 1 / gain, _sign(model, time), unstable)


def model_in(setup: ControlSetup) -> LinearModel | None:
    """The plant's linear model at a set point or else at its start, if it has one that moves."""
    levels = [value for scenario in setup.scenarios for _, value in scenario.set_points[-1:]]
    for level in dict.fromkeys([*levels, None]):
        try:
            scales_of(model := linear_model(setup.plant, level))
        except InputError:
            continue
        return model
    return None


def _gain(model: LinearModel, time: float) -> float:
    """The median gain over the decade below 1 / time, which no narrow peak or notch sways, or the
    steady gain if that is less."""
    steady, *near = np.abs(model.response(np.array([_STEADY, *np.geomspace(0.1, 1, 5)]) / time))
    return float(min(steady, np.median(near)))


def _sign(model: LinearModel, time: float) -> float:
    """That of the transfer function at a small real s, where integrators leave it real."""
    s = _STEADY / time
    variable = math.exp(s * model.sample_time) if model.sample_time else s
    states = np.linalg.solve(variable * np.eye(len(model.a)) - model.a, model.b)
    return math.copysign(1.0, model.c @ states + model.d)


def _zeros(model: LinearModel) -> NDArray[np.complex128]:
    """The finite zeros in continuous time, as the eigenvalues of the system's pencil."""
    from scipy.linalg import eigvals

    order = len(model.a)
    system = np.block([[model.a, model.b[:, None]], [model.c, model.d]])
    with np.errstate(all="ignore"):
        zeros = eigvals(system, np.diag([1.0] * order + [0.0]))
        zeros = np.log(zeros) / model.sample_time if model.sample_time else zeros
    return np.asarray(zeros[np.isfinite(zeros)], dtype=complex)
