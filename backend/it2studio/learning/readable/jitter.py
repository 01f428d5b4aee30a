"""Noisy copies of a classifier's rows.

A few rows can be told apart by many rules that pass close by them. The copies fill the space
around each row, so the search prefers rules that leave a margin.
"""

from dataclasses import replace

import numpy as np

from it2studio.learning.readable.sample import Sample
from it2studio.learning.rows import deviation

ENOUGH_ROWS, MOST_COPIES = 1800, 6
NEIGHBOURS = 5
SPREAD = 0.6


def jittered(sample: Sample) -> Sample:
    """The rows and their copies. Along each input of numbers, a copy's noise is in proportion to
    the distance from its row to a near one of the same class, so it is small where rows crowd."""
    copies = min(round(ENOUGH_ROWS / len(sample)), MOST_COPIES)
    if copies <= 1:
        return sample
    # Imported here, as it takes long and only a classifier needs it.
    from scipy.spatial import KDTree

    random, x = np.random.default_rng(0), sample.x.T
    places = x * ~sample.categorical / deviation(x)
    partners = np.tile(np.arange(len(x)), (copies, 1))
    for members in map(np.flatnonzero, sample.y):
        if (count := min(NEIGHBOURS, len(members) - 1)) > 0:
            nearest = KDTree(places[members]).query(places[members], count + 1)[1]
            drawn = random.integers(1, count + 1, (copies - 1, len(members)))
            partners[1:, members] = members[nearest[np.arange(len(members)), drawn]]
    steps = (x[partners] - x) * ~sample.categorical
    moved = (x + SPREAD * steps * random.standard_normal(steps.shape)).reshape(-1, x.shape[1])
    moved = moved.clip(x.min(axis=0), x.max(axis=0))
    return replace(sample, x=moved.T.copy(), y=np.tile(sample.y, copies), copies=copies)
