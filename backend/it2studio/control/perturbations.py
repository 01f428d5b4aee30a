"""Scenarios for a new loop: a step, a load, and the plant a little other than it was given."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from it2studio.control.linear import LinearModel, linear_model
from it2studio.control.scales import Scales
from it2studio.design.control import Scenario, changed
from it2studio.design.plants import AnyPlant, Role
from it2studio.errors import InputError

LOAD = 0.25  # Of the control signal that the step takes.
NOISE = 0.002  # Of the step.
MOST_PERTURBED = 12
_NUDGE = 1e-3


def rounded(value: float, digits: int = 12) -> float:
    """A loop's numbers keep 12 digits. With fewer, a search would go another way in other units."""
    return float(f"{value:.{digits}g}")


@dataclass(frozen=True)
class Task:
    """A plant that is to go from its ``start`` to the ``set_point``, where it is like ``model``."""

    plant: AnyPlant
    start: float
    set_point: float
    model: LinearModel
    scales: Scales

    @property
    def step(self) -> float:
        """The size of the move. A plant that starts at its set point still has loads to reject."""
        return abs(self.set_point - self.start) or abs(self.set_point) or 1.0

    def scenarios(self, sample_time: float, steps: int, spread: float) -> tuple[Scenario, ...]:
        """Those to tune on, then the unseen ones. ``spread`` is the share by which the plant's
        gain and delay change, and at 0 the plant is always as given."""
        duration = rounded(steps * sample_time)
        onwards = math.copysign(1.0, self.set_point - self.start) * self.scales.sign
        load = rounded(LOAD * self.step * self.scales.control * onwards)
        # Without a dead time of its own, a plant still gets some that a sample could hide.
        delay = spread * (self.model.dead_time + 5 * sample_time)

        def scenario(name: str, share: float = 1.0, /, **more: object) -> Scenario:
            # What is to be brought to 0, like a pole to upright, is never held anywhere else.
            level = self.set_point and rounded(self.start + share * (self.set_point - self.start))
            fields = {"name": name, "duration": duration, "set_points": [(0.0, level)]}
            return Scenario.model_validate(fields | more)

        def changing(shares: tuple[float, float], later: float = 0.0) -> dict[str, object]:
            return {"plant": self._changes(spread, shares), "delay": rounded(later * delay)}

        half = rounded(duration / 2)
        tuning = [scenario("step"), scenario("load", loads=[(half, -load)])]
        unseen = [
            scenario("noise and load", 0.8, loads=[(half, load)], noise=rounded(NOISE * self.step))
        ]
        if spread:
            tuning += [
                scenario("stronger and later", **changing((1, 1), 1)),
                scenario("weaker, half step", 0.5, **changing((-1, -1))),
            ]
            unseen += [
                scenario("other plant, small step", 0.3, **changing((1, -1), 0.5)),
                scenario("other plant, large step", 1.2, **changing((-1, 1), 1)),
            ]
        return (*tuning, *(each.model_copy(update={"role": "unseen"}) for each in unseen))

    def _changes(self, spread: float, shares: tuple[float, float]) -> dict[str, float]:
        """Coefficients that together change the plant's gain by up to ``spread``. They take the
        two ``shares`` in turn: 1 makes the plant stronger, and -1 weaker."""
        total = max(sum(map(abs, self._sensitivities.values())), 1.0)
        changes = {}
        for number, (name, sensitivity) in enumerate(self._sensitivities.items()):
            factor = (1 + spread) ** (shares[number % 2] * np.sign(sensitivity) / total)
            changes[name] = rounded(self.plant.value_of(name) * (1 + rounded(factor - 1, 2)))
        return changes

    @cached_property
    def _sensitivities(self) -> dict[str, float]:
        """How much each coefficient changes the response at the plant's own pace, as share for
        share, with the sign of its effect on the gain. The greatest come first."""
        omega, found = [1 / self.scales.time], {}
        before = self.model.response(omega)[0]
        for name in (each.name for each in self.plant.quantities(Role.COEFFICIENT)):
            try:
                nudged = changed(self.plant, {name: self.plant.value_of(name) * (1 + _NUDGE)})
                ratio = linear_model(nudged, self.set_point).response(omega)[0] / before
            except InputError:
                continue  # It is at the edge of what the plant allows.
            if (size := rounded(abs(ratio - 1) / _NUDGE, 2)) > _NUDGE:
                found[name] = size if abs(ratio) >= 1 else -size
        return dict(sorted(found.items(), key=lambda item: -abs(item[1]))[:MOST_PERTURBED])
