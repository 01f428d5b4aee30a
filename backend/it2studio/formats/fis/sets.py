"""Reading a variable's fuzzy sets, in each of the three ways that files write them."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from it2studio.design.shapes import FormulaShape, PointList, Role
from it2studio.formats.fis.lag import (
    LAGGED,
    NEARLY_ZERO,
    Lags,
    is_confirmed,
    lower_function,
    widens,
)
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.point_lists import read_point_list
from it2studio.formats.fis.shapes import (
    DECLARED,
    STRAIGHT,
    Function,
    is_plain_pair,
    join_functions,
)
from it2studio.formats.fis.syntax import SetEntry
from it2studio.formats.text import quoted

_FUZZYLITE_SHAPES = {
    "rampmf": " MATLAB's linsmf and linzmf draw the same ramps.",
    "rectmf": " A trapmf with vertical edges draws the same.",
    **dict.fromkeys(("concavemf", "spikemf", "binarymf"), ""),
    "function": "",
}
_USUAL_LAG = 0.2


def read_set(name: str, entry: SetEntry, log: Log) -> dict[str, Any] | None:
    """One line of a .fis file: a type-1 set, or a type-2 one with its scale and lags."""
    upper = _function(entry, log, with_height=False)
    if upper is None or len(entry.vectors) == 1:
        return join_functions(name, upper, upper) if upper else None
    scale = log.numbers(entry.line, entry.vectors[1], 1)
    lags = log.numbers(entry.line, entry.vectors[2], 2) if entry.vectors[2:] else [_USUAL_LAG]
    if scale is None or lags is None:
        return None
    if len(entry.vectors) > 3 or len(scale) != 1 or len(lags) not in (1, 2):
        log.refuse(entry.line, "A type-2 set ends with [LowerScale],[left and right LowerLag].")
        return None
    if not 0 < scale[0] <= 1 or not all(0 <= lag <= 1 for lag in lags):
        log.refuse(entry.line, "LowerScale must be above 0 and at most 1, LowerLag from 0 to 1.")
        return None
    if upper.shape not in LAGGED:
        if len(entry.vectors) == 3 and any(lags):
            log.note("left_out", entry.line, f"LowerLag means nothing for a {upper.shape}.")
        lags = [0]
    elif len(entry.vectors) == 2:
        log.note("assumed", entry.line, f"LowerLag is missing; MATLAB's {_USUAL_LAG} was used.")
    both = (lags[0], lags[-1])
    if not is_confirmed(upper.shape, both):
        log.note("assumed", entry.line, _lag_note(upper.shape, both))
    if widens(upper.shape, both):
        message = (
            f"A LowerLag under {NEARLY_ZERO} makes the lower function the wider one. "
            "Where it would rise above the upper one it is cut off, which MATLAB does not do."
        )
        log.note("repaired", entry.line, message)
    return join_functions(name, upper, lower_function(upper, scale[0], both))


def read_pair(
    name: str, upper_entry: SetEntry, lower_entry: SetEntry, span: list[float], log: Log
) -> dict[str, Any] | None:
    """The two lines of a .t2fis set, each of which ends with its height."""
    upper = _function(upper_entry, log, with_height=True)
    lower = _function(lower_entry, log, with_height=True)
    if upper is None or lower is None:
        return None
    if not is_plain_pair(upper, lower) and _rises_above(lower, upper, span):
        message = "The lower function rises above the upper one, and was cut off at it."
        log.note("repaired", lower_entry.line, message)
    return join_functions(name, upper, lower)


def _lag_note(shape: str, lags: Lags) -> str:
    if shape == "gaussmf" and not any(lags):
        return "A LowerLag of 0 was read as giving the lower Gaussian the upper one's sigma."
    if shape == "gaussmf":
        return "A gaussmf has one LowerLag in MATLAB. These two were each applied to one flank."
    if shape in STRAIGHT:
        return (
            "LowerLag was read as the upper grade at which the lower function leaves zero. "
            "That is very likely MATLAB's meaning, but was not checked by running MATLAB."
        )
    return (
        f"How LowerLag narrows a {shape} is unconfirmed, so this footprint may differ from "
        "MATLAB's. Compare the two plots before you rely on it."
    )


def _function(entry: SetEntry, log: Log, with_height: bool) -> Function | None:
    if entry.shape != "trimf" and entry.shape not in DECLARED:
        log.refuse(entry.line, _unknown_shape(entry.shape))
        return None
    if isinstance(DECLARED.get(entry.shape), PointList):
        return read_point_list(entry, log)
    count = 3 if entry.shape == "trimf" else len(DECLARED[entry.shape].start())
    values = log.numbers(entry.line, entry.vectors[0], count + with_height)
    if values is None:
        return None
    hint = _likelier_shape(values[:-1] if with_height else values, count)
    if len(values) < count:
        message = f"{entry.shape} needs {count} parameters, but has {len(values)}.{hint}"
        log.refuse(entry.line, message)
        return None
    surplus, height = values[count:], 1.0
    if with_height and surplus:
        height = surplus.pop()
    elif with_height:
        log.note("assumed", entry.line, "The height is missing; 1 was used.")
    if not 0 < height <= 1:
        log.refuse(
            entry.line, f"The last parameter is a height above 0 and up to 1, not {height:g}."
        )
        return None
    if any(surplus):
        log.note("left_out", entry.line, f"{entry.shape} takes {count} parameters, not more.{hint}")
    function = Function(entry.shape, tuple(values[:count]), height)
    if entry.shape == "trimf":
        function = Function("trapmf", (*values[:2], *values[1:3]), height)
    return _checked(function, entry, hint, log)


def _likelier_shape(values: list[float], count: int) -> str:
    """People change a set's parameters in a text editor, and forget the name of its shape."""
    guess = {3: "three parameters suggest trimf", 4: "four parameters suggest trapmf"}
    if len(values) != count and len(values) in guess and values == sorted(values):
        return f" Its {guess[len(values)]}."
    return ""


