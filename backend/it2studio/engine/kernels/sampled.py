"""The methods that choose among an output's sample points."""

# An element of an array has no static type.
# mypy: warn-return-any=False

import math

from it2studio.engine import layout
from it2studio.engine.compiling import inner
from it2studio.engine.layout import Array

# Grades this close count as equal, so that rounding does not decide a tie.
_TIE = 1 - 1e-12


@inner
def choose_sample(method: int, points: Array, grades: Array, count: int) -> float:
    """The bisector, or the mean, smallest or largest of the maxima. NaN if all grades are 0."""
    total = highest = 0.0
    for number in range(count):
        total, highest = total + grades[number], max(highest, grades[number])
    if total == 0:
        return math.nan
    running = places = maxima = last = 0.0
    for number in range(count):
        place = points[number]
        running += grades[number]
        if method == layout.BISECTOR:
            if running >= 0.5 * total * _TIE:
                return place
        elif grades[number] >= highest * _TIE:
            if method == layout.SMALLEST_OF_MAXIMUM:
                return place
            places, maxima, last = places + place, maxima + 1, place
    return last if method == layout.LARGEST_OF_MAXIMUM else places / maxima
