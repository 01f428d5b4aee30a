"""A formula as the body of a function in C, Python or JavaScript.

The caller gives the code that stands for each name, so nothing that a user typed is printed.
A body needs no helper functions. It keeps intermediate values in ``v1``, ``v2`` and so on.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import Literal

import numpy as np

from it2studio.errors import InputError
from it2studio.formula.operations import FUNCTIONS, OPERATIONS, Operation
from it2studio.formula.steps import NAME, Formula

_LIBRARY = (*FUNCTIONS, "fabs", "pow")
# A longer part gets a line of its own, which also keeps within compilers' limits on nesting.
_LONGEST_PART = 60
_CALL = re.compile(r"[\w.{}]+\(.*\)")


def to_c(
    formula: Formula,
    names: Mapping[str, str],
    precision: Literal["double", "float"] = "double",
    functions: Mapping[str, str] | None = None,
) -> str:
    """C99 statements that return the formula's value, and need ``math.h``.

    ``names`` maps each name to a variable or an element, such as ``p[0]``. ``functions`` replaces
    those of ``math.h``, as ``{"log1p": "my_log1p"}`` does for a board that lacks one.
    """
    suffix = "f" if precision == "float" else ""
    library = {name: name + suffix for name in _LIBRARY} | dict(functions or {})
    library |= {"isnan": "isnan", "nan": f"({precision})NAN", "inf": f"({precision})INFINITY"}
    lines, result = _lines(formula, names, attrgetter("c"), library, _float if suffix else repr)
    return "\n".join([*(f"const {precision} {line};" for line in lines), f"return {result};"])


def to_javascript(formula: Formula, names: Mapping[str, str]) -> str:
    """JavaScript statements that return the formula's value. ``names`` is as for ``to_c``."""
    library = {name: f"Math.{name}" for name in _LIBRARY}
    library |= {"fabs": "Math.abs", "isnan": "Number.isNaN", "nan": "NaN", "inf": "Infinity"}
    lines, result = _lines(formula, names, attrgetter("javascript"), library, repr)
    return "\n".join([*(f"const {line};" for line in lines), f"return {result};"])


def to_python(formula: Formula, names: Mapping[str, str]) -> str:
    """Python statements that return the formula's value, and need NumPy as ``np``.

    ``names`` is as for ``to_c``; each stands for a float or an array of floats.
    """
    lines, result = _lines(formula, names, attrgetter("python"), {"inf": "np.inf"}, repr)
    return "\n    ".join(['with np.errstate(all="ignore"):', *lines, f"return {result}"])


def _float(value: float) -> str:
    if value > float(np.finfo(np.float32).max):
        raise InputError.at("precision", f"The number {value:g} is too large for float.")
    return f"{np.float32(value)!s}f"


def _lines(
    formula: Formula,
    names: Mapping[str, str],
    template_of: Callable[[Operation], str],
    library: Mapping[str, str],
    literal: Callable[[float], str],
) -> tuple[list[str], str]:
    """The assignments, and the expression for the result."""
    templates = {name: template_of(operation) for name, operation in OPERATIONS.items()}
    uses: Counter[int] = Counter()
    for step in formula.steps:
        for number, operand in enumerate(step.operands):
            uses[operand] += templates[step.operation].count(f"{{{number}}}")
    lines: list[str] = []
    # Each step's code, and the same as an operator may take it.
    bare: list[str] = []
    bracketed: list[str] = []
    for place, step in enumerate(formula.steps):
        if step.operands:
            template = templates[step.operation]
            is_whole = bool(_CALL.fullmatch(template)) and "?" not in template
            parts = bare if is_whole and template.count("(") == 1 else bracketed
            code = template.format(*(parts[each] for each in step.operands), **library)
            if uses[place] > 1 or (uses[place] and len(code) > _LONGEST_PART):
                lines.append(f"v{len(lines) + 1} = {code}")
                code, is_whole = f"v{len(lines)}", True
        elif step.operation == NAME:
            code, is_whole = names[step.name], True
        else:
            size, is_whole = abs(step.number), step.number >= 0
            code = "-" * (not is_whole) + (library["inf"] if math.isinf(size) else literal(size))
        bare.append(code)
        bracketed.append(code if is_whole else f"({code})")
    return lines, bare[-1]
