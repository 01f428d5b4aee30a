"""Gains as parameters of a search. They span decades, and may have either sign."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from it2studio.control.simulation import setup_of
from it2studio.design import Design, parse_design
from it2studio.design.control import ControlSetup
from it2studio.design.loop import Loop
from it2studio.design.plants import LARGEST
from it2studio.learning.parameters import Array, Parameter

Values = Mapping[str, float]

# How far one step of evolution may move a gain: about this power of e. The next goes on from there.
REACH = 1.5
_LONGEST = 200.0  # sinh of this is far past any gain, and still finite.


@dataclass(frozen=True)
class Gains:
    """gain = unit sinh(t): logarithmic for gains above their unit, yet able to pass through 0.

    Units come from the plant, so a search moves the same t whatever the plant's gain and speed.
    """

    values: Values
    units: Values

    @property
    def vector(self) -> Array:
        return np.arcsinh([self.values[name] / unit for name, unit in self.units.items()])

    @property
    def parameters(self) -> list[Parameter]:
        pairs = zip(self.units, self.vector.tolist(), strict=True)
        return [Parameter(name, t, t - REACH, t + REACH) for name, t in pairs]

    def at(self, vector: Array) -> "Gains":
        """The gains that the last numbers of ``vector`` stand for. One without a unit stays."""
        last = vector[len(vector) - len(self.units) :].clip(-_LONGEST, _LONGEST).tolist()
        pairs = zip(self.units.items(), last, strict=True)
        moved = {name: held(unit * math.sinh(t)) for (name, unit), t in pairs}
        return Gains({**self.values, **moved}, self.units)


def held(gain: float) -> float:
    """The nearest number that a design file can hold."""
    return max(-LARGEST, min(gain, LARGEST))


def with_gains(loop: Loop, values: Values) -> Loop:
    """The loop with these gains. A scheduled gain's numbers are named as in "integral.base"."""
    update: dict[str, object] = {name: value for name, value in values.items() if "." not in name}
    if loop.schedule:
        terms = {}
        for term, gain in loop.schedule:
            own = {key: values[f"{term}.{key}"] for key, _ in gain if f"{term}.{key}" in values}
            terms[term] = gain.model_copy(update=own)
        update["schedule"] = loop.schedule.model_copy(update=terms)
    return loop.model_copy(update=update)


def with_setup(design: Design, **parts: object) -> Design:
    """The design with these parts of its ``control``, such as its ``loop`` or its ``pid``."""
    return in_loop(design, setup_of(design).model_copy(update=parts))


def in_loop(design: Design, setup: ControlSetup) -> Design:
    return parse_design(design.model_copy(update={"control": setup}).to_dict())
