"""The exact partial derivatives of a formula, by the chain rule along its steps."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.formula.operations import COMPARISONS, OPERATIONS
from it2studio.formula.steps import NAME, Formula

# Each operation's slope along each of its operands. At a corner it is the first operand's.
_SLOPES: dict[str, Callable[..., tuple[Any, ...]]] = {
    **dict.fromkeys(COMPARISONS, lambda a, b: (0, 0)),
    "+": lambda a, b: (1, 1),
    "-": lambda a, b: (1, -1),
    "*": lambda a, b: (b, a),
    "/": lambda a, b: (1 / b, -a / b**2),
    "^": lambda a, b: (b * a ** (b - 1), a**b * np.log(a)),
    "negate": lambda a: (-1,),
    "if": lambda test, a, b: (0, test != 0, test == 0),
    "min": lambda a, b: (a <= b, a > b),
    "max": lambda a, b: (a >= b, a < b),
    "abs": lambda a: (-1 if a < 0 else 1,),
    "floor": lambda a: (0,),
    "sqrt": lambda a: (0.5 / np.sqrt(a),),
    "exp": lambda a: (np.exp(a),),
    "expm1": lambda a: (np.exp(a),),
    "log": lambda a: (1 / a,),
    "log1p": lambda a: (1 / (1 + a),),
    "log10": lambda a: (1 / (a * np.log(10)),),
    "sin": lambda a: (np.cos(a),),
    "cos": lambda a: (-np.sin(a),),
    "tan": lambda a: (1 / np.cos(a) ** 2,),
    "asin": lambda a: (1 / np.sqrt(1 - a * a),),
    "acos": lambda a: (-1 / np.sqrt(1 - a * a),),
    "atan": lambda a: (1 / (1 + a * a),),
    "atan2": lambda a, b: (b / (a * a + b * b), -a / (a * a + b * b)),
    "sinh": lambda a: (np.cosh(a),),
    "cosh": lambda a: (np.sinh(a),),
    "tanh": lambda a: (1 / np.cosh(a) ** 2,),
}


def gradient(
    formula: Formula, values: Mapping[str, float], along: Sequence[str]
) -> NDArray[np.float64]:
    """The formula's slope along each of the names ``along``, at ``values``.

    It is infinite or NaN where there is none, as for ``sqrt(x)`` at 0.
    """
    results: list[np.float64] = []
    gradients: list[NDArray[np.float64]] = []
    with np.errstate(all="ignore"):
        for step in formula.steps:
            total = np.array([name == step.name for name in along], dtype=np.float64)
            result = values[step.name] if step.operation == NAME else step.number
            if operands := [results[each] for each in step.operands]:
                result = OPERATIONS[step.operation].compute(*operands)
                slopes = _SLOPES[step.operation](*operands)
                for slope, place in zip(slopes, step.operands, strict=True):
                    # What does not move, or is not chosen, adds nothing, whatever its slope.
                    if slope != 0:
                        total += np.where(gradients[place] == 0, 0, slope * gradients[place])
            results.append(np.float64(result))
            gradients.append(total)
    return gradients[-1]
