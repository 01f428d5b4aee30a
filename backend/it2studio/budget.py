"""The processor time and the memory that one request may use.

Costly code says what it is about to do with ``spend``, or works through ``paced`` parts. The
server gives each request a ``Budget``, which can then refuse the work, make it wait for its turn,
or end it. Outside a request there is no budget, and nothing is limited.
"""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

# Work up to FREE_SECONDS waits for nothing, and work up to BRIEF_SECONDS only for its like.
FREE_SECONDS = 0.03
BRIEF_SECONDS = 1.0
MOST_SECONDS = 20.0
MOST_BYTES = 550_000_000
# An estimate can be this many times too low, so work that it alone decides on gets this margin.
MARGIN = 2
# A shorter timing is too noisy to refuse work by.
_TELLING_SECONDS = 0.1
# A longer step that nobody announced is a kernel being compiled, which is not the request's fault.
_UNANNOUNCED_SECONDS = 3.0

SEND_FEWER = "Send fewer at a time, or use the command line, which has no such limit."
USE_COMMAND_LINE = "Use the command line, which has no such limit."

Part = TypeVar("Part")


class _Helpers(threading.local):
    seconds = 0.0


_helpers = _Helpers()


def count_help(seconds: float) -> None:
    """Count processor time that other threads spent for this one as its own."""
    _helpers.seconds += seconds


def _processor_time() -> float:
    return time.thread_time() + _helpers.seconds


class Budget:
    """``admit`` is told each new forecast of the request's seconds. It may wait, or raise."""

    def __init__(self, admit: Callable[[float], None]) -> None:
        self._admit = admit
        self._used = self._announced = 0.0
        self._thread, self._clock = 0, 0.0

    def spend(self, seconds: float, advice: str) -> None:
        # A request passes from thread to thread, and each has a clock of its own.
        thread, clock = threading.get_ident(), _processor_time()
        if thread == self._thread:
            self._used += min(clock - self._clock, self._announced + _UNANNOUNCED_SECONDS)
        self._thread, self._clock, self._announced = thread, clock, MARGIN * seconds
        refuse_if_too_long(total := self._used + seconds, advice)
        self._admit(total)


class TooCostlyError(Exception):
    """Too much for one request. No ``InputError``, which callers take for a fault of the input."""


current: ContextVar[Budget | None] = ContextVar("budget", default=None)


@contextmanager
def under(budget: Budget | None) -> Iterator[None]:
    """Charge the work in this block to ``budget``, or with None to nothing."""
    token = current.set(budget)
    try:
        yield
    finally:
        current.reset(token)


def spend(seconds: float = 0.0, advice: str = USE_COMMAND_LINE) -> None:
    """Announce ``seconds`` of work. Raises ``TooCostlyError``, with ``advice``, if it is too much.

    It may block, so it must not be called on the event loop.
    """
    if budget := current.get():
        budget.spend(seconds, advice)


def refuse_if_too_long(seconds: float, advice: str) -> None:
    """The refusal of ``spend`` alone. It never waits, so a validator may call it."""
    if current.get() and seconds > MOST_SECONDS:
        limit = f"This is more than the {MOST_SECONDS:g} s of work that one request may take."
        raise TooCostlyError(f"{limit} {advice}")


def hold(size: float, advice: str = USE_COMMAND_LINE) -> None:
    """Announce the use of ``size`` bytes. Raises ``TooCostlyError`` if that is too much."""
    if current.get() and size > MOST_BYTES:
        limit = f"This needs more than the {MOST_BYTES // 10**6} MB that one request may take."
        raise TooCostlyError(f"{limit} {advice}")


def paced(parts: Sequence[Part], advice: str = USE_COMMAND_LINE) -> Iterator[Part]:
    """Each of ``parts``, which cost alike. The time that the first take forecasts the rest."""
    total = longest = 0.0
    for done, part in enumerate(parts):
        # The longest is left out, as it may have waited for an import or for the collector.
        typical = total - longest
        ahead = typical / max(done - 1, 1) * (len(parts) - done)
        spend(ahead if typical > _TELLING_SECONDS else min(ahead, BRIEF_SECONDS / 2), advice)
        start = _processor_time()
        yield part
        taken = _processor_time() - start
        total, longest = total + taken, max(longest, taken)
