"""Sharing out a fit's time among its steps."""

from collections.abc import Callable

from it2studio.learning.settings import FitSettings
from it2studio.learning.study import Study


class Clock:
    """With ``generations`` set, no step depends on the clock unless the whole time runs out."""

    def __init__(self, study: Study, settings: FitSettings, rows: int) -> None:
        self._study, self._settings = study, settings
        # What the last step may overrun by, and what judging and writing out take.
        self._reserve = min(0.15 + 0.02 * settings.seconds, 1.0) + 3e-6 * rows

    def timer(self, share: float) -> Callable[[], float]:
        """Tells the seconds that remain of this share of the time that is left now."""
        study, allowed = self._study, self._settings.seconds
        now, end = study.seconds, allowed - min(self._reserve * study.slowness, allowed / 4)
        until = end if self._settings.generations else now + share * (end - now)
        return lambda: -1.0 if study.cancelled() else until - study.seconds
