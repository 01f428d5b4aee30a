"""Names for an input's sets, by where each lies."""

from itertools import combinations

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.rule_base import FAR, trapezoid_grades

# Each name, its place from 0 to 1, and what it costs to use. Plain names are free.
NAMES = (
    ("Very low", 0.05, 0.2),
    ("Low", 0.2, 0.0),
    ("Fairly low", 0.35, 0.3),
    ("Medium", 0.5, 0.0),
    ("Fairly high", 0.65, 0.3),
    ("High", 0.8, 0.0),
    ("Very high", 0.95, 0.2),
)
LEVELS = np.linspace(0, 1, 201)


def names_of(corners: Array, values: Array) -> list[str]:
    """Names that ascend as the sets [set, 4] do. A shoulder is always low or high."""
    places = (
        2 * _centroids(corners, np.quantile(values, LEVELS))
        + _centroids(corners, values.min() + np.ptp(values) * LEVELS)
    ) / 3
    words, wanted, prices = map(np.array, zip(*NAMES, strict=True))
    costs = np.abs(places[:, None] - wanted) + prices
    costs += 10 * ((corners[:, :1] <= -FAR) & (wanted > 0.2))
    costs += 10 * ((corners[:, 3:] >= FAR) & (wanted < 0.8))
    sets = np.arange(len(corners))
    best = min(combinations(range(len(NAMES)), len(sets)), key=lambda n: costs[sets, n].sum())
    return [str(words[n]) for n in best]


def _centroids(corners: Array, points: Array) -> Array:
    """Each set's centre of gravity, from 0 at the first point to 1 at the last."""
    grades = trapezoid_grades(corners, points) + 1e-9
    return np.asarray(grades @ LEVELS / grades.sum(axis=1))
