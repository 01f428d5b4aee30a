"""Most of a server's start is imports. This makes them quicker."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def lasting_imports() -> Iterator[None]:
    """Keep what is made here from the collector, which would slow the start and stall a drag."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
