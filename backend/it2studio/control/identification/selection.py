"""Fitting every form of model to a step test, and choosing among them."""

import math
from dataclasses import dataclass

import numpy as np

from it2studio import budget
from it2studio.control.identification.fitting import Fit, Record, fit_forms
from it2studio.control.identification.models import Steps
from it2studio.control.identification.step_test import StepTest
from it2studio.design.plants import LARGEST
from it2studio.design.plants.linear import TransferFunction
from it2studio.engine.layout import Array
from it2studio.errors import InputError, quoted

FITTED_ROWS = 20_000
MOST_STEPS = 10_000
DIGITS = 5
# Fits in percent: below the first a model is refused, and below the second it is doubted.
USELESS_FIT, POOR_FIT = 20.0, 80.0
# Misfits, as shares of the output's deviation, below which no model is better than another.
NEGLIGIBLE_MISFIT = 1e-3
# A parameter that lowers the misfit by this share always pays.
HIGHEST_PENALTY = 0.2
_LEAST_SECONDS, _ROW_SECONDS, _STEP_SECONDS = 0.7, 4e-5, 2.5e-4


@dataclass(frozen=True)
class Candidate:
    """A fitted model. ``output`` is its answer at each of the test's times, offset included."""

    name: str
    title: str
    parameters: int
    plant: TransferFunction
    fit_percent: float
    output: Array


@dataclass(frozen=True)
class Identification:
    """``candidates`` has the chosen model first. Its plant is for changes from the two starts."""

    candidates: list[Candidate]
    input_start: float
    output_start: float
    notes: list[str]


def identify(test: StepTest) -> Identification:
    """Fit each form by least squares, and rank them with a penalty for parameters.

    The fit is 100 (1 - |y - model| / |y - mean of y|) percent.
    """
    moved, notes = quoted(str(test.columns.input)), list(test.notes)
    given = test.columns.input_before
    # With no earlier row to tell, the input either was at rest or was switched on at the first.
    starts = dict.fromkeys([_resting_input(test.input), 0.0] if given is None else [given])
    found: list[tuple[float, list[Fit], Record]] = []
    for start in (start for start in starts if (test.input[:-1] != start).any()):
        if found and _percent(found[0][1][0].misfit) > POOR_FIT:
            break
        record = _record(test, start)
        rows, steps = min(len(test.time), FITTED_ROWS), len(record.steps.times)
        budget.spend(_LEAST_SECONDS + rows * _ROW_SECONDS + steps * _STEP_SECONDS)
        found.append((start, _ranked(fit_forms(record.thinned(FITTED_ROWS))), record))
    if found:
        start, fits, record = min(found, key=lambda each: each[1][0].misfit)
    if not found or _percent(fits[0].misfit) < USELESS_FIT:
        cause = (
            "No model explains the output by this input. Check the columns, or take a larger step."
            if np.ptp(test.input[:-1])
            else "The input never changes, so there is no step. Include a row from before it."
        )
        raise InputError.at(f"column {moved}", cause)
    if given is None and start != next(iter(starts)):
        notes.append(
            f"{moved} was taken to step from 0 to {test.input[0]:g} at the first row. "
            "If it had another value before, give that, or the gain is wrong."
        )
    candidates = [_candidate(test, start, record.fit(fit.form, fit.shape)) for fit in fits]
    if not candidates[0]:
        message = (
            f"The model's numbers pass {LARGEST:g}. Check the time's unit, or rescale the data."
        )
        raise InputError.at("", message)
    output_start = test.output.mean() + test.output.std() * fits[0].offset
    notes += _doubts(record, fits[0])
    return Identification(list(filter(None, candidates)), start, float(output_start), notes)


def _percent(misfit: float) -> float:
    return 100 * (1 - misfit)


def _resting_input(inputs: Array) -> float:
    """The first input or, if it is a noisy measurement, its median until it moves."""
    noise = np.median(np.abs(np.diff(inputs, 2)))
    has_moved = np.abs(inputs - inputs[0]) > min(4 * noise, np.ptp(inputs) / 2)
    return float(np.median(inputs[: has_moved.argmax() or None]))


def _record(test: StepTest, start: float) -> Record:
    """The test with its length, its largest move and its output's deviation as units."""
    times = test.time / test.time[-1]
    at, levels = times, (test.input - start) / np.abs(test.input - start).max()
    if np.count_nonzero(np.diff(levels)) > MOST_STEPS:
        areas = np.concatenate([[0], np.cumsum(levels[:-1] * np.diff(times))])
        at = np.linspace(0, 1, MOST_STEPS + 1)
        at, levels = at[:-1], np.diff(np.interp(at, times, areas)) * MOST_STEPS
    sizes = np.diff(levels, prepend=0)
    kept = np.union1d([0], np.flatnonzero(sizes))
    outputs = (test.output - test.output.mean()) / test.output.std()
    return Record(times, outputs, Steps(at[kept], sizes[kept]))


def _ranked(fits: list[Fit]) -> list[Fit]:
    """By Schwarz's criterion, in which rows whose residuals go together count as fewer."""
    residuals = min(fits, key=lambda fit: fit.misfit).residuals
    alike = max(float(residuals[1:] @ residuals[:-1] / (residuals @ residuals or 1)), 0.0)
    independent = len(residuals) * (1 - alike) / (1 + alike)
    penalty = min(math.log(len(residuals)) / (2 * max(independent, 1)), HIGHEST_PENALTY)
    return sorted(
        fits,
        key=lambda fit: math.log(fit.misfit + NEGLIGIBLE_MISFIT) + penalty * fit.form.parameters,
    )


def _candidate(test: StepTest, start: float, fit: Fit) -> Candidate | None:
    """A fit in the test's own units, or None if no plant can hold its numbers."""
    form, length, deviation = fit.form, test.time[-1], test.output.std()
    gain = deviation / np.abs(test.input - start).max() / length**form.integrates
    numerator = gain * fit.numerator * length ** np.arange(len(fit.numerator))[::-1]
    denominator = np.array(form.denominator(fit.shape))
    denominator *= length ** (np.arange(len(denominator))[::-1] - float(form.integrates))
    if not (numerator.any() and np.abs([*numerator, *denominator, length]).max() <= LARGEST):
        return None
    plant = TransferFunction(
        kind="transfer_function",
        numerator=tuple(map(_rounded, numerator)),
        denominator=tuple(map(_rounded, denominator)),
        dead_time=_rounded(round(fit.shape[0], 7) * length),
    )
    output = test.output - deviation * fit.residuals
    return Candidate(form.name, form.title, form.parameters, plant, _percent(fit.misfit), output)


def _rounded(value: float) -> float:
    return float(f"{value:.{DIGITS}g}")


def _doubts(record: Record, fit: Fit) -> list[str]:
    doubts = []
    if _percent(fit.misfit) < POOR_FIT:
        doubts.append(
            "The fit is poor. The output may be noisy, disturbed or not at rest at the start, "
            "or the plant may be far from linear."
        )
    if not fit.form.integrates:
        slowest = np.roots(fit.form.denominator(fit.shape)).real.max()
        if -slowest * (record.longest_delay - fit.shape[0]) < 2:
            doubts.append("The test ends before the output settles, so the gain is uncertain.")
    return doubts
