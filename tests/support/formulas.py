"""Formulas in x and y, and awkward points at which to compare their evaluators."""

import math
import random
from itertools import product

import numpy as np

from it2studio.formula.operations import DEFINED_FUNCTIONS, FUNCTIONS

_SIGNS = ("+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=", "and", "or")
_TEMPLATES = [
    *(f"({{}} {sign} {{}})" for sign in _SIGNS),
    *("-{}", "(not {})"),
    *(f"{name}({', '.join(['{}'] * each.operands)})" for name, each in FUNCTIONS.items()),
    *(
        f"{name}({', '.join('{}' for _ in names.split())})"
        for name, (names, _) in DEFINED_FUNCTIONS.items()
    ),
]
_SPECIAL = (0.0, -0.0, 1.0, -1.0, 0.5, -0.75, 2.0, -3.0, math.inf, -math.inf, math.nan)

EVERY_OPERATION = [template.format("x", "y", "0.25") for template in _TEMPLATES]
POINTS = np.array(list(product(_SPECIAL, repeat=2)))


def formulas(count):
    """Seeded random formulas, in which arithmetic is commoner than any one function."""
    rng = random.Random(0)

    def part(depth):
        if depth == 0:
            return rng.choice(["x", "y", "x", "y", "2", "0.5", "1"])
        template = rng.choice(_TEMPLATES[:5] if rng.random() < 0.4 else _TEMPLATES)
        return template.format(*(part(rng.randrange(depth)) for _ in range(3)))

    return [part(4) for _ in range(count)]
