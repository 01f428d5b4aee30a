"""The operations that every formula comes down to, with their meaning in each language.

They follow IEEE 754, but an undefined operand (NaN) always gives an undefined result. The one
exception is the branch of an ``if`` that is not taken.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np


class Operation(NamedTuple):
    """In a template, ``{0}`` is the first operand, and ``{exp}`` a name in the maths library."""

    operands: int
    compute: Callable[..., Any]
    python: str
    c: str
    javascript: str


def _infix(compute: Callable[..., Any], sign: str) -> Operation:
    template = f"{{0}} {sign} {{1}}"
    return Operation(2, compute, template, template, template)


def _library(compute: np.ufunc, name: str) -> Operation:
    operands = ", ".join(f"{{{number}}}" for number in range(compute.nin))
    call = f"{{{name}}}({operands})"
    return Operation(compute.nin, compute, f"np.{compute.__name__}({operands})", call, call)


def _comparison(compare: np.ufunc, sign: str) -> Operation:
    template = f"{{isnan}}({{0}}) || {{isnan}}({{1}}) ? {{nan}} : {{0}} {sign} {{1}} ? 1 : 0"
    return Operation(
        2,
        lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, compare(a, b)),
        f"np.where(np.isnan({{0}}) | np.isnan({{1}}), np.nan, {{0}} {sign} {{1}})",
        template,
        template,
    )


def _choice(compare: np.ufunc, sign: str) -> Operation:
    """The libraries' own minimum and maximum disagree about NaN and about -0."""
    template = f"{{0}} {sign} {{1}} || {{isnan}}({{0}}) ? {{0}} : {{1}}"
    return Operation(
        2,
        lambda a, b: np.where(compare(a, b) | np.isnan(a), a, b),
        f"np.where(({{0}} {sign} {{1}}) | np.isnan({{0}}), {{0}}, {{1}})",
        template,
        template,
    )


_IF = "{isnan}({0}) ? {nan} : {0} != 0 ? {1} : {2}"

OPERATORS = {
    "+": _infix(np.add, "+"),
    "-": _infix(np.subtract, "-"),
    "*": _infix(np.multiply, "*"),
    # Python's own division raises at zero.
    "/": _infix(np.divide, "/")._replace(python="np.divide({0}, {1})"),
    "negate": Operation(1, np.negative, "-{0}", "-{0}", "-{0}"),
    "^": Operation(
        2,
        lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, np.float_power(a, b)),
        "np.where(np.isnan({0}) | np.isnan({1}), np.nan, np.float_power({0}, {1}))",
        "{isnan}({0}) || {isnan}({1}) ? {nan} : {pow}({0}, {1})",
        # JavaScript alone leaves an infinite power of 1 or -1 undefined.
        "{isnan}({0}) ? {nan} : {fabs}({0}) == 1 && {fabs}({1}) == {inf} ? 1 : {pow}({0}, {1})",
    ),
    "<": _comparison(np.less, "<"),
    "<=": _comparison(np.less_equal, "<="),
    "==": _comparison(np.equal, "=="),
    "!=": _comparison(np.not_equal, "!="),
}

FUNCTIONS = {
    "if": Operation(
        3,
        lambda test, a, b: np.where(np.isnan(test), np.nan, np.where(test != 0, a, b)),
        "np.where(np.isnan({0}), np.nan, np.where({0} != 0, {1}, {2}))",
        _IF,
        _IF,
    ),
    "min": _choice(np.less, "<"),
    "max": _choice(np.greater, ">"),
    "abs": _library(np.fabs, "fabs"),
    **{
        name: _library(getattr(np, name), name)
        for name in (
            *("sqrt", "exp", "expm1", "log", "log1p", "log10", "floor"),
            *("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh"),
        )
    },
}

OPERATIONS = OPERATORS | FUNCTIONS
COMPARISONS = ("<", "<=", "==", "!=")

# These are written in the language itself, so no evaluator and no printer need know them.
DEFINED_FUNCTIONS = {
    "ceil": ("x", "-floor(-x)"),
    "clip": ("x low high", "min(max(x, low), high)"),
    "deg2rad": ("x", "x * (pi / 180)"),
    "ln": ("x", "log(x)"),
    "log2": ("x", "log(x) / log(2)"),
    "mod": ("x y", "x - y * floor(x / y)"),
    "rad2deg": ("x", "x * (180 / pi)"),
    "sigmoid": ("x", "1 / (1 + exp(-x))"),
    "sign": ("x", "(x > 0) - (x < 0)"),
}
