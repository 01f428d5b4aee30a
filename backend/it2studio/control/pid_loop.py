"""The timing, limits, scenarios and PID of a new loop, found by trying them on the plant."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from it2studio import budget
from it2studio.control.cost import Cost, is_tuned_on
from it2studio.control.gains import Gains
from it2studio.control.kernels import layout
from it2studio.control.kernels.integration import STEPS_PER_SAMPLE
from it2studio.control.machine import seconds_per_step
from it2studio.control.perturbations import Task, rounded
from it2studio.control.pid_starts import pid_starts
from it2studio.control.runs import prepare
from it2studio.control.settings import TuneSettings
from it2studio.control.simplex import GainSearch
from it2studio.control.simulation import controller_of, run
from it2studio.design.control import ControlSetup, Pid
from it2studio.design.loop import Loop
from it2studio.engine import System
from it2studio.errors import InputError

# Samples in the plant's own time, and in a scenario. Each pair is tried if the last did not work.
TIMINGS = ((40, 400), (40, 1600), (40, 6400), (160, 6400), (4, 3200))
FEWEST_STEPS, MOST_STEPS = 200, 6400
# By how much the scenarios change the plant. One that is hard to hold gets less.
SPREADS = (0.25, 0.1, 0.03)
# The limits, in multiples of the control signal that the step takes. At a limit, an unstable plant
# is soon lost.
HEADROOM, UNSTABLE_HEADROOM = 5, 25
FILTER_SAMPLES = 2  # The time constant of the filter on the rate.
SETTLED = 0.02
# The share of a scenario within which the loop settles. A load comes half-way.
SETTLING_SHARE = 0.4
CANDIDATES = 300


@dataclass(frozen=True)
class PidLoop:
    """A ``setup`` whose PID has these ``gains``, and holds a plant that is off by ``spread``."""

    setup: ControlSetup
    gains: Gains
    spread: float
    settling_steps: float


def pid_loop(
    system: System, task: Task, bias: float, limits: tuple[float, float] | None
) -> PidLoop | None:
    """None if no PID that was tried settles. The ``system`` only fills the kernel's argument."""
    if limits is None:
        low, high = sorted((bias, task.model.rest_input))
        headroom = UNSTABLE_HEADROOM if task.scales.unstable else HEADROOM
        room = headroom * task.step * task.scales.control
        limits = rounded(low - room), rounded(high + room)

    for dt, steps in _timings(task):
        corner = rounded(1 / (FILTER_SAMPLES * dt))
        loop = Loop(sample_time=dt, derivative_filter=corner, limits=limits, bias=bias)
        if not (found := _most_robust(system, task, loop, steps)):
            continue
        enough = FEWEST_STEPS
        while enough < MOST_STEPS and SETTLING_SHARE * enough < found.settling_steps:
            enough *= 2
        scenarios = task.scenarios(dt, enough, found.spread)
        setup = found.setup.model_copy(update={"scenarios": scenarios})
        return PidLoop(setup, found.gains, found.spread, found.settling_steps)
    return None


def settling_steps(system: System, setup: ControlSetup, step: float, pid: Pid | None) -> float:
    """The most samples that the output takes to come within 2% of ``step`` for good, after the last
    change of any scenario without noise. Infinite if it never does, or if any is unstable."""
    runs = prepare(setup, setup.scenarios)
    trace, _, metrics = run(system, controller_of(setup.loop, system.outline, pid), runs)
    if metrics[:, layout.UNSTABLE].any():
        return math.inf
    most = 0
    for scenario, signals, output in zip(
        setup.scenarios, runs.signals, trace[:, layout.OUTPUT], strict=True
    ):
        off = np.flatnonzero(np.abs(signals[layout.SET_POINT] - output) > SETTLED * step)
        if scenario.noise or not len(off):
            continue
        if off[-1] > 0.9 * len(output):
            return math.inf
        most = max(most, off[-1] - np.argmax(signals[layout.LOAD] != 0))
    return float(most)


def _timings(task: Task) -> list[tuple[float, int]]:
    """The sample times and numbers of steps to try. Raises ``InputError`` if there is none."""
    timings = [(task.scales.time / samples, steps) for samples, steps in TIMINGS]
    if own := task.model.sample_time:
        timings = [(own * max(round(dt / own), 1), steps) for dt, steps in timings]
    if seconds_per_step(task.plant, 1):  # Equations may take only so many steps in a sample.
        fastest = float(np.abs(task.model.poles()).max(initial=0.0))
        timings = [(dt, steps) for dt, steps in timings if fastest * dt <= 2 * STEPS_PER_SAMPLE]
    if not timings:
        message = "The equations are too stiff for a sample time that suits their slowest motion."
        raise InputError.at("plant", f"{message} Replace the fastest state by its steady value.")
    return [(rounded(dt), steps) for dt, steps in dict.fromkeys(timings)]


def _most_robust(system: System, task: Task, loop: Loop, steps: int) -> PidLoop | None:
    """The PID for the widest spread that one holds, or None if this timing does not suit."""
    attempt, in_time = partial(_tuned, system, task, loop, steps), SETTLING_SHARE * steps
    if steps == TIMINGS[0][1]:  # Most plants are easy, and get one short try.
        easy = attempt(SPREADS[0])
        return easy if easy.settling_steps <= in_time else None
    if (nominal := attempt(0.0)).settling_steps > in_time:
        return None
    return next((each for each in map(attempt, SPREADS) if each.settling_steps < math.inf), nominal)


def _tuned(system: System, task: Task, loop: Loop, steps: int, spread: float) -> PidLoop:
    scenarios = task.scenarios(loop.sample_time, steps, spread)
    setup = ControlSetup(plant=task.plant, loop=loop, scenarios=scenarios)
    cost = Cost(setup, list(filter(is_tuned_on, scenarios)), TuneSettings())
    search, starts = GainSearch(partial(cost.of_pid, system)), pid_starts(cost)
    budget.spend((sum(map(len, starts)) + CANDIDATES) * cost.seconds())
    search.run(starts, 2, CANDIDATES)
    pid = Pid(**{term: rounded(gain, 4) for term, gain in search.best.values.items()})
    setup = setup.model_copy(update={"pid": pid})
    return PidLoop(setup, search.best, spread, settling_steps(system, setup, task.step, pid))
