"""The output methods with NumPy alone. All below the imports is copied into exported files."""

from functools import partial
from typing import Any

import numpy as np

# Below, `weights` is [lower or upper, point, rule or sample], as logarithms.
TIE = 1 - 1e-12


def average(weights: Any, values: Any) -> tuple[Any, Any]:
    """The weighted average (NaN with no weight), and the logarithm of the total weight."""
    greatest = weights.max(axis=-1, keepdims=True, initial=-np.inf)
    shares = np.exp(weights - np.where(greatest > -np.inf, greatest, 0))
    total = shares.sum(axis=-1)
    return (shares * values).sum(axis=-1) / total, greatest[..., 0] + np.log(total)


def least_average(weights: Any, values: Any) -> Any:
    """Karnik and Mendel's iteration: values below the average get their upper weight."""
    best = average(weights[1], values)[0]
    while True:
        below = values < (best - np.maximum(1e-13 * abs(best), 1e-300))[:, None]
        trial = average(np.where(below, weights[1], weights[0]), values)[0]
        if not (trial < best).any():
            return best
        best = np.fmin(best, trial)


def averages(weights: Any, values: Any) -> tuple[Any, Any, Any]:
    """The averages by lower and by upper weights, and the ratio of their totals."""
    (by_lower, by_upper), totals = average(weights, values)
    return np.where(np.isnan(by_lower), by_upper, by_lower), by_upper, np.exp(totals[0] - totals[1])


def wu_mendel_end(weights: Any, values: Any) -> Any:
    """The mean of Wu and Mendel's inner and outer bound on the least average."""
    by_lower, by_upper, ratio = averages(weights, values)
    under = np.maximum(by_lower - values.min(axis=-1), 0)
    over = np.maximum(values.max(axis=-1) - by_upper, 0)
    spread = ratio * under + over
    widening = np.where(spread > 0, (1 - ratio) * under * over / spread, 0)
    return np.minimum(by_lower, by_upper) - widening / 2


def least_sum(weights: Any, values: Any) -> Any:
    total = (np.exp(weights) * values).min(axis=0).sum(axis=-1)
    return np.where((weights[1] > -np.inf).any(axis=-1), total, np.nan)


def interval(least: Any, _: Any, weights: Any, left: Any, right: Any) -> Any:
    """The right end is the left end of the mirrored values."""
    low, high = least(weights, left), -least(weights, -right)
    return (low + high) / 2, low, high


def no_interval(output: Any) -> Any:
    return output, np.nan * output, np.nan * output


def nie_tan(_: Any, weights: Any, left: Any, right: Any) -> Any:
    by_lower, by_upper, ratio = averages(weights, (left + right) / 2)
    return no_interval((ratio * by_lower + by_upper) / (ratio + 1))


def bmm(inference: dict[str, Any], weights: Any, left: Any, right: Any) -> Any:
    by_lower, by_upper, _ = averages(weights, (left + right) / 2)
    alpha, beta = inference.get("alpha", 0.5), inference.get("beta", 0.5)
    return no_interval(alpha * by_lower + beta * by_upper)


def past_half(grades: Any) -> Any:
    running = grades.cumsum(axis=-1)
    return running >= 0.5 * TIE * running[:, -1:]


def highest(grades: Any) -> Any:
    return grades >= TIE * grades.max(axis=-1, keepdims=True)


def picked(choose: Any, merge: Any, _: Any, weights: Any, places: Any, __: Any) -> Any:
    """The samples that `choose` marks by their grades, made one by `merge`."""
    grades = np.exp(weights - weights[1].max(axis=-1, keepdims=True)).sum(axis=0)
    chosen = np.ma.masked_array(places + np.zeros(grades.shape), ~choose(grades))
    return no_interval(merge(chosen, axis=-1).filled(np.nan))


# Each takes (inference, weights, left ends, right ends), and gives the output and its interval.
REDUCERS: dict[str, Any] = {
    "center_of_sets": partial(interval, least_average),
    "nie_tan": nie_tan,
    "bmm": bmm,
    "wu_mendel": partial(interval, wu_mendel_end),
    "weighted_sum": partial(interval, least_sum),
    "centroid": partial(interval, least_average),
    "bisector": partial(picked, past_half, np.min),
    "mean_of_maximum": partial(picked, highest, np.mean),
    "smallest_of_maximum": partial(picked, highest, np.min),
    "largest_of_maximum": partial(picked, highest, np.max),
}


def reducer_named(method: str) -> Any:
    if method not in REDUCERS:
        raise ValueError(f"There is no output method {method!r}. Use one of {', '.join(REDUCERS)}.")
    return REDUCERS[method]
