"""What a running job sees of the world."""

import threading
from typing import Any, Generic, TypeVar

from it2studio.storage import Database

SettingsT = TypeVar("SettingsT")


class JobContext(Generic[SettingsT]):
    """A job's settings, its way to report, and its signal to stop.

    ``checkpoint`` is the last one that an interrupted run saved, or None on a first run.
    When ``cancelled`` turns true, the job should return what it has.
    """

    def __init__(
        self, settings: SettingsT, database: Database, owner: str, checkpoint: Any = None
    ) -> None:
        self.settings = settings
        self.database = database
        self.owner = owner
        self.checkpoint = checkpoint
        self.cancelled = False
        self._unsaved: dict[str, Any] = {}
        self._lock = threading.Lock()

    def report(
        self,
        fraction: float | None = None,
        message: str | None = None,
        detail: Any = None,
        best: Any = None,
        checkpoint: Any = None,
    ) -> None:
        """Note progress, cheaply. Another thread saves the values later, so do not change them."""
        given = {
            "fraction": None if fraction is None else min(1.0, max(0.0, float(fraction))),
            "message": message,
            "detail": detail,
            "best": best,
            "checkpoint": checkpoint,
        }
        with self._lock:
            self._unsaved |= {name: value for name, value in given.items() if value is not None}

    def take_unsaved(self) -> dict[str, Any]:
        """The latest of each value reported since the last call."""
        with self._lock:
            unsaved, self._unsaved = self._unsaved, {}
        return unsaved
