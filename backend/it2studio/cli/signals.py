"""Stopping tidily."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress

# Ctrl+Break, which only Windows has, is also how its service managers ask a program to stop.
_STOP_SIGNALS = {signal.SIGTERM, getattr(signal, "SIGBREAK", signal.SIGTERM)}


@contextmanager
def until_stopped() -> Iterator[None]:
    """Leave the block quietly on Ctrl+C or SIGTERM, running its clean-up on the way."""
    previous = {each: signal.signal(each, signal.default_int_handler) for each in _STOP_SIGNALS}
    try:
        with suppress(KeyboardInterrupt):
            yield
    finally:
        for each, handler in previous.items():
            signal.signal(each, handler)
