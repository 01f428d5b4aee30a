"""Looking after the process's memory around long work, which can make millions of objects."""

import ctypes
import gc
import sys
import threading

_NEVER = 2**30
_USUAL = gc.get_threshold()
_lock = threading.Lock()
_at_work = 0


def begin_long_work() -> None:
    """Put off full collections, which would visit every object without letting go of the GIL."""
    global _at_work
    with _lock:
        _at_work += 1
        gc.set_threshold(*_USUAL[:2], _NEVER)


def end_long_work() -> None:
    """Collect, if this was the last long work, and give free memory back to the system."""
    global _at_work
    with _lock:
        _at_work -= 1
        if not _at_work:
            gc.set_threshold(*_USUAL)
            gc.collect()
    # glibc keeps what a thread has freed for that thread, so each would hoard a large request's.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
