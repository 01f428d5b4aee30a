"""The tuning objective: the error on the tuning rows, plus penalties that prevent overfitting."""

import math
from dataclasses import dataclass, field

import numpy as np

from it2studio.design import Design
from it2studio.design.methods import method_named
from it2studio.engine import System
from it2studio.engine.layout import ABSENT, HIGH, LOW
from it2studio.engine.packing import refresh
from it2studio.learning.parameters import Array
from it2studio.learning.ridge import Ridge
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.space import ParameterSpace

UNANSWERED = 3.0  # The error, in deviations of the target, charged where no rule fires.
FOOTPRINT_FREEDOM = 0.5


@dataclass(frozen=True)
class Penalties:
    """How much to charge for what. All steps of a fit share one, so that their costs compare.

    ``strengths`` are the ridge's and are multiplied by ``regularisation``. A set that moves
    from its anchor by ``freedom`` times its scale costs one typical squared error, ``noise``.
    """

    freedom: float
    regularisation: float = 1.0
    noise: float = 1.0
    strengths: list[float] = field(default_factory=list)
    anchors: dict[str, list[float]] = field(default_factory=dict)


@dataclass(frozen=True)
class Aim:
    """Which output is fitted, and what must not move."""

    output: int = 0
    locks: tuple[str, ...] = ()


class Objective:
    """The penalised RMSE of each vector of a design's space, in the target's unit.

    ``linear`` numbers the consequents' values and slopes, and ``nonlinear`` all other parameters.
    """

    def __init__(
        self, design: Design, type2: bool, rows: Rows, aim: Aim, penalties: Penalties
    ) -> None:
        self.rows, self.output = rows, aim.output
        self.pivot, self._spreads = rows.x.mean(axis=0), deviation(rows.x)
        self.unit = float(deviation(rows.y))
        self.space = ParameterSpace(design, type2, aim.locks, pivot=self.pivot)
        slots = self.space.slots
        is_linear = np.array([slot.term is not None for _, slot in slots], dtype=bool)
        self.linear, self.nonlinear = np.flatnonzero(is_linear), np.flatnonzero(~is_linear)
        self._rules = np.array([slots[n][0][1] for n in self.linear], dtype=np.intp)
        self._terms = np.array([slots[n][1].term for n in self.linear], dtype=np.intp)
        self._scales = self.unit / np.append(1.0, self._spreads)[self._terms]
        self._offsets = np.where(self._terms == 0, rows.y.mean(), 0.0)
        self.is_footprint = np.array([slots[n][1].footprint for n in self.nonlinear], dtype=bool)
        own = {self.space.parameters[n].name: slots[n][1] for n in self.nonlinear}
        self.anchors = {
            name: penalties.anchors.get(name, [slot.start, slot.scale])
            for name, slot in own.items()
        }
        self.anchor, self.scale = np.reshape(list(self.anchors.values()), (-1, 2)).T
        self.charge(penalties)

    def charge(self, penalties: Penalties) -> None:
        """Use these penalties from now on."""
        self.penalties = penalties
        strengths = penalties.strengths or Ridge.first_strengths(len(self.pivot))
        self.ridge = Ridge(self._terms, penalties.regularisation * np.array(strengths))
        self._matrix = self.ridge.penalty()
        freedom = np.where(self.is_footprint, FOOTPRINT_FREEDOM, penalties.freedom)
        self.stiffness = penalties.noise / (freedom * self.scale) ** 2

    def __call__(self, system: System, vector: Array) -> float:
        return self.cost(self.errors(system, self.rows), vector)

    def cost(self, errors: Array, vector: Array) -> float:
        coefficients, moves = self.coefficients(vector), vector[self.nonlinear] - self.anchor
        penalty = coefficients @ self._matrix @ coefficients + self.stiffness @ moves**2
        return self.unit * math.sqrt((errors @ errors + max(penalty, 0.0)) / len(errors))

    def errors(self, system: System, rows: Rows) -> Array:
        """Target minus output, in deviations of the target."""
        errors: Array = (rows.y - system.evaluate(rows.x)[:, self.output]) / self.unit
        errors[np.isnan(errors)] = UNANSWERED
        return errors

    def coefficients(self, vector: Array) -> Array:
        """The linear parameters, standardised."""
        return (vector[self.linear] - self._offsets) / self._scales

    def with_coefficients(self, vector: Array, coefficients: Array) -> Array:
        changed = vector.copy()
        changed[self.linear] = self._offsets + self._scales * coefficients
        return changed

    def basis(self, system: System, rows: Rows) -> Array:
        """How each row's output changes with each of the ``coefficients``."""
        limits = system.packed.inputs
        x = (rows.x.clip(limits[:, LOW], limits[:, HIGH]) - self.pivot) / self._spreads
        terms = np.vstack([np.ones(len(x)), x.T])
        basis: Array = self._weights(system, rows)[self._rules] * terms[self._terms]
        return basis.T

    def _weights(self, system: System, rows: Rows) -> Array:
        """[rule, row]: each rule's share in the output."""
        packed, method = system.packed, method_named(system.outline.inference.method)
        if method.averages and not (method.joins_sets or method.mixes_bounds):
            lower, upper = system.firing(rows.x).T
            firing: Array = (lower + upper) * (packed.terms[self.output] != ABSENT)[:, None]
            total = firing.sum(axis=0)
            if (method.by_mean_firing or np.array_equal(lower, upper)) and total.min() > 1e-200:
                return np.ascontiguousarray(firing / total)
        # Every method is linear in the consequents for a little way, so nudging each one tells.
        weights, before = np.zeros((len(packed.weights), len(rows))), self.errors(system, rows)
        table, nudge = packed.consequents[self.output], 1e-5
        for rule in np.unique(self._rules):
            kept = table[rule].copy()
            table[rule, :, 0] += nudge * self.unit
            refresh(packed)
            weights[rule] = (before - self.errors(system, rows)) / nudge
            table[rule] = kept
        refresh(packed)
        return weights
