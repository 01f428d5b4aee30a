"""Least squares for each form of model. Times are shares of the test's length."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from it2studio.control.identification.models import FORMS, Form, Steps
from it2studio.engine.layout import Array

SEARCHED_ROWS = 1000
STARTS = 3
MOST_EVALUATIONS = 40
DAMPINGS = (0.05, 0.3, 0.8, 2.0)
DAMPING_RANGE = (1e-3, 1e3)
LONGEST_LAG = 100.0


class Fit(NamedTuple):
    form: Form
    shape: Array
    numerator: Array
    offset: float
    residuals: Array

    @property
    def misfit(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))


@dataclass(frozen=True)
class Record:
    times: Array
    outputs: Array
    steps: Steps

    def fit(self, form: Form, shape: Array) -> Fit:
        """The best numerator and offset for that shape, which are a linear problem."""
        responses = form.responses(shape, self.steps, self.times)
        means, mean = responses.mean(axis=0), self.outputs.mean()
        numerator = np.linalg.lstsq(responses - means, self.outputs - mean)[0]
        offset = float(mean - means @ numerator)
        return Fit(form, shape, numerator, offset, self.outputs - responses @ numerator - offset)

    def thinned(self, rows: int) -> "Record":
        every = -(-len(self.times) // rows)
        return Record(self.times[::every], self.outputs[::every], self.steps)

    @property
    def spacing(self) -> float:
        return 1 / len(self.times)

    @property
    def longest_delay(self) -> float:
        """From the first step to the end."""
        return max(1 - float(self.steps.times[np.argmax(self.steps.sizes != 0)]), self.spacing)


def fit_forms(record: Record) -> list[Fit]:
    """Each form's best fit. A grid gives the starts, since a dead time makes local minima."""
    coarse = record.thinned(SEARCHED_ROWS)
    delays = [0.0, *np.geomspace(record.spacing, 0.9 * record.longest_delay, 20)]
    lags = list(np.log(np.geomspace(record.spacing, 3, 12)))
    fits: list[Fit] = []
    for form in FORMS:
        grid = [delays, lags][: form.lags + 1]
        if form.lags == 2:
            # A first-order model hides a second lag, or an inverse response, in its dead time.
            delay, lag = fits[0].shape
            near = [share * delay for share in (0, 0.4, 0.7, 1)]
            grid = [near, [*lags, lag, _swing(record, fits[0])], list(np.log(DAMPINGS))]
        shapes = [np.array(shape) for shape in product(*grid)]
        shapes.sort(key=lambda shape: coarse.fit(form, shape).misfit)
        # Neighbours on the grid end alike, so each start has a dead time of its own.
        starts = list({shape[0]: shape for shape in reversed(shapes[: 10 * STARTS])}.values())
        starts.sort(key=lambda shape: coarse.fit(form, shape).misfit)
        starts = starts[:STARTS]
        if form.has_zero:
            starts += [fits[-1].shape, fits[-1].shape * [0, 1, 1]]
        ends = [_descend(coarse, form, start, record) for start in starts]
        best = min(ends, key=lambda fit: fit.misfit)
        fits.append(_descend(record, form, best.shape, record))
    return fits


def _swing(record: Record, fit: Fit) -> float:
    """log T for the strongest oscillation that a fit leaves over."""
    even = np.interp(np.linspace(0, 1, len(record.times)), record.times, fit.residuals)
    padding = 4
    cycles = (1 + np.abs(np.fft.rfft(even, padding * len(even)))[1:].argmax()) / padding
    return float(-np.log(2 * np.pi * cycles))


def _descend(rows: Record, form: Form, start: Array, whole: Record) -> Fit:
    from scipy.optimize import least_squares

    low = np.array([0, *np.log([whole.spacing / 100, DAMPING_RANGE[0]])])[: len(start)]
    high = np.array([whole.longest_delay, *np.log([LONGEST_LAG, DAMPING_RANGE[1]])])[: len(start)]
    found = least_squares(
        lambda shape: rows.fit(form, shape).residuals,
        np.clip(start, low, high),
        bounds=(low, high),
        method="dogbox",
        x_scale="jac",
        ftol=1e-6,
        max_nfev=MOST_EVALUATIONS,
    )
    return rows.fit(form, found.x)
