"""A limit on the request rate of each address and of each visitor."""

import asyncio
import time
from collections import Counter

from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from it2studio.api.errors import error_response
from it2studio.api.middleware.compression import asks_for_static_file
from it2studio.api.visitors import COOKIE_NAME

WINDOW_SECONDS = 10
# A whole class may share an address, so an address may send as much as this many visitors.
VISITORS_PER_ADDRESS = 20


class RateLimit:
    """Counts requests in fixed windows, so memory is bounded by one window's traffic."""

    def __init__(self, app: ASGIApp, per_second: int) -> None:
        self.app = app
        self.most_per_visitor = per_second * WINDOW_SECONDS
        self.window_end = 0.0
        self.by_visitor: Counter[str] = Counter()
        self.by_address: Counter[str] = Counter()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # A first visit asks for some 250 files, and a page that is refused one cannot start.
        is_free = scope["type"] == "lifespan" or asks_for_static_file(scope)
        if is_free or self._admits(HTTPConnection(scope)):
            paced = self._paced(scope, receive) if scope["type"] == "websocket" else receive
            await self.app(scope, paced, send)
            return
        seconds = int(self.window_end - time.monotonic()) + 1
        message = f"Too many requests. Try again in {seconds} s."
        refusal = error_response(429, message, headers={"Retry-After": str(seconds)})
        await refusal(scope, receive, send)

    def _paced(self, scope: Scope, receive: Receive) -> Receive:
        """Each of a socket's messages counts as a request, and waits if it is one too many."""
        connection = HTTPConnection(scope)

        async def paced() -> Message:
            message = await receive()
            while message["type"] == "websocket.receive" and not self._admits(connection):
                await asyncio.sleep(self.window_end - time.monotonic())
            return message

        return paced

    def _admits(self, request: HTTPConnection) -> bool:
        if (now := time.monotonic()) >= self.window_end:
            self.window_end = now + WINDOW_SECONDS
            self.by_visitor.clear()
            self.by_address.clear()
        address = request.client.host if request.client else ""
        if self.by_address[address] >= self.most_per_visitor * VISITORS_PER_ADDRESS:
            return False
        if visitor := request.cookies.get(COOKIE_NAME):
            # Refused here, one runaway tab does not use up its classmates' allowance.
            if self.by_visitor[visitor] >= self.most_per_visitor:
                return False
            self.by_visitor[visitor] += 1
        self.by_address[address] += 1
        return True
