"""The tuning objective: the error on the tuning rows, plus penalties that prevent overfitting."""

import math
from dataclasses import dataclass, field

import numpy as np

from it2studio.design import Design
from it2studio.engine import System
from it2studio.learning.parameters import Array
from it2studio.learning.ridge import Ridge
from it2studio.learning.rows import Rows
from it2studio.learning.space import ParameterSpace
from it2studio.learning.tune.linear import LinearPart

UNANSWERED = 3.0  # The error, in deviations of the target, charged where no rule fires.
UNDEFINED = 1e6  # And where a formula is undefined, so that no fit elsewhere can pay for it.
FOOTPRINT_FREEDOM = 0.5


@dataclass(frozen=True)
class Penalties:
    """How much to charge for what. All steps of a fit share one, so that their costs compare.

    ``strengths`` are each target's ridge's, and are multiplied by ``regularisation``. A set that
    moves from its anchor by ``freedom`` times its scale costs one typical squared error, ``noise``.
    """

    freedom: float
    regularisation: float = 1.0
    noise: float = 1.0
    strengths: list[list[float]] = field(default_factory=list)
    anchors: dict[str, list[float]] = field(default_factory=dict)


@dataclass(frozen=True)
class Aim:
    """Which output stands for each target, and what must not move."""

    outputs: tuple[int, ...] = (0,)
    locks: tuple[str, ...] = ()


class Objective:
    """The penalised RMSE of each vector of a design's space, in the first target's unit.

    ``parts`` holds each target's consequents, and ``nonlinear`` numbers all other parameters.
    The rows have no missing cells: they are filled as the design would fill them.
    """

    def __init__(
        self, design: Design, type2: bool, rows: Rows, aim: Aim, penalties: Penalties
    ) -> None:
        self.rows, self._outputs = rows, list(aim.outputs)
        self.space = ParameterSpace(design, type2, aim.locks, pivot=rows.x.mean(axis=0))
        self.parts = [
            LinearPart(self.space, design.outputs[output].name, rows, target, output)
            for target, output in enumerate(aim.outputs)
        ]
        self._units = np.array([[part.unit] for part in self.parts])
        self.unit = self.parts[0].unit
        slots = [slot for _, slot in self.space.slots]
        self.nonlinear = np.flatnonzero([slot.term is None for slot in slots])
        self.coefficient_count = len(slots) - len(self.nonlinear)
        self.is_footprint = np.array([slots[n].footprint for n in self.nonlinear], dtype=bool)
        own = {self.space.parameters[n].name: slots[n] for n in self.nonlinear}
        self.anchors = {
            name: penalties.anchors.get(name, [slot.start, slot.scale])
            for name, slot in own.items()
        }
        self.anchor, self.scale = np.reshape(list(self.anchors.values()), (-1, 2)).T
        self.charge(penalties)

    def charge(self, penalties: Penalties) -> None:
        """Use these penalties from now on."""
        self.penalties = penalties
        first = [Ridge.first_strengths(len(self.rows.inputs)).tolist()] * len(self.parts)
        for part, strengths in zip(self.parts, penalties.strengths or first, strict=True):
            part.regularise(penalties.regularisation * np.array(strengths))
        freedom = np.where(self.is_footprint, FOOTPRINT_FREEDOM, penalties.freedom)
        self.stiffness = penalties.noise / (freedom * self.scale) ** 2

    def __call__(self, system: System, vector: Array) -> float:
        return self.cost(self.errors(system, self.rows), vector)

    def cost(self, errors: Array, vector: Array) -> float:
        moves = vector[self.nonlinear] - self.anchor
        penalty = sum(part.penalty(vector) for part in self.parts) + self.stiffness @ moves**2
        return self.unit * math.sqrt((np.vdot(errors, errors) + max(penalty, 0.0)) / errors.size)

    def errors(self, system: System, rows: Rows) -> Array:
        """[target, row]: the target minus the output, in deviations of the target."""
        errors: Array = (rows.ys.T - system.evaluate(rows.x).T[self._outputs]) / self._units
        if (is_empty := np.isnan(errors)).any():
            errors[is_empty] = UNANSWERED
            if len(system.packed.formulas):
                errors[system.infer(rows.x).undefined.T[self._outputs]] = UNDEFINED
        return errors
