"""Values for the lessons' designs, worked out without the engine."""

from itertools import product

import numpy as np

from tests.support.lesson_steps import design_at
from tests.support.plain_inference import firing

WORKED, START = design_at("3.1"), [-0.2, -0.3]
CONSEQUENTS = np.array([-1, -0.5, 0.5, 1])


def first_set(design):
    return design["inputs"][0]["sets"][0]


def firings(design, point):
    return np.array([firing(design, rule, point) for rule in design["rules"]])


def raised_in_left_end(point):
    """1 for each rule at its upper firing, found by trying every combination."""
    fired = firings(WORKED, point)
    choices = product((0, 1), repeat=4)
    return min(choices, key=lambda up: np.average(CONSEQUENTS, weights=fired[range(4), up]))
