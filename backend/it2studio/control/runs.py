"""From plants and scenarios to the compiled loop's arrays."""

import math
from collections.abc import Sequence

import numpy as np

from it2studio.control.kernels import layout
from it2studio.control.kernels.layout import Runs
from it2studio.design.control import ControlSetup, Scenario, changed
from it2studio.design.plants import AnyPlant, LinearPlant, NonlinearPlant, Role
from it2studio.engine.layout import Array
from it2studio.errors import InputError

RUNAWAY = 100  # Times the size of a scenario's moves.
MOST_SUBSTEPS = 1000
# The equations that the kernels have for each nonlinear plant.
EQUATIONS = {"coupled_tanks": layout.TANKS, "pendulum": layout.PENDULUM}


def steps_of(scenario: Scenario, sample_time: float) -> int:
    """The number of samples, counting both ends."""
    return round(scenario.duration / sample_time) + 1


def prepare(setup: ControlSetup, scenarios: Sequence[Scenario]) -> Runs:
    dt = setup.loop.sample_time
    longest = max(steps_of(scenario, dt) for scenario in scenarios)
    counts, numbers, signals, states, matrices = [], [], [], [], []
    for scenario in scenarios:
        plant = changed(setup.plant, scenario.plant)
        whole, fraction = divmod(round((plant.dead_time + scenario.delay) / dt, 9), 1)
        wanted = _sampled(scenario.set_points, dt, longest, scenario.ramps)
        loads = _sampled(scenario.loads, dt, longest, False)
        noise = np.zeros(longest)
        if scenario.noise:
            noise = scenario.noise * np.random.default_rng(scenario.seed).standard_normal(longest)
        if isinstance(plant, LinearPlant):
            kind, quantities, bound = layout.LINEAR, [0.0] * 3, None
            matrix = discretised(*transfer_function(plant), dt, fraction)
            state = [0.0] * (len(matrix) - 1)
        else:
            kind, state, bound = EQUATIONS[plant.kind], plant.first_state(), plant.largest_output
            quantities = [getattr(plant, each.name) for each in plant.quantities(Role.COEFFICIENT)]
            matrix = np.zeros((1, 1))
        moves = max(np.abs(wanted).max(), abs(state[0]) if state else 0.0)
        scale = moves or np.abs(loads).max() or 10 * scenario.noise or 1.0
        bound = bound or RUNAWAY * max(scale, *np.abs(loads[[0, -1]]))
        substeps = substeps_of(plant, dt)
        counts.append([steps_of(scenario, dt), min(whole, longest), substeps, scenario.ramps])
        numbers.append([fraction, bound, scale, scenario.noise, *quantities])
        signals.append([wanted, loads, noise])
        states.append(state)
        matrices.append(matrix)
    floats = (np.array(rows, dtype=np.float64) for rows in (numbers, signals, states, matrices))
    return Runs(kind, float(dt), np.array(counts, dtype=np.int64), *floats)


def _sampled(profile: Sequence[tuple[float, float]], dt: float, steps: int, ramps: bool) -> Array:
    times, values = np.array([(0.0, 0.0), *profile]).T
    now = np.arange(steps) * dt
    if ramps and profile:
        start = 0 if times[1] > 0 else 1
        return np.asarray(np.interp(now, times[start:], values[start:]))
    return np.asarray(values[np.searchsorted(times, now + 1e-6 * dt, side="right") - 1])


def substeps_of(plant: AnyPlant, dt: float) -> int:
    """Enough Runge-Kutta steps in a sample time for the plant's speed."""
    speed = plant.steps_per_second() if isinstance(plant, NonlinearPlant) else 0.0
    if dt * speed > MOST_SUBSTEPS:
        message = f"The plant is far faster than a sample time of {dt:g} s. Sample more often."
        raise InputError.at("control.loop.sample_time", message)
    return max(math.ceil(dt * speed), 1)


def transfer_function(plant: LinearPlant) -> tuple[Array, Array, float]:
    """Numerator, denominator and time scale, without the zeros before D's highest power."""
    numerator, denominator, time_scale = plant.polynomials()
    poles = np.trim_zeros(np.array(denominator), "f")
    return np.array(numerator[-len(poles) :]), poles, time_scale


def discretised(
    numerator: Array, denominator: Array, time_scale: float, dt: float, fraction: float
) -> Array:
    """The exact step under a held input that changes after ``fraction`` of the sample time."""
    from scipy.linalg import expm

    order = len(denominator) - 1
    with np.errstate(all="ignore"):
        poles = denominator[1:] / denominator[0]
        zeros = np.concatenate([np.zeros(order + 1 - len(numerator)), numerator]) / denominator[0]
        # The companion form, with the input as a last state that does not change.
        joint = np.zeros((order + 1, order + 1))
        joint[:order, :order] = np.eye(order, k=-1)
        if order:
            joint[0] = [*-poles, 1.0]
        joint *= dt / time_scale
        matrix = np.zeros((order + 1, order + 2))
        if np.isfinite(joint).all():
            early, late = expm(fraction * joint), expm((1 - fraction) * joint)
            carry = late[:order, :order]
            matrix[:order, :-1] = carry @ early[:order]
            matrix[:order, -1] = late[:order, order]
            matrix[order, :-1] = [*(zeros[1:] - zeros[0] * poles), zeros[0]]
    if not (np.isfinite(joint).all() and np.isfinite(matrix).all()):
        message = "The plant overflows within one sample time. Check its numbers, or sample faster."
        raise InputError.at("control.plant", message)
    return matrix
