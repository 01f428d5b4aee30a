"""A formula as the body of a function in C, Python or JavaScript.

The caller gives the code that stands for each name, so nothing that a user typed is printed.
A body needs no helper functions. It keeps intermediate values in ``v1``, ``v2`` and so on.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Literal

import numpy as np

from it2studio.errors import InputError
from it2studio.formula.operations import COMPARISONS, FUNCTIONS, OPERATIONS
from it2studio.formula.steps import NAME, Formula

_LIBRARY = (*FUNCTIONS, "fabs", "pow")
# A longer part gets a line of its own, which keeps within compilers' limits on nesting.
_LONGEST_PART = 160
_CALL = re.compile(r"[\w.{}]+\([^?]*\)")

# Shorter code, for where no operand is undefined. "if <" is an ``if`` together with its test.
_TERNARIES = {f"if {sign}": f"{{0}} {sign} {{1}} ? {{2}} : {{3}}" for sign in COMPARISONS}
_UNGUARDED = {
    "c": {
        "^": "{pow}({0}, {1})",
        "min": "{0} < {1} ? {0} : {1}",
        "max": "{0} > {1} ? {0} : {1}",
        **_TERNARIES,
    },
    "javascript": {"min": "{min}({0}, {1})", "max": "{max}({0}, {1})", **_TERNARIES},
    "python": {
        "^": "np.float_power({0}, {1})",
        "min": "np.minimum({0}, {1})",
        "max": "np.maximum({0}, {1})",
        **{f"if {sign}": f"np.where({{0}} {sign} {{1}}, {{2}}, {{3}})" for sign in COMPARISONS},
    },
}


def to_c(
    formula: Formula,
    names: Mapping[str, str],
    precision: Literal["double", "float"] = "double",
    functions: Mapping[str, str] | None = None,
    *,
    defined: bool = False,
) -> str:
    """C99 statements that return the formula's value, and need ``math.h``.

    ``names`` maps each name to a variable or an element, such as ``p[0]``. ``functions`` replaces
    those of ``math.h``, as ``{"log1p": "my_log1p"}`` does for a board that lacks one. ``defined``
    promises that no undefined value bears on the result, and gives shorter code.
    """
    suffix = "f" if precision == "float" else ""
    library = {name: name + suffix for name in _LIBRARY} | dict(functions or {})
    library |= {"isnan": "isnan", "nan": f"({precision})NAN", "inf": f"({precision})INFINITY"}
    lines, result = _lines(formula, names, "c", defined, library, _float if suffix else repr)
    return "\n".join([*(f"const {precision} {line};" for line in lines), f"return {result};"])


def to_javascript(formula: Formula, names: Mapping[str, str], *, defined: bool = False) -> str:
    """JavaScript statements that return the formula's value. The rest is as for ``to_c``."""
    library = {name: f"Math.{name}" for name in _LIBRARY}
    library |= {"fabs": "Math.abs", "isnan": "Number.isNaN", "nan": "NaN", "inf": "Infinity"}
    lines, result = _lines(formula, names, "javascript", defined, library, repr)
    return "\n".join([*(f"const {line};" for line in lines), f"return {result};"])


def to_python(formula: Formula, names: Mapping[str, str], *, defined: bool = False) -> str:
    """Python statements that return the formula's value, and need NumPy as ``np``.

    Each name stands for a float or an array of floats. The rest is as for ``to_c``.
    """
    lines, result = _lines(formula, names, "python", defined, {"inf": "np.inf"}, repr)
    return "\n    ".join(['with np.errstate(all="ignore"):', *lines, f"return {result}"])


def _float(value: float) -> str:
    if value > float(np.finfo(np.float32).max):
        raise InputError.at("precision", f"The number {value:g} is too large for float.")
    return f"{np.float32(value)!s}f"


def _templates(
    formula: Formula, language: str, defined: bool
) -> dict[int, tuple[str, tuple[int, ...]]]:
    """The template and operands of each operation that is printed, the last first."""
    shorter = _UNGUARDED[language] if defined else {}
    chosen, needed = {}, {len(formula.steps) - 1}
    for place, (operation, operands, *_) in reversed(list(enumerate(formula.steps))):
        if place in needed and operands:
            template = shorter.get(operation) or getattr(OPERATIONS[operation], language)
            test = formula.steps[operands[0]]
            if joined := shorter.get(f"{operation} {test.operation}"):
                template, operands = joined, (*test.operands, *operands[1:])
            chosen[place] = template, operands
            needed.update(operands)
    return chosen


def _lines(
    formula: Formula,
    names: Mapping[str, str],
    language: str,
    defined: bool,
    library: Mapping[str, str],
    literal: Callable[[float], str],
) -> tuple[list[str], str]:
    """The assignments, and the expression for the result."""
    templates = _templates(formula, language, defined)
    uses: Counter[int] = Counter()
    for template, operands in templates.values():
        for number, operand in enumerate(operands):
            uses[operand] += template.count(f"{{{number}}}")
    lines: list[str] = []
    # Each step's code, and the same as an operator may take it.
    bare: dict[int, str] = {}
    bracketed: dict[int, str] = {}
    for place, step in enumerate(formula.steps):
        if place in templates:
            template, operands = templates[place]
            is_whole = bool(_CALL.fullmatch(template))
            parts = bare if is_whole and not re.search("[<>=]", template) else bracketed
            code = template.format(*(parts[each] for each in operands), **library)
            if uses[place] > 1 or (uses[place] and len(code) > _LONGEST_PART):
                lines.append(f"v{len(lines) + 1} = {code}")
                code, is_whole = f"v{len(lines)}", True
        elif step.operands:
            continue
        elif step.operation == NAME:
            code, is_whole = names[step.name], True
        else:
            size, is_whole = abs(step.number), step.number >= 0
            code = "-" * (not is_whole) + (library["inf"] if math.isinf(size) else literal(size))
        bare[place], bracketed[place] = code, code if is_whole else f"({code})"
    return lines, bare[len(formula.steps) - 1]
