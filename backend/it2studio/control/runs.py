"""From plants and scenarios to the compiled loop's arrays."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from it2studio.control.kernels.layout import Runs
from it2studio.control.linear import LinearModel, linear_model
from it2studio.control.machine import machine_of
from it2studio.control.sampling import sampled, split_delay
from it2studio.design.control import ControlSetup, Scenario, changed
from it2studio.design.plants import Equations, LinearPlant
from it2studio.engine.layout import Array
from it2studio.errors import InputError

RUNAWAY = 100  # Times the size of a scenario's moves.


def steps_of(scenario: Scenario, sample_time: float) -> int:
    """The number of samples, counting both ends."""
    return round(scenario.duration / sample_time) + 1


def prepare(setup: ControlSetup, scenarios: Sequence[Scenario]) -> Runs:
    dt = setup.loop.sample_time
    longest = max(steps_of(scenario, dt) for scenario in scenarios)
    model = None
    if any(scenario.loads for scenario in scenarios):
        with suppress(InputError):
            model = linear_model(setup.plant)
    counts, numbers, signals, matrices = [], [], [], []
    equations: list[Equations] = []
    for scenario in scenarios:
        plant = changed(setup.plant, scenario.plant)
        whole, fraction = split_delay(plant.dead_time + scenario.delay, dt)
        if isinstance(plant, LinearPlant) or plant.is_linear:
            step = sampled(linear_model(plant), dt, scenario.delay)
            rows = np.column_stack([step.transition, step.older, step.newer])
            matrices.append(np.vstack([rows, [*step.c, step.d, 0.0]]))
            whole, first, bound = step.whole_delay, 0.0, None
        else:
            equations.append(own := plant.as_equations())
            first, bound = own.first_output(setup.loop.bias), own.largest_output

        wanted = _profile(scenario.set_points, dt, longest, scenario.ramps)
        loads = _profile(scenario.loads, dt, longest, False)
        noise = np.zeros(longest)
        if scenario.noise:
            noise = scenario.noise * np.random.default_rng(scenario.seed).standard_normal(longest)
        pushed = (
            np.abs(loads).max() * _load_gain(model, dt, scenario.duration) if loads.any() else 0.0
        )
        level = max(np.abs(wanted).max(), abs(first))
        # A plant that is held where it starts has no moves of its own to be judged by.
        moves = np.abs(wanted - first).max() or pushed
        scale = max(moves, level / 100) or 10 * scenario.noise or 1.0
        bound = bound or RUNAWAY * max(level, pushed, scale)
        counts.append([steps_of(scenario, dt), min(whole, longest), scenario.ramps])
        numbers.append([fraction, bound, scale, scenario.noise, first])
        signals.append([wanted, loads, noise])
    return Runs(
        float(dt),
        np.array(counts, dtype=np.int64),
        np.array(numbers, dtype=np.float64),
        np.array(signals, dtype=np.float64),
        np.array(matrices) if matrices else np.zeros((0, 1, 2)),
        machine_of(equations),
    )


def _load_gain(model: LinearModel | None, dt: float, duration: float) -> float:
    """About how far a load of 1 would move the output within ``duration``, with no controller."""
    frequencies = np.geomspace(np.pi / duration, 1 / dt, 12)
    with suppress(np.linalg.LinAlgError):  # An undamped plant may resonate at one of them.
        if model and (gain := np.abs(model.response(frequencies)).max()):
            return float(gain)
    return 1.0


def _profile(profile: Sequence[tuple[float, float]], dt: float, steps: int, ramps: bool) -> Array:
    times, values = np.array([(0.0, 0.0), *profile]).T
    now = np.arange(steps) * dt
    if ramps and profile:
        start = 0 if times[1] > 0 else 1
        return np.asarray(np.interp(now, times[start:], values[start:]))
    return np.asarray(values[np.searchsorted(times, now + 1e-6 * dt, side="right") - 1])
