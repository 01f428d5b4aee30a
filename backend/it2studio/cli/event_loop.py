"""The server's event loop on Windows.

The default there, the proactor, closes the listening socket for good when a client leaves while it
is being accepted. The selector loop does not, but by itself it fails beyond 512 connections.
"""

import asyncio
import selectors
from collections.abc import Collection

SOCKETS_PER_CALL = 500
POLL_SECONDS = 0.005


class _BatchSelector(selectors.SelectSelector):
    def _select(
        self, readers: Collection[int], writers: Collection[int], _: object, timeout: float | None
    ) -> tuple[list[int], list[int], list[int]]:
        starts = range(0, max(len(readers), len(writers)), SOCKETS_PER_CALL)
        if len(starts) > 1:  # No batch may keep the others waiting.
            timeout = POLL_SECONDS if timeout is None else min(timeout, POLL_SECONDS)
        readable: list[int] = []
        writable: list[int] = []
        for start in starts:
            reading, writing = (
                list(each)[start:][:SOCKETS_PER_CALL] for each in (readers, writers)
            )
            ready = super()._select(reading, writing, [], timeout)  # type: ignore[misc]
            readable += ready[0]
            writable += ready[1]
            timeout = 0
        return readable, writable, []


def selector_loop() -> asyncio.AbstractEventLoop:
    return asyncio.SelectorEventLoop(_BatchSelector())
