"""Designs whose rules conclude formulas. Their texts are Python too, but for the sign of powers."""

import numpy as np

from it2studio.design.methods import METHODS

TSK_METHODS = [name for name, method in METHODS.items() if not method.joins_sets]
LEFT = {"name": "L", "shape": "trapezoid", "upper": [-2, -2, -1, 0.5], "lower": [-2, -2, -1, 0.2]}
RIGHT = {"name": "R", "shape": "trapezoid", "upper": [0, 1, 2, 2], "lower": [0.1, 1, 2, 2]}
BELLS = [
    {"name": name, "shape": "gaussian", "mean": mean, "sigma": [0.6, 0.9]}
    for name, mean in (("L", -1), ("R", 1))
]
_TOTAL = (
    *("x*z", "z^2", "x^3", "sin({}*x + {})", "cos({}*z)", "tanh({}*x)", "exp({}*z)", "atan(x*z)"),
    *("abs(x - {})^1.5", "1/(1 + z^2)", "max(x, {}*z)", "floor(3*x + {})", "(x > {})", "2^x"),
    *("(z - {})*(x + {})", "sqrt(1 + sin(z))", "log1p(x^2)", "expm1(-z)", "x", "pi"),
)
_PARTIAL = ("sqrt(x + {})", "log(z + {})", "asin(x)", "(z + {})^0.3", "(x + 3)^-2")


def consequent(*ends):
    """One or two texts as a rule has them. Anything else stays as it is."""
    if not isinstance(ends[0], str):
        return ends[0]
    formulas = [{"formula": text} for text in ends]
    return {"lower": formulas[0], "upper": formulas[1]} if ends[1:] else formulas[0]


def two_rules(left, right, sets=(LEFT, RIGHT), names=("x", "z"), **output):
    """A rule for each side of the first input. A consequent is a text, a pair of them, or other."""
    ends = [each if isinstance(each, tuple) else (each,) for each in (left, right)]
    return {
        "format": 1,
        "name": "Formulas",
        "inputs": [{"name": name, "range": [-2, 2], "sets": list(sets)} for name in names],
        "outputs": [{"name": "y", "range": [-4, 4], **output}],
        "rules": [
            {"if": {names[0]: side}, "then": {"y": consequent(*each)}}
            for side, each in zip("LR", ends, strict=True)
        ],
    }


def random_formula(rng, parts=_TOTAL):
    def number():
        return str(round(rng.uniform(0.1, 2), 2))

    terms = [f"{number()}*" + rng.choice(parts).format(number(), number()) for _ in range(3)]
    return "".join(f" {rng.choice(['+', '-'])} {term}" for term in [*terms, number()]).strip()


def random_design(seed, method="center_of_sets", partial=False):
    """Four rules with formulas, one or two, and two with a line and an interval."""
    rng = np.random.default_rng(seed)
    design = two_rules({"constant": 0.5, "slopes": {"z": -1}}, [0.1, 0.4])
    if seed % 2:
        design["inputs"][1]["sets"] = BELLS
    parts = _TOTAL + _PARTIAL * partial
    for x, z in ("LL", "LR", "RL", "RR"):
        texts = [random_formula(rng, parts) for _ in range(rng.integers(1, 3))]
        design["rules"].append({"if": {"x": x, "z": z}, "then": {"y": consequent(*texts)}})
    return design | {"inference": {"method": method}}


def some_points(count=40):
    return np.random.default_rng(1).uniform(-2, 2, (count, 2))
