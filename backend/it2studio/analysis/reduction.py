"""EIASC, KM, EKM and the direct approach (DA), step by step.

Each looks for the least weighted average of values in rising order. That is reached when the
first few have their upper weight and the rest their lower one, so each is a search for that
count, the switch point. The greatest average is the least one of the negated values.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from it2studio.engine.layout import MARGIN, Array

Algorithm = Literal["eiasc", "km", "ekm", "da"]


@dataclass(frozen=True)
class Step:
    raised: int | None
    """How many have their upper weight; None if all have the middle of their interval."""
    average: float
    """NaN while there is no weight at all."""
    total: float


def _share(log_odds: Array) -> Array:
    return np.exp(-np.logaddexp(0, -log_odds))


def _running(values: Array, log_weights: Array) -> tuple[Array, Array]:
    """The weighted average and the logarithm of the total weight of the first 0, 1, 2, ...."""
    totals = np.r_[-np.inf, np.logaddexp.accumulate(log_weights)]
    # Each share from the odds: 1 less the other would round a tiny one away.
    with np.errstate(invalid="ignore"):
        odds = np.nan_to_num(log_weights - totals[:-1], nan=-np.inf)
    shares = zip(values.tolist(), _share(odds).tolist(), _share(-odds).tolist(), strict=True)
    averages = [0.0]
    for value, new, earlier in shares:
        averages.append(earlier * averages[-1] + new * value)
    return np.array(averages), totals


def _log_moments(values: Array, log_weights: Array) -> Array:
    """For each j, the logarithm of the sum over i < j of weight i times its distance from j."""
    with np.errstate(divide="ignore"):
        gains = np.logaddexp.accumulate(log_weights[:-1]) + np.log(np.abs(np.diff(values)))
    return np.append(-np.inf, np.logaddexp.accumulate(gains))


class Search:
    """Weights are logarithms, which keeps the steps right where firings underflow."""

    def __init__(self, values: Array, log_lower: Array, log_upper: Array) -> None:
        self.values = values
        head, head_total = _running(values, log_upper)
        tail, tail_total = (each[::-1] for each in _running(values[::-1], log_lower[::-1]))
        totals = np.logaddexp(head_total, tail_total)
        with np.errstate(invalid="ignore"):
            averages = np.exp(head_total - totals) * head + np.exp(tail_total - totals) * tail
            # Rounding leaves the two shares a little off 1.
            shares = np.exp(head_total - totals) + np.exp(tail_total - totals)
        self.at = [
            Step(raised, *pair)
            for raised, pair in enumerate(
                zip((averages / shares).tolist(), np.exp(totals).tolist(), strict=True)
            )
        ]
        middle, total = _running(values, np.logaddexp(log_lower, log_upper))
        self.middle = Step(None, float(middle[-1]), float(np.exp(total[-1]) / 2))
        self._before = _log_moments(values, log_upper)
        self._after = _log_moments(values[::-1], log_lower[::-1])[::-1]

    def derivatives(self) -> Array:
        """D_j = sum over i < j of upper_i (y_j - y_i), less that over i > j of lower_i (y_i - y_j).

        It has the sign of the average's derivative in weight j, were j the switch point.
        """
        return np.exp(self._before) - np.exp(self._after)

    def direct(self, is_right_end: bool) -> list[Step]:
        """Count the negative D, and go straight there."""
        raised = int((self._before < self._after).sum())
        if is_right_end:  # Its own D are ours negated, and its switch point is at least 1 too.
            raised = min(int((self._before <= self._after).sum()), len(self.values) - 1)
        return [self.at[0], self.at[max(raised, 1)]]

    def eiasc(self) -> list[Step]:
        """Raise one at a time, until the average is no greater than the next value."""
        steps = [self.at[0]]
        for step, following in zip(self.at[1:], [*self.values[1:], np.inf], strict=True):
            steps.append(step)
            if step.average <= following:
                break
        return steps

    def iterate(self, start: Step) -> list[Step]:
        """Raise all that lie below the average, until that no longer lowers it."""
        steps = [start]
        while True:
            last = steps[-1]
            below = last.average - max(MARGIN * abs(last.average), 1e-300)
            step = self.at[max(int(np.searchsorted(self.values, below)), 1)]
            if last.raised is not None and not step.average < last.average:
                return steps
            steps.append(step)


def steps_of(algorithm: Algorithm, search: Search, is_right_end: bool) -> list[Step]:
    count = len(search.values)
    # Wu and Mendel found the switch points near N / 2.4 and N / 1.7, counted from the left.
    guess = count - round(count / 1.7) if is_right_end else round(count / 2.4)
    run: dict[Algorithm, Callable[[], list[Step]]] = {
        "eiasc": search.eiasc,
        "km": lambda: search.iterate(search.middle),
        "ekm": lambda: search.iterate(search.at[max(guess, 1)]),
        "da": lambda: search.direct(is_right_end),
    }
    return run[algorithm]()
