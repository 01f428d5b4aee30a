"""Putting off Python's full garbage collections during long work.

One visits every object without letting go of the GIL, and a large design has millions.
"""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_NEVER = 2**30
_USUAL = gc.get_threshold()
_lock = threading.Lock()
_pauses = 0


@contextmanager
def full_collections_paused() -> Iterator[None]:
    """Young objects are still collected. Blocks may overlap, in any threads."""
    _count(1)
    try:
        yield
    finally:
        _count(-1)


def _count(change: int) -> None:
    global _pauses
    with _lock:
        _pauses += change
        gc.set_threshold(*_USUAL[:2], _NEVER if _pauses else _USUAL[2])
