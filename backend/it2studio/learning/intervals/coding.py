"""From a type-1 design and its errors to the pinball problem, and from a solution to a band."""

import numpy as np

from it2studio.design import Design, Line, parse_design
from it2studio.learning.intervals.band import Band
from it2studio.learning.intervals.errors import Errors
from it2studio.learning.intervals.pinball import Problem, Shape
from it2studio.learning.parameters import Array
from it2studio.learning.space import ParameterSpace
from it2studio.learning.space.slots import item_at
from it2studio.learning.tune.objective import Aim

# A footprint is minus the logarithm of a set's lower height. Its effect is measured at the first.
TRIAL_FOOTPRINT, MOST_FOOTPRINT = 0.3, 0.7


class Coding:
    """The upper functions stay the type-1's sets, and only the lower heights move."""

    def __init__(self, design: Design, errors: Errors, aim: Aim, coverage: float) -> None:
        self._design, self._outputs, self._units = design, list(aim.outputs), errors.units
        x, names = errors.rows.x, [design.outputs[output].name for output in aim.outputs]
        self._sets = [
            place
            for place, slot in ParameterSpace(design, True, aim.locks).slots
            if place[0] == "inputs" and slot.key == "lower_height" and slot.start == 1
        ]
        widening, shifting = self._effects(x)
        # In these units every footprint widens the average row alike.
        self._scales = np.maximum(widening.mean(axis=(0, 1)), 1e-6)

        # Only lines can tilt, and only along an input that ends, or their ends would cross.
        given = [rule.consequents.get(name) for rule in design.rules for name in names]
        are_lines = all(isinstance(each, Line | None) for each in given)
        self._tilting = np.flatnonzero(
            [are_lines and v.out_of_range == "clamp" and not v.categories for v in design.inputs]
        )
        self._lows, highs = np.array([each.range for each in design.inputs])[self._tilting].T
        self._spans = highs - self._lows
        rising = ((x[:, self._tilting] - self._lows) / self._spans).clip(0, 1)

        gives = np.array([[name in rule.consequents for rule in design.rules] for name in names])
        firing = (design.firing(x).mean(axis=2) + 1e-300) * gives[:, None]
        self.problem = Problem(
            coverage,
            errors.scaled,
            firing / firing.sum(axis=2, keepdims=True),
            np.hstack([rising, 1 - rising]),
            widening / self._scales,
            shifting / self._scales,
            MOST_FOOTPRINT * self._scales,
        )

    def _effects(self, x: Array) -> Array:
        """[half-width or midpoint, target, row, set]: the change for a unit of each footprint."""
        trials = TRIAL_FOOTPRINT * np.eye(1 + len(self._sets))[:, 1:]
        found = (self._with_footprints(trial).infer(x) for trial in trials)
        values = np.array([[(each.right - each.left) / 2, each.outputs] for each in found])
        changes = (values[1:] - values[0])[..., self._outputs] / self._units / TRIAL_FOOTPRINT
        return np.ascontiguousarray(np.nan_to_num(changes).transpose(1, 3, 2, 0))

    def _with_footprints(self, footprints: Array) -> Design:
        data = self._design.model_copy(update={"rules": ()}).to_dict()  # Rules are slow to parse.
        for place, height in zip(self._sets, np.exp(-footprints).round(3).tolist(), strict=True):
            if height < 1:
                item_at(data, place)["lower_height"] = height
        return parse_design(data).model_copy(update={"rules": self._design.rules})

    def band(self, shape: Shape) -> Band:
        rising, falling = np.split(shape.tilts, 2, axis=1)
        slopes = (rising - falling) / self._spans
        lines = np.zeros((len(self._outputs), 1 + len(self._design.inputs)))
        lines[:, 0] = 1 + falling.sum(axis=1) - slopes @ self._lows
        lines[:, 1 + self._tilting] = slopes
        spreads = (self._units[:, None] * shape.spreads)[..., None] * lines[:, None]
        return Band(self._with_footprints(shape.footprints / self._scales), self._outputs, spreads)
