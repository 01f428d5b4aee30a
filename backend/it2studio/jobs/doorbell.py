"""The huey queue that wakes a worker when a job is waiting.

A ring names no job: the worker takes whichever is fairest at that moment from the jobs table. So a
lost or a spare ring does no harm.
"""

import json
import logging
from collections.abc import Callable
from functools import cached_property
from typing import Any

from it2studio.settings import QUEUE_FILE, Settings
from it2studio.storage.damage import discard_if_damaged

logger = logging.getLogger(__name__)


class _RingSerializer:
    """Stands in for huey's pickle, so that whoever can write to the queue cannot run code."""

    def serialize(self, message: Any) -> bytes:
        return json.dumps([message.id, message.name]).encode()

    def deserialize(self, data: bytes) -> Any:
        from huey.registry import Message

        task_id, name = json.loads(data)
        return Message(task_id, name, args=(), kwargs={})


class Doorbell:
    def __init__(self, settings: Settings, answer: Callable[[], object] = lambda: None) -> None:
        self._settings = settings
        self._answer = answer

    @cached_property
    def task(self) -> Any:
        """The one huey task. huey is imported on first use, as it would slow the start."""
        from huey import RedisHuey, SqliteHuey

        options = {"name": "it2studio", "results": False, "serializer": _RingSerializer()}
        if url := self._settings.redis_url:
            huey = RedisHuey(url=url, **options)
        else:
            path = self._settings.data_dir / QUEUE_FILE
            discard_if_damaged(path)  # It is never flushed to disk, and holds nothing of worth.
            huey = SqliteHuey(filename=str(path), fsync=False, **options)

        def run_next_job() -> None:
            self._answer()

        return huey.task()(run_next_job)

    def ring(self) -> None:
        try:
            self.task()
        except Exception as error:
            logger.warning("No worker could be woken (%s). An idle one will find the job.", error)
