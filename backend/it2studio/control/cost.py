"""The weighted cost of a controller over some scenarios."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from it2studio.control.gains import Values
from it2studio.control.kernels import layout
from it2studio.control.linear import LinearModel
from it2studio.control.machine import seconds_per_step
from it2studio.control.perturbations import rounded
from it2studio.control.runs import prepare
from it2studio.control.scales import model_in, scales_of
from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import STEP_SECONDS, USUAL_STEPS_PER_SAMPLE, controller_of, run
from it2studio.design.control import ControlSetup, Pid, Scenario
from it2studio.design.loop import Loop
from it2studio.engine import System
from it2studio.engine.cost import seconds_per_point
from it2studio.engine.layout import Array

# A broken limit multiplies a scenario's cost: by these for each point, or share, beyond it.
OVERSHOOT_PRICE, EFFORT_PRICE = 1.0, 50.0
# Without a price for any breach at all, a slight one can pay for itself.
BREACH_PRICE = 0.1
UNSTABLE_PRICE = 10.0
# However late in a run it comes, an undefined formula must lose to any controller that works.
UNDEFINED_PRICE = 1e9
DIGITS = 7


def is_tuned_on(scenario: Scenario) -> bool:
    return scenario.role == "tuning" and scenario.weight > 0


class Cost:
    """The sum of weight x criterion, raised for broken limits, instability, unanswered steps and,
    on request, a restless control signal."""

    def __init__(
        self, setup: ControlSetup, scenarios: Sequence[Scenario], settings: TuneSettings
    ) -> None:
        self.setup = setup.model_copy(update={"scenarios": tuple(scenarios)})
        self.settings, self.runs = settings, prepare(setup, scenarios)
        self.weights = np.array([scenario.weight for scenario in scenarios])
        self.column = layout.METRICS.index(settings.criterion)

    @cached_property
    def model(self) -> LinearModel | None:
        """The plant's linear model in these scenarios, if it has one."""
        return model_in(self.setup)

    @cached_property
    def _needed_travel(self) -> Array:
        """For each scenario, the size of control signal that its moves take."""
        if self.model:
            return self.runs.numbers[:, layout.SCALE] * scales_of(self.model).control
        return np.full(len(self.weights), np.ptp(self.setup.loop.limits or (0.0, 1.0)))

    @cached_property
    def _unit(self) -> float:
        """What it would cost if each scenario's error stayed as large as its moves."""
        error = self.runs.numbers[:, layout.SCALE]
        time = np.array([scenario.duration for scenario in self.setup.scenarios])
        costs = {"iae": error * time, "ise": error**2 * time, "itae": error * time**2 / 2}
        return float(self.weights @ costs[self.settings.criterion])

    def __call__(self, system: System, loop: Loop, pid: Pid | None = None) -> float:
        """The cost of the system in this loop, or of the PID in its place."""
        trace, events, metrics = run(system, controller_of(loop, system.outline, pid), self.runs)
        unanswered = events[:, layout.UNANSWERED] > 0
        prices = 1 + UNSTABLE_PRICE * (metrics[:, layout.UNSTABLE] + unanswered)
        prices += UNDEFINED_PRICE * (events[:, layout.FAULT] == layout.UNDEFINED_RULE)
        if (limit := self.settings.overshoot) is not None:
            prices += _fine(metrics[:, layout.OVERSHOOT] - limit, OVERSHOOT_PRICE)
        if (limit := self.settings.effort) is not None:
            prices += _fine(metrics[:, layout.EFFORT] / limit - 1, EFFORT_PRICE)
        if self.settings.activity:
            travel = np.abs(np.diff(trace[:, layout.CONTROL], prepend=loop.bias)).sum(axis=1)
            prices += self.settings.activity * travel / self._needed_travel
        cost = float(self.weights @ (prices * metrics[:, self.column]))
        return math.inf if math.isnan(cost) else cost

    def seconds(self, system: System | None = None) -> float:
        """A forecast of one call's time with this system, or else with a PID."""
        runs, _, steps = self.runs.signals.shape
        step = STEP_SECONDS + USUAL_STEPS_PER_SAMPLE * seconds_per_step(self.setup.plant, runs)
        return float(runs * steps * (step + (seconds_per_point(system, runs) if system else 0.0)))

    def rounded(self, system: System, loop: Loop, pid: Pid | None = None) -> float:
        """The cost as a search compares it: to the same few digits in any units.

        Many gains make one controller, as where the surface is a plane. Their costs must tie, or
        rounding would choose among them, and send the search another way in other units.
        """
        return self._unit * rounded(self(system, loop, pid) / self._unit, DIGITS)

    def of_pid(self, system: System, gains: Values) -> float:
        """The rounded cost of the PID with these gains."""
        return self.rounded(system, self.setup.loop, Pid(**gains))


def _fine(excess: Array, price: float) -> Array:
    return np.where(excess > 0, BREACH_PRICE + price * excess, 0)
