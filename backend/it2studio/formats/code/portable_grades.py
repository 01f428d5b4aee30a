"""Grades with NumPy alone. Everything below the imports is copied into exported Python files."""

from functools import partial
from typing import Any

import numpy as np

# Grades are held as logarithms, so that far from every Gaussian the nearest one still decides.
LOWER, UPPER = 0, 1
PIECES_AT_ONCE = 20_000


def ends(value: Any) -> Any:
    return value if isinstance(value, list) else [value, value]


def complement(grade: Any) -> Any:
    return np.log(-np.expm1(np.minimum(grade, 0)))


def combine(operator: str, a: Any, b: Any) -> Any:
    if operator == "product":
        return a + b
    if operator == "probabilistic_sum":
        high = np.maximum(a, b)
        return np.logaddexp(high, np.minimum(a, b) + complement(high))
    return {"minimum": np.minimum, "maximum": np.maximum, "sum": np.logaddexp}[operator](a, b)


def point_list_grade(curve: dict[str, Any], x: Any) -> Any:
    """The end grades continue outwards, and at a vertical edge the greatest grade holds."""
    xs, grades = np.transpose(curve["points"])
    found = np.interp(x, xs, grades)
    for edge in set(xs[1:][xs[1:] == xs[:-1]]):
        found = np.where(x == edge, grades[xs == edge].max(), found)
    return np.log(found)


# For each shape: its grade at x, and the places between which it has no corner or narrow feature.
CURVES: dict[str, Any] = {
    "piecewise_linear": (point_list_grade, lambda curve: [x for x, _ in curve["points"]])
}


def shape_of(curve: dict[str, Any]) -> Any:
    if curve["shape"] not in CURVES:
        raise ValueError(f"This file has no formula for the shape {curve['shape']!r}.")
    return CURVES[curve["shape"]]


def curve_grade(curve: dict[str, Any], x: Any) -> Any:
    return shape_of(curve)[0](curve, x)


def set_grade(fuzzy_set: dict[str, Any], bound: int, x: Any) -> Any:
    lower_height = np.log(fuzzy_set.get("lower_height", 1))
    if fuzzy_set["shape"] == "gaussian":
        (left, right), sigma = ends(fuzzy_set["mean"]), ends(fuzzy_set["sigma"])[bound]
        if bound == LOWER:
            return lower_height - 0.5 * (np.maximum(x - left, right - x) / sigma) ** 2
        return -0.5 * ((x - np.clip(x, left, right)) / sigma) ** 2
    lower, upper = curves_of(fuzzy_set)
    grade = np.log(fuzzy_set.get("upper_height", 1)) + curve_grade(upper, x)
    return np.minimum(grade, lower_height + curve_grade(lower, x)) if bound == LOWER else grade


def curves_of(fuzzy_set: dict[str, Any]) -> Any:
    if fuzzy_set["shape"] not in ("trapezoid", "curves"):
        raise ValueError(f"There is no set with the shape {fuzzy_set['shape']!r}.")
    pair = [fuzzy_set.get("lower", fuzzy_set["upper"]), fuzzy_set["upper"]]
    if fuzzy_set["shape"] == "trapezoid":
        return [{"shape": "trapezoid", "points": points} for points in pair]
    return pair


def landmarks(fuzzy_set: dict[str, Any]) -> Any:
    if fuzzy_set["shape"] == "gaussian":
        return np.linspace(ends(fuzzy_set["mean"])[0], ends(fuzzy_set["mean"])[1], 3)
    return np.unique(np.hstack([shape_of(curve)[1](curve) for curve in curves_of(fuzzy_set)]))


def noisy_grade(fuzzy_set: dict[str, Any], bound: int, x: Any, noise: float, t_norm: str) -> Any:
    """The supremum of the t-norm of the set and a Gaussian fuzzy number centred on x."""
    marks = landmarks(fuzzy_set)
    if len(x) > 1 and len(x) * len(marks) > PIECES_AT_ONCE:
        halves = np.array_split(x, 2)
        return np.hstack([noisy_grade(fuzzy_set, bound, half, noise, t_norm) for half in halves])
    x = x[:, None, None]
    grade = partial(set_grade, fuzzy_set, bound)

    def met(at: Any) -> Any:
        return combine(t_norm, grade(at), -0.5 * ((at - x) / noise) ** 2)

    knots = np.concatenate([x, marks[:, None] + 0 * x], axis=1)
    best = met(knots).max(axis=1, keepdims=True)
    # Further from x than this, the fuzzy number alone is below the best so far.
    everywhere = np.ptp(knots, axis=1, keepdims=True) + 8 * noise
    reach = np.where(best > -np.inf, noise * np.sqrt(-2 * best), everywhere)
    knots = np.concatenate([x - reach, np.clip(knots, x - reach, x + reach), x + reach], axis=1)
    knots.sort(axis=1)
    low, high = knots[:, :-1], knots[:, 1:]
    # Scan each piece, narrow it to the best point's neighbours, and repeat. Its ends are left
    # out, since at a vertical edge they have the grade of the next piece.
    for _ in range(22):
        step = (high - low) / 8
        values = met(low + step * np.arange(0.5, 8))
        place = low + step * (values.argmax(axis=2)[..., None] + 0.5)
        low, high = np.maximum(low, place - step), np.minimum(high, place + step)
        best = np.maximum(best, values.max(axis=(1, 2), keepdims=True))
    return best[:, 0, 0]


def grade_pair(fuzzy_set: dict[str, Any], x: Any, noise: Any = None, t_norm: str = "") -> Any:
    """[lower or upper, point]"""
    if noise is None:
        return np.array([set_grade(fuzzy_set, bound, x) for bound in (LOWER, UPPER)])
    return np.array([noisy_grade(fuzzy_set, b, x, ends(noise)[b], t_norm) for b in (LOWER, UPPER)])
