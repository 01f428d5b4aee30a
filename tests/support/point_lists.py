"""Lists of points of every kind, and designs that show one set's grades."""

import random

from tests.support.random_designs import SHAPES, random_set


def listed(upper, lower=None, name="A", **heights):
    curves = {"upper": upper} | ({"lower": lower} if lower else {})
    return {"name": name, "shape": "curves", **heights} | {
        bound: {"shape": "piecewise_linear", "points": [list(point) for point in points]}
        for bound, points in curves.items()
    }


def random_list(rng):
    """Few distinct numbers, so that vertical edges, level stretches and spikes are common."""
    xs = sorted(rng.randint(-8, 8) / 8 for _ in range(rng.randint(1, 9)))
    return [[x, rng.choice([0, 0, 1, round(rng.random(), 2)])] for x in xs]


def random_listed_set(seed):
    rng = random.Random(seed)
    heights = rng.choice([{}, {"lower_height": 0.7}, {"lower_height": 0.5, "upper_height": 0.8}])
    return listed(random_list(rng), rng.choice([None, random_list(rng)]), **heights)


def showing_grades(fuzzy_set, t_norm="product", **input_fields):
    """A design whose interval is g / (1 + g) for the set's lower and upper grade g."""
    variable = {"name": "x", "range": [-3, 3], "sets": [fuzzy_set], **input_fields}
    return {
        "format": 1,
        "name": "Grades",
        "inputs": [variable],
        "outputs": [{"name": "y", "range": [0, 1]}],
        "rules": [{"if": {"x": fuzzy_set["name"]}, "then": {"y": 1}}, {"if": {}, "then": {"y": 0}}],
        "inference": {"t_norm": t_norm},
    }


def grades_shown(left, right):
    return [end[:, 0] / (1 - end[:, 0]) for end in (left, right)]


def sets_of_every_shape(seed):
    rng = random.Random(seed)
    declared = [random_set(rng, "A", [shape]) for shape in SHAPES for _ in range(3)]
    return declared + [random_listed_set(seed + number) for number in range(6)]
