"""How much work a check may do before it leaves the rest unchecked."""

import math

from it2studio import budget


class ExhaustedError(Exception):
    """The next step is more than is left."""


class Allowance:
    """Counts estimates and not the clock, so that a design always has the same findings.

    ``/fix`` relies on that. Outside a request there is no end to it.
    """

    def __init__(self) -> None:
        self._left = budget.MOST_SECONDS / budget.MARGIN if budget.current.get() else math.inf

    def take(self, seconds: float) -> None:
        if seconds > self._left:
            raise ExhaustedError
        self._left -= seconds
        budget.spend(seconds)
