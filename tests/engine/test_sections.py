"""Rules that the held inputs drop or merge leave the outputs as they were."""

import numpy as np
import pytest

from benchmarks.workloads import w2
from it2studio import load
from it2studio.design.methods import METHODS
from it2studio.engine.sections import section
from tests.support.random_designs import random_design, random_points


def assert_same_on_section(design, point, axes):
    """Returns the number of rules that are left."""
    whole = load(design)
    part = section(whole, point, axes)
    points = np.array(random_points(design, 20))
    held = [number for number in range(len(point)) if number not in axes]
    points[:, held] = np.array(point)[held]
    expected, found = whole.infer(points), part.infer(points)
    for name in ("outputs", "left", "right", "no_rule_fired"):
        np.testing.assert_allclose(getattr(found, name), getattr(expected, name), 1e-9, 1e-10)
    return len(part.packed.rules)


def with_rules_alike(design):
    """Each rule again for each set of the last input."""
    name = design["inputs"][-1]["name"]
    rules = [
        rule | {"if": rule["if"] | {name: f"S{number}"}}
        for rule in design["rules"]
        for number in range(3)
    ]
    return design | {"rules": design["rules"] + rules}


@pytest.mark.parametrize("method", METHODS)
def test_random_designs(method):
    saved = 0
    for seed in range(24):
        zadeh = METHODS[method].joins_sets or seed % 3 == 0
        design = with_rules_alike(random_design(seed, zadeh=zadeh, logic=seed % 2, method=method))
        if seed % 4 == 0:
            design["inputs"][-1]["noise_sigma"] = [0.05, 0.1]
        point = 1.2 * np.array(random_points(design, 1, seed)[0])
        saved += len(design["rules"]) - assert_same_on_section(design, point.tolist(), [0])
    assert (saved > 0) == (method != "wu_mendel")


def test_rules_with_one_consequent_are_merged():
    assert assert_same_on_section(w2(inputs=4), [0, 0, 0.3, -0.6], [0, 1]) == 7**3


def test_rules_that_cannot_fire_are_dropped():
    design = w2(inputs=3) | {"inference": {"t_norm": "minimum"}}
    design["inputs"][2]["sets"] = [
        {"name": f"S{k + 1}", "shape": "trapezoid", "upper": [at - 0.3, at, at, at + 0.3]}
        for k, at in enumerate(np.linspace(-1, 1, 7).tolist())
    ]
    assert assert_same_on_section(design, [0, 0, 0.1], [0, 1]) == 2 * 7**2


def test_held_firings_that_underflow_still_give_an_output():
    design = w2(inputs=3)
    design["inputs"][2]["sets"] = [each | {"sigma": 1e-3} for each in design["inputs"][2]["sets"]]
    assert assert_same_on_section(design, [0, 0, 0.1], [0, 1]) == 7**3
