"""Seeded random designs over [-1, 1], as the content of design files."""

import random
from typing import get_args

from it2studio.design.edits.blurring import blurred
from it2studio.design.edits.shapes import Shape, make_set

SHAPES = get_args(Shape)
CONSEQUENTS = ("number", "interval", "line", "two_lines")


def random_set(rng, name, shapes=SHAPES):
    crisp = make_set(name, rng.choice(shapes), rng.uniform(-0.8, 0.8), rng.uniform(0.2, 0.6))
    found = blurred(crisp, rng.choice([0, rng.uniform(0.1, 1), rng.uniform(0.1, 1)]))
    if found["shape"] == "gaussian" and rng.random() < 0.6:
        found["mean"] = [found["mean"], found["mean"] + rng.uniform(0, 0.3)]
        found["lower_height"] = rng.uniform(0.3, 1)
    return found


def random_consequent(rng, kind, inputs):
    def line():
        return {"constant": rng.uniform(-1, 1), "slopes": {x: rng.uniform(-1, 1) for x in inputs}}

    # Few distinct values, so that ties are common.
    ends = sorted(rng.randint(-4, 4) / 4 for _ in range(2))
    return {
        "number": ends[0],
        "interval": ends,
        "line": line(),
        "two_lines": {"lower": line(), "upper": line()},
    }[kind]


def random_design(seed, shapes=SHAPES, zadeh=False, logic=True, **inference):
    """Up to three inputs and seven rules; with ``logic``, OR and NOT too."""
    rng = random.Random(seed)

    def variable(name):
        sets = [random_set(rng, f"S{number}", shapes) for number in range(3)]
        return {"name": name, "range": [-1, 1], "sets": sets}

    def term():
        name = f"S{rng.randrange(3)}"
        return {"not": name} if logic and rng.random() < 0.15 else name

    names = [f"x{number}" for number in range(rng.randint(1, 3))]
    kinds = rng.choice([CONSEQUENTS[:2], CONSEQUENTS[:3], CONSEQUENTS])
    rules = [
        {
            "if": {name: term() for name in names if rng.random() < 0.85},
            "then": {"y": term() if zadeh else random_consequent(rng, rng.choice(kinds), names)},
            "weight": rng.choice([1, 1, 0.4]),
            "connective": "or" if logic and rng.random() < 0.2 else "and",
        }
        for _ in range(rng.randint(1, 7))
    ]
    choices = {
        "t_norm": ["product", "minimum"],
        "s_norm": ["maximum", "probabilistic_sum"],
        "implication": ["product", "minimum"],
        "aggregation": ["maximum", "sum", "probabilistic_sum"],
    }
    return {
        "format": 1,
        "name": f"Random {seed}",
        "inputs": [variable(name) for name in names],
        "outputs": [variable("y") if zadeh else {"name": "y", "range": [-1, 1]}],
        "rules": rules,
        "inference": {key: rng.choice(options) for key, options in choices.items()} | inference,
    }


def narrow_design(seed, method, gaussians=True):
    """A Zadeh design on 31 samples whose output sets are singletons, or else narrow or wide."""
    rng = random.Random(seed)
    design = random_design(seed, zadeh=True, method=method, samples=31)
    sets = design["outputs"][0]["sets"]
    for number, wide in enumerate(sets):
        at = -1 + (rng.randrange(0, 30, 4) + 0.5) / 15
        a, b, c, d = sorted(at + rng.uniform(-0.02, 0.02) for _ in range(4))
        singletons = [
            {"shape": "trapezoid", "upper": [at] * 4},
            {"shape": "curves", "upper": {"shape": "pi_curve", "points": [at] * 4}},
        ]
        others = [
            wide,
            {"shape": "trapezoid", "upper": [a, b, c, d], "lower": [b, b, c, c]},
            {"shape": "trapezoid", "upper": [a, a, b, d]},
            {"shape": "curves", "upper": {"shape": "pi_curve", "points": [a, b, c, d]}},
            *[{"shape": "gaussian", "mean": [at, at + 1e-4], "sigma": [1e-4, 2e-4]}] * gaussians,
        ]
        chosen = rng.choice(singletons + others * (seed % 2))
        sets[number] = {"name": wide["name"], "lower_height": rng.choice([1, 0.6]), **chosen}
    return design


def random_points(design, count=9, seed=0):
    rng = random.Random(seed)
    return [[rng.uniform(*each["range"]) for each in design["inputs"]] for _ in range(count)]
