"""The weighted cost of a controller over some scenarios."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from it2studio.control.kernels import layout
from it2studio.control.kernels.layout import Controller
from it2studio.control.runs import prepare
from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import run
from it2studio.design.control import ControlSetup, Scenario
from it2studio.engine import System

# A broken limit multiplies a scenario's cost: by these for each point, or share, beyond it.
OVERSHOOT_PRICE, EFFORT_PRICE = 1.0, 50.0
# Without a price for any breach at all, a slight one can pay for itself.
BREACH_PRICE = 0.1
UNSTABLE_PRICE = 10.0


class Cost:
    """The sum of weight x criterion, raised for broken limits, instability and unanswered steps."""

    def __init__(
        self, setup: ControlSetup, scenarios: Sequence[Scenario], settings: TuneSettings
    ) -> None:
        self.settings, self.runs = settings, prepare(setup, scenarios)
        self.weights = np.array([scenario.weight for scenario in scenarios])
        self.column = layout.METRICS.index(settings.criterion)

    def __call__(self, system: System, controller: Controller) -> float:
        _, events, metrics = run(system, controller, self.runs)
        unanswered = events[:, layout.UNANSWERED] > 0
        prices = 1 + UNSTABLE_PRICE * (metrics[:, layout.UNSTABLE] + unanswered)
        if (limit := self.settings.overshoot) is not None:
            prices += _fine(metrics[:, layout.OVERSHOOT] - limit, OVERSHOOT_PRICE)
        if (limit := self.settings.effort) is not None:
            prices += _fine(metrics[:, layout.EFFORT] / limit - 1, EFFORT_PRICE)
        return float(self.weights @ (prices * metrics[:, self.column]))


def _fine(excess: NDArray[np.float64], price: float) -> NDArray[np.float64]:
    return np.where(excess > 0, BREACH_PRICE + price * excess, 0)
