"""The bands around a type-1 design, and the choice among them by cross-validation."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from it2studio.design import Design
from it2studio.learning import split
from it2studio.learning.intervals.band import Band
from it2studio.learning.intervals.coding import Coding
from it2studio.learning.intervals.dividing import divided
from it2studio.learning.intervals.errors import Errors, left_out_errors
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.settings import FitSettings
from it2studio.learning.tune.objective import Aim

PENALTIES = (24.0, 4.0, 0.5)
# A gain counts beyond this share of the constant band's score, and of its own standard error.
LEAST_GAIN, LEAST_CERTAINTY = 0.005, 0.5


@dataclass(frozen=True)
class Choice:
    """Without a ``penalty`` the band is constant. ``validated`` is false if time ran out first."""

    penalty: float | None = None
    validated: bool = True


@dataclass(frozen=True)
class Bands:
    """``design`` has learnt from ``rows``. If it ``is_given``, it keeps its number of rules."""

    design: Design
    rows: Rows
    aim: Aim
    settings: FitSettings
    coverage: float
    is_given: bool

    def band(self, penalty: float | None) -> Band:
        """The band that is trained under that penalty, or the constant one."""
        if penalty is None:
            return Band.constant(self.design, list(self.aim.outputs), deviation(self.rows.ys))
        return self._coding.band(self._coding.problem.solved(penalty))

    def choice(self, stop: Callable[[], bool]) -> Choice:
        """The penalty with the best score out of fold, if that beats the constant band's."""
        if stop():
            return Choice(validated=False)
        problem, rows = self._coding.problem, self._errors.rows
        numbered = replace(rows, lines=np.arange(len(rows)))
        constant, outcomes = [], []
        for training, held in split.folds(numbered, self.settings.seed):
            known, unseen = problem.take(training.lines), problem.take(held.lines)
            outcomes.append([unseen.outcome(known.solved(penalty)) for penalty in PENALTIES])
            constant.append(unseen.errors)
            if stop():
                break
        if not outcomes:
            return Choice(validated=False)
        errors = np.hstack(constant)
        plain = _scores(np.ones_like(errors), errors, self.coverage)
        gains = [
            plain - _scores(widths, found, self.coverage)
            for widths, found in np.concatenate(outcomes, axis=-1)
        ]
        best = int(np.argmax([gain.mean() for gain in gains]))
        doubt = gains[best].std() / math.sqrt(len(plain))
        pays = gains[best].mean() > max(LEAST_GAIN * plain.mean(), LEAST_CERTAINTY * doubt)
        return Choice(PENALTIES[best] if pays else None)

    @cached_property
    def _errors(self) -> Errors:
        return left_out_errors(self.design, self.rows, self.aim, self.settings.seed)

    @cached_property
    def _coding(self) -> Coding:
        design = self.design if self.is_given else divided(self.design, self._errors, self.settings)
        return Coding(design, self._errors, self.aim, self.coverage)


def _scores(half_widths: Array, errors: Array, coverage: float) -> Array:
    """Each row's pinball loss once the band has the coverage, plus its squared error."""
    misses = np.abs(errors)
    half = half_widths * np.quantile(misses / half_widths, coverage, axis=1, keepdims=True)
    pinball = half + np.maximum(misses - half, 0) / (1 - coverage)
    return np.asarray((pinball + errors**2).mean(axis=0))
