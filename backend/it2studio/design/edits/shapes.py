"""Any set as a centre and a half-width, and a set of any shape from those two."""

import math
from typing import Literal

from it2studio.design.edits.drafts import Draft, middle, tidy

Shape = Literal[
    "gaussian",
    "triangle",
    "trapezoid",
    "two_gaussians",
    "bell",
    "sigmoid",
    "sigmoid_product",
    "sigmoid_difference",
    "pi_curve",
    "s_curve",
    "z_curve",
    "rising_ramp",
    "falling_ramp",
]

RISING = ("s_curve", "rising_ramp")
FALLING = ("z_curve", "falling_ramp")

# A Gaussian falls to one half this many sigmas from its mean.
HALF_WIDTH_IN_SIGMAS = math.sqrt(2 * math.log(2))
# A sigmoid's slope times its half-width: it is then 0.98 at the set's centre.
STEEPNESS = 4.0


def upper_curve(fuzzy_set: Draft) -> Draft:
    """The upper function of any set, written as a curve."""
    if fuzzy_set["shape"] == "gaussian":
        return {"shape": "gaussian", **{key: middle(fuzzy_set[key]) for key in ("mean", "sigma")}}
    if fuzzy_set["shape"] == "trapezoid":
        return {"shape": "trapezoid", "points": fuzzy_set["upper"]}
    return dict(fuzzy_set["upper"])


def extent(fuzzy_set: Draft) -> tuple[float, float]:
    """A set's centre, and how far from there its grade falls to about one half."""
    match upper_curve(fuzzy_set):
        case {"mean": mean, "sigma": sigma}:
            return mean, sigma * HALF_WIDTH_IN_SIGMAS
        case {"points": [a, b, c, d]}:
            # The longer flank counts, so that a shoulder is as wide as its neighbours.
            return (b + c) / 2, (c - b + max(b - a, d - c)) / 2
        case {"shape": shape, "points": [a, b]}:
            return (b if shape in RISING else a), (b - a) / 2
        case {"center": center, "width": width}:
            return center, width
        case {"center": center, "slope": slope}:
            return center + STEEPNESS / slope, STEEPNESS / abs(slope)
        case {"left_center": left, "right_center": right}:
            return (left + right) / 2, abs(right - left) / 2
        case curve:
            left, right = curve["left_mean"], curve["right_mean"]
            flanks = (curve["left_sigma"] + curve["right_sigma"]) * HALF_WIDTH_IN_SIGMAS
            return (left + right) / 2, (abs(right - left) + flanks) / 2


def centre_of(fuzzy_set: Draft) -> float:
    return extent(fuzzy_set)[0]


def nearest_set(sets: list[Draft], value: float) -> Draft:
    return min(sets, key=lambda fuzzy_set: abs(centre_of(fuzzy_set) - value))


def make_set(name: str, shape: Shape, centre: float, half_width: float) -> Draft:
    """A type-1 set whose grade is about one half at ``half_width`` from its centre."""
    # Four figures of the width are plenty, and leave numbers that people can read.
    decimals = 3 - math.floor(math.log10(half_width))

    def at(*offsets: float) -> list[float]:
        return [round(centre + offset * half_width, decimals) + 0.0 for offset in offsets]

    def times(factor: float) -> float:
        return round(factor * half_width, decimals)

    if shape == "gaussian":
        sigma = times(1 / HALF_WIDTH_IN_SIGMAS)
        return {"name": name, "shape": shape, "mean": at(0)[0], "sigma": sigma}
    corners = at(-2, 0, 0, 2) if shape == "triangle" else at(-1.5, -0.5, 0.5, 1.5)
    if shape in ("triangle", "trapezoid"):
        return {"name": name, "shape": "trapezoid", "upper": corners}

    left, inner_left, top, inner_right, right = at(-1, -0.4, 0, 0.4, 1)
    slope = tidy(float(f"{STEEPNESS / half_width:.4g}"))
    sigmoids = {"left_center": left, "left_slope": slope, "right_center": right}
    curves: dict[str, Draft] = {
        "two_gaussians": {
            **{"left_mean": inner_left, "left_sigma": times(0.5)},
            **{"right_mean": inner_right, "right_sigma": times(0.5)},
        },
        "bell": {"center": top, "width": times(1), "slope": 2},
        "sigmoid": {"center": left, "slope": slope},
        "sigmoid_product": {**sigmoids, "right_slope": -slope},
        "sigmoid_difference": {**sigmoids, "right_slope": slope},
        "pi_curve": {"points": corners},
        **{rising: {"points": at(-2, 0)} for rising in RISING},
        **{falling: {"points": at(0, 2)} for falling in FALLING},
    }
    return {"name": name, "shape": "curves", "upper": {"shape": shape, **curves[shape]}}


def shape_of(fuzzy_set: Draft) -> Shape:
    curve = upper_curve(fuzzy_set)
    if curve["shape"] == "trapezoid" and curve["points"][1] == curve["points"][2]:
        return "triangle"
    shape: Shape = curve["shape"]
    return shape