def _unknown_shape(shape: str) -> str:
    if shape in _FUZZYLITE_SHAPES:
        hint = _FUZZYLITE_SHAPES[shape]
        return f"{quoted(shape)} is one of fuzzylite's own shapes, which the studio lacks.{hint}"
    if shape in ("constant", "linear"):
        return f"{quoted(shape)} is not a fuzzy set; only a Sugeno system's outputs can have it."
    return f"The shape {quoted(shape)} is not built into MATLAB; a user's function cannot be read."


def _checked(function: Function, entry: SetEntry, hint: str, log: Log) -> Function | None:
    """The same function with its parameters as the design file wants them."""
    values = function.parameters
    if function.shape == "trapmf" and math.isinf(values[0]) != math.isinf(values[3]):
        falls = math.isinf(values[0])
        values = values[2:] if falls else values[:2]
        function = Function("linzmf" if falls else "linsmf", values, function.height)
        log.note("repaired", entry.line, "A side that reaches infinity became a level shoulder.")
    if not all(map(math.isfinite, values)):
        log.refuse(entry.line, f"The parameters of {entry.shape} must be finite.")
        return None

    widths = [index for index, role in enumerate(function.roles) if role is Role.WIDTH]
    if any(values[index] == 0 for index in widths):
        log.refuse(entry.line, f"The width of a {entry.shape} cannot be zero.{hint}")
        return None
    if any(values[index] < 0 for index in widths):
        log.note("repaired", entry.line, "A negative width was made positive: the same curve.")
        values = tuple(abs(x) if index in widths else x for index, x in enumerate(values))
    if function.shape in ("smf", "zmf") and values[0] > values[1]:
        log.note("repaired", entry.line, "Reversed ends became a step half-way between them.")
        values = (sum(values) / 2,) * 2
    if isinstance(function.declared, FormulaShape) and function.declared.listed:
        return _ordered(replace(function, parameters=values), entry, log)
    return replace(function, parameters=values)


def _ordered(function: Function, entry: SetEntry, log: Log) -> Function | None:
    values = function.parameters
    ordered = tuple(sorted(values))
    if ordered == values:
        return function
    if np.allclose(ordered, values, rtol=0, atol=1e-9 * (ordered[-1] - ordered[0])):
        log.note("repaired", entry.line, "Points out of order by a rounding error were sorted.")
        return replace(function, parameters=ordered)
    if function.shape == "trapmf":
        a, b, c, d = values
        if a <= b and c <= d and a < d:
            # Training can push the shoulders past each other; the flanks then meet below 1.
            grade = (d - a) / (b - a + d - c)
            peak = min(a + grade * (b - a), d)
            log.note("repaired", entry.line, "Crossed shoulders became the low triangle they draw.")
            return Function("trapmf", (a, peak, peak, d), function.height * grade)
    log.refuse(entry.line, f"The points of {entry.shape} must run from left to right.")
    return None


def _rises_above(lower: Function, upper: Function, span: list[float]) -> bool:
    xs = np.linspace(span[0], span[1], 1001)
    try:
        return bool((lower.grades(xs) > upper.grades(xs) + 1e-6).any())
    except ValueError:
        return False  # The design's own validation will say what is wrong with the curve.
