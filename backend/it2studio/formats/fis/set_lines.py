"""Writing one fuzzy set, in each of the three ways that files write them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from it2studio.design.edits.shapes import function_of
from it2studio.design.shapes import GAUSSIAN
from it2studio.errors import InputError
from it2studio.formats.fis.lag import (
    NEARLY_ZERO,
    Lags,
    by_flanks,
    find_lags,
    is_confirmed,
    lower_function,
    widens,
)
from it2studio.formats.fis.lines import string, vector
from it2studio.formats.fis.losses import Losses
from it2studio.formats.fis.point_lists import with_height_in_grades
from it2studio.formats.fis.shapes import STRAIGHT, Function, has_uncertain_mean, split_set
from it2studio.formats.text import quoted


def is_type_2(fuzzy_set: dict[str, Any]) -> bool:
    if fuzzy_set["shape"] == "categories":
        return False
    if fuzzy_set.get("lower_height", 1) < fuzzy_set.get("upper_height", 1):
        return True
    if fuzzy_set["shape"] == "gaussian":
        return any(np.ptp(value) > 0 for value in GAUSSIAN.values(fuzzy_set))
    return function_of(fuzzy_set, "lower") != function_of(fuzzy_set)


def type_1_set(
    number: int, fuzzy_set: dict[str, Any], variable: Mapping[str, Any], losses: Losses
) -> str:
    return _upper_line(number, _functions(fuzzy_set, variable)[0], fuzzy_set, variable, losses)


def _upper_line(
    number: int,
    upper: Function,
    fuzzy_set: dict[str, Any],
    variable: Mapping[str, Any],
    losses: Losses,
) -> str:
    upper = with_height_in_grades(upper)
    if upper.height != 1:
        losses.add("outputs", "Sets lower than 1 are raised to 1", _place(fuzzy_set, variable))
    if (fis := upper.declared.fis) and fis.only_in:
        losses.add("elsewhere", f"The shape {fis.name} needs {fis.only_in}")
    shape, parameters = upper.as_written()
    return f"MF{number}={string(fuzzy_set['name'], losses)}:'{shape}',{vector(parameters)}"


def lagged_set(
    number: int, fuzzy_set: dict[str, Any], variable: Mapping[str, Any], losses: Losses
) -> str:
    upper, lower = _functions(fuzzy_set, variable)
    place = _place(fuzzy_set, variable)
    scale = lower.height / upper.height if upper.height else 1
    lags = find_lags(upper, lower) if scale <= 1 else None
    if lags is None:
        message = "Lower functions that a scale and a lag cannot draw become the nearest they can"
        losses.add("outputs", message, place)
        scale, lags = _nearest(upper, lower, variable["range"])
    if lags[0] != lags[1]:
        upper = by_flanks(upper)  # MATLAB gives a gaussmf one lag only.
    elif upper.shape == "gaussmf" and not any(lags):
        lags = (NEARLY_ZERO, NEARLY_ZERO)  # The same sigma by the formula, which 0 would break.
    if not is_confirmed(upper.shape, lags) and upper.shape not in STRAIGHT:
        message = f"How MATLAB applies LowerLag to a {upper.shape} is unconfirmed, so it may differ"
        losses.add("elsewhere", message, place)
    if widens(upper.shape, lags):
        losses.add("elsewhere", "MATLAB lets a lower function rise above its upper one", place)
    line = _upper_line(number, upper, fuzzy_set, variable, losses)
    return f"{line},{vector([scale])},{vector(lags)}"


def paired_set(
    number: int, fuzzy_set: dict[str, Any], variable: Mapping[str, Any], losses: Losses
) -> str:
    if has_uncertain_mean(fuzzy_set):
        message = (
            "A Gaussian with an uncertain mean gets a lower function that dips between the means"
        )
        losses.add("outputs", message, _place(fuzzy_set, variable))
    written = []
    for side, function in zip("UL", _functions(fuzzy_set, variable), strict=True):
        shape, parameters = function.as_written()
        if (fis := function.declared.fis) and fis.only_in:
            losses.add("elsewhere", f"The toolbox may not know the shape {fis.name}")
        name = string(fuzzy_set["name"] + "_" * fuzzy_set["name"].endswith("_") + side, losses)
        written.append(
            f"MF{number}{side}={name}:'{shape}',{vector([*parameters, function.height])}"
        )
    return "\n".join(written)


def _functions(fuzzy_set: dict[str, Any], variable: Mapping[str, Any]) -> tuple[Function, Function]:
    try:
        return split_set(fuzzy_set)
    except InputError as error:
        place = f"set {_place(fuzzy_set, variable)}"
        raise InputError.at(place, error.problems[0].message) from None


def _place(fuzzy_set: Mapping[str, Any], variable: Mapping[str, Any]) -> str:
    return f"{quoted(fuzzy_set['name'])} of {quoted(variable['name'])}"


def _nearest(upper: Function, lower: Function, span: list[float]) -> tuple[float, Lags]:
    """The scale and lags that come closest over the range, by least squares."""
    xs = np.linspace(span[0], span[1], 201)
    wanted = np.minimum(lower.grades(xs), upper.grades(xs))
    upper = replace(upper, height=1)

    @cache
    def fit(lags: Lags) -> tuple[float, float]:
        grades = lower_function(upper, 1, lags).grades(xs)
        scale = float(np.clip(grades @ wanted / max(float(grades @ grades), 1e-300), 0.01, 1))
        return float(np.square(scale * grades - wanted).sum()), round(scale, 3)

    both = _best_lag(lambda lag: fit((lag, lag))[0], start=0)
    left = right = both
    if upper.shape in ("trapmf", "pimf", "gauss2mf"):
        left = _best_lag(lambda lag: fit((lag, both))[0], both)
        right = _best_lag(lambda lag: fit((left, lag))[0], both)
    return fit((left, right))[1], (left, right)


def _best_lag(error: Callable[[float], float], start: float) -> float:
    """Walk downhill in ever smaller steps, to two decimals."""
    best = start
    for step in (0.16, 0.04, 0.01):
        previous = None
        while best != previous:
            previous, trials = best, (best, round(best - step, 2), round(best + step, 2))
            best = min((lag for lag in trials if 0 <= lag < 1), key=error)
    return best
