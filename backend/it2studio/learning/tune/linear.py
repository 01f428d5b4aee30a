"""One target's consequents: the parameters on which its output depends linearly."""

import numpy as np

from it2studio.design.methods import method_named
from it2studio.engine import System
from it2studio.engine.layout import ABSENT, HIGH, LOW
from it2studio.engine.packing import refresh
from it2studio.learning.parameters import Array
from it2studio.learning.ridge import Ridge
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.space import ParameterSpace

DIFFERENCE = 1e-5  # In deviations of the target.


class LinearPart:
    """``indices`` are its places in the space's vector. ``target`` numbers it among the rows'
    targets, and ``output`` among the design's outputs."""

    ridge: Ridge

    def __init__(
        self, space: ParameterSpace, name: str, rows: Rows, target: int, output: int
    ) -> None:
        self.target, self.output = target, output
        own = [
            (number, place[1], slot.term)
            for number, (place, slot) in enumerate(space.slots)
            if slot.term is not None and place[-1] == name
        ]
        self.indices, self._rules, self._terms = np.array(own, dtype=np.intp).reshape(-1, 3).T
        self._pivot, self._spreads = rows.x.mean(axis=0), deviation(rows.x)
        y = rows.ys[:, target]
        self.unit = float(deviation(y))
        self._scales = self.unit / np.append(1.0, self._spreads)[self._terms]
        self._offsets = np.where(self._terms == 0, y.mean(), 0.0)

    def regularise(self, strengths: Array) -> None:
        self.ridge = Ridge(self._terms, strengths)
        self._matrix = self.ridge.penalty()

    def penalty(self, vector: Array) -> float:
        coefficients = self.coefficients(vector)
        return float(coefficients @ self._matrix @ coefficients)

    def coefficients(self, vector: Array) -> Array:
        """Its parameters, standardised."""
        return (vector[self.indices] - self._offsets) / self._scales

    def with_coefficients(self, vector: Array, coefficients: Array) -> Array:
        changed = vector.copy()
        changed[self.indices] = self._offsets + self._scales * coefficients
        return changed

    def basis(self, system: System, x: Array) -> Array:
        """How each row's output, in deviations, changes with each of the ``coefficients``."""
        limits = system.packed.inputs
        scaled = (x.clip(limits[:, LOW], limits[:, HIGH]) - self._pivot) / self._spreads
        terms = np.vstack([np.ones(len(x)), scaled.T])
        basis: Array = self._weights(system, x)[self._rules] * terms[self._terms]
        return basis.T

    def _weights(self, system: System, x: Array) -> Array:
        """[rule, row]: each rule's share in the output."""
        packed, method = system.packed, method_named(system.outline.inference.method)
        if method.averages and not (method.joins_sets or method.mixes_bounds):
            lower, upper = system.firing(x).T
            firing: Array = (lower + upper) * (packed.terms[self.output] != ABSENT)[:, None]
            total = firing.sum(axis=0)
            if (method.by_mean_firing or np.array_equal(lower, upper)) and total.min() > 1e-200:
                return np.ascontiguousarray(firing / total)
        # Every method is linear in the consequents for a little way, so a finite difference tells.
        weights, before = np.zeros((len(packed.weights), len(x))), system.evaluate(x)
        table, step = packed.consequents[self.output], DIFFERENCE * self.unit
        for rule in np.unique(self._rules):
            kept = table[rule].copy()
            table[rule, :, 0] += step
            refresh(packed)
            weights[rule] = (system.evaluate(x) - before)[:, self.output] / step
            table[rule] = kept
        refresh(packed)
        return np.nan_to_num(weights, copy=False)
