"""Grades with NumPy alone. Everything below the imports is copied into exported Python files."""

from functools import partial
from typing import Any

import numpy as np

# Grades are held as logarithms, so that far from every Gaussian the nearest one still decides.
LOWER, UPPER = 0, 1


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


def rise(x: Any, foot: float, top: float) -> Any:
    return np.where(x >= top, 1, np.maximum((x - foot) / (top - foot), 0))


def sigmoid(z: Any) -> Any:
    return -np.logaddexp(0, -z)


def curve_grade(curve: dict[str, Any], x: Any) -> Any:
    shape = curve["shape"]
    if shape == "gaussian":
        return -0.5 * ((x - curve["mean"]) / curve["sigma"]) ** 2
    if shape == "two_gaussians":
        left = np.minimum(x - curve["left_mean"], 0) / curve["left_sigma"]
        right = np.maximum(x - curve["right_mean"], 0) / curve["right_sigma"]
        return -0.5 * (left**2 + right**2)
    if shape == "bell":
        return sigmoid(-2 * curve["slope"] * np.log(abs(x - curve["center"]) / curve["width"]))
    if shape == "sigmoid":
        return sigmoid(curve["slope"] * (x - curve["center"]))
    if shape in ("sigmoid_product", "sigmoid_difference"):
        a, b = (
            curve[f"{side}_slope"] * (x - curve[f"{side}_center"]) for side in ("left", "right")
        )
        if shape == "sigmoid_product":
            return sigmoid(a) + sigmoid(b)
        return sigmoid(np.maximum(a, b)) + sigmoid(-np.minimum(a, b)) + complement(-abs(a - b))
    points = curve["points"]
    rising = 1 if shape in ("z_curve", "falling_ramp") else rise(x, points[0], points[1])
    falling = 1 if shape in ("s_curve", "rising_ramp") else rise(-x, -points[-1], -points[-2])
    share = np.minimum(rising, falling)
    if shape.endswith("_curve"):
        share = np.where(share < 0.5, 2 * share**2, 1 - 2 * (1 - share) ** 2)
    return np.log(share)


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
    pair = [fuzzy_set.get("lower", fuzzy_set["upper"]), fuzzy_set["upper"]]
    if fuzzy_set["shape"] == "trapezoid":
        return [{"shape": "trapezoid", "points": points} for points in pair]
    return pair


def landmarks(fuzzy_set: dict[str, Any]) -> Any:
    """Places between which the set has no corner and no narrow feature."""
    if fuzzy_set["shape"] == "gaussian":
        return np.linspace(ends(fuzzy_set["mean"])[0], ends(fuzzy_set["mean"])[1], 3)
    found: list[float] = []
    for curve in curves_of(fuzzy_set):
        centres = [value for key, value in curve.items() if key.endswith(("mean", "center"))]
        widths = [-curve["width"], 0, curve["width"]] if "width" in curve else [0]
        found += curve.get("points") or [*centres, *(np.mean(centres) + widths)]
    return np.unique(found)


def noisy_grade(fuzzy_set: dict[str, Any], bound: int, x: Any, noise: float, t_norm: str) -> Any:
    """The supremum of the t-norm of the set and a Gaussian fuzzy number centred on x."""
    x = x[:, None, None]
    grade = partial(set_grade, fuzzy_set, bound)

    def met(at: Any) -> Any:
        return combine(t_norm, grade(at), -0.5 * ((at - x) / noise) ** 2)

    knots = np.concatenate([x, landmarks(fuzzy_set)[:, None] + 0 * x], axis=1)
    best = met(knots).max(axis=1, keepdims=True)
    # Further from x than this, the fuzzy number alone is below the best so far.
    everywhere = np.ptp(knots, axis=1, keepdims=True) + 8 * noise
    reach = np.where(best > -np.inf, noise * np.sqrt(-2 * best), everywhere)
    knots = np.concatenate([x - reach, np.clip(knots, x - reach, x + reach), x + reach], axis=1)
    knots.sort(axis=1)
    low, high = knots[:, :-1], knots[:, 1:]
    for _ in range(22):  # Scan each piece, and narrow it to the best point's neighbours.
        step = (high - low) / 8
        values = met(low + step * np.arange(9))
        place = low + step * values.argmax(axis=2)[..., None]
        low, high = np.maximum(low, place - step), np.minimum(high, place + step)
        best = np.maximum(best, values.max(axis=(1, 2), keepdims=True))
    return best[:, 0, 0]


def grade_pair(fuzzy_set: dict[str, Any], x: Any, noise: Any = None, t_norm: str = "") -> Any:
    """[lower or upper, point]"""
    if noise is None:
        return np.array([set_grade(fuzzy_set, bound, x) for bound in (LOWER, UPPER)])
    return np.array([noisy_grade(fuzzy_set, b, x, ends(noise)[b], t_norm) for b in (LOWER, UPPER)])
