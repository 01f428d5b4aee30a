"""The speed workloads: Gaussian sets, a full rule grid, product and centre-of-sets."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.examples import load_example

Design = dict[str, Any]


def grid_design(
    inputs: int,
    centres: Sequence[float],
    sigma: list[float],
    consequent: Callable[[int, tuple[float, ...]], Any],
) -> Design:
    """``consequent(rule number, centres)`` for each combination, last input fastest."""
    names = [f"x{number + 1}" for number in range(inputs)]
    sets = {float(centre): f"S{number + 1}" for number, centre in enumerate(centres)}
    shapes = [{"name": n, "shape": "gaussian", "mean": c, "sigma": sigma} for c, n in sets.items()]
    return {
        "format": 1,
        "name": f"{len(sets) ** inputs} rules",
        "inputs": [{"name": name, "range": [-1, 1], "sets": shapes} for name in names],
        "outputs": [{"name": "y", "range": [-1, 1]}],
        "rules": [
            {
                "if": dict(zip(names, map(sets.get, cell), strict=True)),
                "then": {"y": consequent(number, cell)},
            }
            for number, cell in enumerate(product(sets, repeat=inputs))
        ],
    }


def w1() -> Design:
    return load_example("pi-controller").to_dict()


def w2(inputs: int = 2, sets: int = 7) -> Design:
    """49 rules with constants; with four inputs, 2,401."""
    centres = np.linspace(-1, 1, sets).tolist()
    return grid_design(
        inputs, centres, [0.15, 0.25], lambda _, at: math.sin(2 * at[0] + 1.1 * at[-1] + 0.1)
    )


def all_unlike() -> Design:
    """W2 with four inputs, and a different consequent in each rule, so that none can be merged."""
    return grid_design(4, np.linspace(-1, 1, 7).tolist(), [0.15, 0.25], lambda n, _: math.sin(n))


def w3() -> Design:
    """Four inputs and 81 rules with lines."""

    def line(rule: int, _: tuple[float, ...]) -> Design:
        constant, *slopes = (math.sin(1 + 0.7 * (rule + 1) * (k + 1)) for k in range(5))
        return {"constant": constant, "slopes": {f"x{k + 1}": s for k, s in enumerate(slopes)}}

    return grid_design(4, [-1, 0, 1], [0.35, 0.55], line)


def w3_with(formula: str) -> Design:
    """W3 with this formula in every rule, and each rule's own numbers in its braces."""

    def consequent(rule: int, _: tuple[float, ...]) -> Design:
        numbers = (math.sin(1 + 0.7 * (rule + 1) * (k + 1)) for k in range(formula.count("{}")))
        return {"formula": formula.format(*numbers)}

    return grid_design(4, [-1, 0, 1], [0.35, 0.55], consequent)


def grid_points(size: int = 101) -> NDArray[np.float64]:
    axis = np.linspace(-1, 1, size)
    return np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)


def spread_points(count: int, inputs: int) -> NDArray[np.float64]:
    return np.random.default_rng(0).uniform(-1, 1, (count, inputs))
