"""The engine's answers at a few points, which exported code checks itself against."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from it2studio.design.categories import UNSEEN
from it2studio.design.methods import method_named
from it2studio.engine import System
from it2studio.engine.classes import NO_CLASS, standing

_POINTS = 12


@dataclass(frozen=True, eq=False)
class SelfTest:
    inputs: NDArray[np.float64]
    outputs: NDArray[np.float64]
    tolerances: NDArray[np.float64]
    decisions: list[tuple[list[float], int, bool]]
    """For a classifier: a point, its class's position or NO_CLASS, and whether it is undecided."""


def self_test(system: System, single_precision: bool = False) -> SelfTest:
    design = system.design
    low, high = np.transpose([variable.range for variable in design.inputs])
    trials = np.random.default_rng(0).uniform(low, high, (10 * _POINTS, len(low)))
    for values, variable in zip(trials.T, design.inputs, strict=True):
        if variable.categories:
            values[:] = (values / variable.range[1] * len(variable.categories)) // 1
    if single_precision:
        trials = trials.astype(np.float32).astype(np.float64)
    # Points with outputs come first; the last is in a gap or undefined, if the trials found one.
    found = system.infer(trials)
    order = np.argsort((found.no_rule_fired | found.undefined).sum(axis=1), kind="stable")
    inputs = trials[[*order[: _POINTS - 1], order[-1]]]
    # Two more check what becomes of missing values and of unseen categories.
    missing = [each.missing_as is not None for each in design.inputs]
    unseen = [each.categories is not None for each in design.inputs]
    for columns, value in ((missing, np.nan), (unseen, UNSEEN)):
        if any(columns):
            inputs = np.vstack([inputs, np.where(columns, value, inputs[0])])
    outputs = system.evaluate(inputs)

    share = 1e-6 if any(variable.noise_sigma for variable in design.inputs) else 1e-9
    if single_precision:
        # Where one sample is chosen, rounding may choose its neighbour.
        chooses = method_named(design.inference.method).picks_sample
        share = 1e-4 + chooses / (design.inference.samples - 1)
    spans = [np.ptp(output.range) for output in design.outputs]
    rounding = (1e-5 if single_precision else 1e-12) * np.nan_to_num(abs(outputs)).max(axis=0)
    tolerances = share * np.array(spans) + rounding
    decisions = _decisions(system, trials, 2 * tolerances.max()) if design.classifier else []
    return SelfTest(inputs, outputs, tolerances, decisions)


def _decisions(
    system: System, trials: NDArray[np.float64], tolerance: float
) -> list[tuple[list[float], int, bool]]:
    """A point for each different outcome, among those that rounding cannot change."""
    result = system.infer(trials)
    winners, margin, clearance = standing(result.outputs, result.left, result.right)
    is_clear = (np.minimum(margin, abs(clearance)) > tolerance) | (winners == NO_CLASS)
    outcomes = {
        (int(winners[row]), bool(clearance[row] < 0)): trials[row].tolist()
        for row in np.flatnonzero(is_clear)
    }
    return [(point, *outcome) for outcome, point in outcomes.items()][:_POINTS]


def with_none(rows: NDArray[np.float64]) -> list[list[float | None]]:
    """NaN has no literal."""
    return [[None if value != value else value for value in row] for row in rows.tolist()]
