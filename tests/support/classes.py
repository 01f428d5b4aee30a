"""Classifiers, and their decisions in plain Python."""

import numpy as np

from it2studio.examples import load_example
from tests.support.plain_inference import brute_force, ends, firing, plain_output
from tests.support.random_designs import random_design

AWKWARD = ["3", "undecided", "=1+1", 'a "b" */ ??/ é\\', "__proto__", "not", "0.5 a + b", "?"]


def iris():
    return load_example("iris").to_dict()


def halves(classes=("low", "high"), target="kind"):
    """The first class up to 4, the second from 2 to 8, a tie at 3, and no rule beyond 8."""
    corners = {"left": [0, 0, 2, 4], "right": [2, 4, 6, 8]}
    sets = [{"name": name, "shape": "trapezoid", "upper": each} for name, each in corners.items()]
    return {
        "format": 1,
        "name": "Halves",
        "classifier": {"target": target},
        "inputs": [{"name": "x", "range": [0, 10], "sets": sets}],
        "outputs": [{"name": name, "range": [0, 1]} for name in classes],
        "rules": [
            {"if": {"x": side}, "then": {name: 1}}
            for side, name in zip(corners, classes, strict=False)
        ],
    }


def random_classifier(seed, classes=AWKWARD[:4], **inference):
    """Rules that give one class, shares, or intervals of shares."""
    rng, design = np.random.default_rng(seed), random_design(seed, **inference)
    for rule in design["rules"]:
        first, second = (classes[each] for each in rng.choice(len(classes), 2, replace=False))
        shares = sorted(rng.uniform(size=3).round(2).tolist())
        kinds = [{first: 1}, {first: shares[0], second: shares[2]}, {first: shares[1:]}]
        rule["then"] = kinds[rng.integers(3)]
    outputs = [{"name": name, "range": [0, 1]} for name in classes]
    return design | {"outputs": outputs, "classifier": {"target": "kind"}}


def plain_score(design, output, point):
    """A class's score and the ends of its interval, under centre-of-sets, Nie-Tan or BMM."""
    name = output["name"]
    shares = [rule["then"].get(name, 0) for rule in design["rules"]]
    rules = [r | {"then": {name: s}} for r, s in zip(design["rules"], shares, strict=True)]
    score = plain_output(design | {"outputs": [output], "rules": rules}, point)
    if np.isnan(score):
        return 0, 0, 0
    if design.get("inference", {}).get("method", "center_of_sets") != "center_of_sets":
        return score, score, score
    fired = [firing(design, rule, point) for rule in rules]
    return score, *brute_force(fired, *np.transpose([ends(each) for each in shares]))


def plain_decision(design, point):
    """The label, the probabilities and whether it is undecided, as the manual defines them."""
    found = {output["name"]: plain_score(design, output, point) for output in design["outputs"]}
    scores = [score for score, _, _ in found.values()]
    if not max(scores):
        return None, [np.nan] * len(scores), False
    rounding = 1e-9 * max(scores)
    label = next(name for name, each in found.items() if each[0] >= max(scores) - rounding)
    reach = max(right for name, (_, _, right) in found.items() if name != label)
    return label, [score / sum(scores) for score in scores], reach >= found[label][1] - rounding
