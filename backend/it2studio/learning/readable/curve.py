"""Type-1 rule bases of more and more rules, each grown from the one before."""

import math
from collections.abc import Callable, Iterator

from it2studio.learning.readable.growth import Growth
from it2studio.learning.readable.least_squares import Tuned

USUAL_RULES = 15
# The sizes on the curve. Beyond these, they are the multiples of the last.
SIZES = (2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50)
REVISIONS = 3  # At each of those sizes.
PATIENCE = 6  # Growth ends when so many more rules have not been worth their price.


def growing(growth: Growth, most: int, is_late: Callable[[], bool]) -> Iterator[Tuned]:
    """A rule base of each size on the curve, and of the largest that was reached.

    Once it ``is_late``, rules are no longer revised, and growth ends at the usual size.
    """
    current = growth.start()
    least, stalled, given = math.inf, 0, None
    while len(current.base) < (min(most, USUAL_RULES) if is_late() else most):
        if growth.stop() or stalled == PATIENCE or not (grown := growth.grown(current.base)):
            break
        current, size = grown, len(grown.base)
        if size in SIZES or size == most or size % SIZES[-1] == 0:
            if not is_late():
                *_, current = current, *growth.revised(current, REVISIONS)
            yield (given := current)
        least, stalled = (current.loss, 0) if current.loss < least else (least, stalled + 1)
    if current is not given:
        yield current
