"""The grades of one set, apart from any design."""

import numpy as np
from numpy.typing import ArrayLike

from it2studio.design import FuzzySet
from it2studio.engine import output_sets, packing
from it2studio.engine.kernels import entry
from it2studio.engine.kernels.layout import Array


def membership(fuzzy_set: FuzzySet, x: ArrayLike) -> tuple[Array, Array]:
    """A set's lower and upper grade at each x."""
    kinds, functions = packing.pack_set(fuzzy_set)
    places = np.array(x, dtype=np.float64)
    logarithms = np.empty((2, places.size))
    codes = np.array([0, *kinds], dtype=np.int64)
    entry.log_grades(codes, np.array(functions, dtype=np.float64), places.ravel(), logarithms)
    lower, upper = np.exp(logarithms).reshape(2, *places.shape)
    return lower, upper


def outline_places(fuzzy_set: FuzzySet, span: tuple[float, float], count: int) -> Array:
    """Where to take a set's grades to draw it: ``count`` even places, and each peak and corner.

    A place on either side of each corner keeps a vertical edge, or a singleton, upright.
    """
    marks = output_sets.landmarks(np.array(packing.pack_set(fuzzy_set)[1], dtype=np.float64))
    beside = [np.nextafter(marks, side) for side in (-np.inf, np.inf)]
    return np.unique(np.hstack([np.linspace(*span, count), marks, *beside]).clip(*span))
