"""The grades of one set, apart from any design."""

import numpy as np
from numpy.typing import ArrayLike

from it2studio.design import FuzzySet
from it2studio.engine import shapes
from it2studio.engine.layout import Array


def membership(fuzzy_set: FuzzySet, x: ArrayLike) -> tuple[Array, Array]:
    """A set's lower and upper grade at each x."""
    places = np.array(x, dtype=np.float64)
    logarithms = shapes.log_grades(*shapes.alone(fuzzy_set), places.ravel())
    lower, upper = np.exp(logarithms).reshape(2, *places.shape)
    return lower, upper


def outline_places(fuzzy_set: FuzzySet, span: tuple[float, float], count: int) -> Array:
    """Where to take a set's grades to draw it: ``count`` even places, and each peak and corner.

    A place on either side of each corner keeps a vertical edge, or a singleton, upright.
    """
    marks = shapes.landmarks(*shapes.alone(fuzzy_set))
    beside = [np.nextafter(marks, side) for side in (-np.inf, np.inf)]
    return np.unique(np.hstack([np.linspace(*span, count), marks, *beside]).clip(*span))
