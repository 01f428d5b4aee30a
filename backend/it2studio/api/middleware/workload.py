"""Gives each request its budget, and keeps large bodies off the event loop."""

import asyncio
import re

from anyio import CancelScope, to_thread
from fastapi import HTTPException
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from it2studio import budget
from it2studio.api import memory
from it2studio.api.errors import error_response
from it2studio.api.queues import MOST_WAITING, SLOTS, Queue, Ticket
from it2studio.api.visitors import COOKIE_NAME
from it2studio.design.formulas import SECONDS_PER_CHARACTER
from it2studio.design.limits import MOST_FORMULA_CHARACTERS

# To parse and validate a body, and to pack or store the design in it.
SECONDS_PER_BYTE = 1.5e-7
# A request that waits for its turn does so in a thread, or with a large body in two.
THREADS = 40 + 2 * sum(slots + MOST_WAITING for slots in SLOTS.values())
# In a socket's scope: what gives each of its messages a place in the queues.
NEW_TICKET = "it2studio.new_ticket"

# Editing, saving and opening have a queue of their own, so that no analysis delays them.
_STORAGE = re.compile(r"/api/v1/(edit|merge|designs(/[^/]+)?)")


class Workload:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.queues = {name: Queue(slots) for name, slots in SLOTS.items()}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            to_thread.current_default_thread_limiter().total_tokens = THREADS
            await self.app({**scope, NEW_TICKET: lambda: self._ticket(scope)}, receive, send)
            return
        ticket, body = self._ticket(scope), await receive()
        watcher = asyncio.create_task(_abandon_on_disconnect(receive, ticket))
        is_long = False

        def admit(seconds: float) -> None:
            nonlocal is_long
            ticket.admit(seconds)
            if seconds > budget.BRIEF_SECONDS and not is_long:
                is_long = True
                memory.begin_long_work()

        try:
            with budget.under(budget.Budget(admit)):
                if _seconds_to_read(body["body"]) <= budget.FREE_SECONDS:
                    await self._answer(ticket, scope, body, send)
                else:
                    await self._answer_in_thread(ticket, scope, body, send)
        finally:
            watcher.cancel()
            ticket.close()
            if is_long:
                body.clear()
                with CancelScope(shield=True):
                    await to_thread.run_sync(memory.end_long_work)

    def _ticket(self, scope: Scope) -> Ticket:
        request = HTTPConnection(scope)
        visitor = request.cookies.get(COOKIE_NAME) or (request.client or ("",))[0]
        path = scope["path"].removeprefix(scope.get("root_path", ""))
        # A page's callback calls the API in turn, so the two must not wait in one queue.
        other = None if path.startswith("/api/") else "pages"
        return Ticket(self.queues, visitor, "storage" if _STORAGE.fullmatch(path) else other)

    async def _answer(self, ticket: Ticket, scope: Scope, body: Message, send: Send) -> None:
        unread = [body]

        async def receive() -> Message:
            return unread.pop() if unread else await asyncio.Future()

        async def send_and_leave(message: Message) -> None:
            ticket.close()
            await send(message)

        await self.app(scope, receive, send_and_leave)

    async def _answer_in_thread(
        self, ticket: Ticket, scope: Scope, body: Message, send: Send
    ) -> None:
        """FastAPI parses, validates and serialises on its loop, so this gets a loop of its own."""
        loop = asyncio.get_running_loop()

        async def send_on_loop(message: Message) -> None:
            await asyncio.wrap_future(asyncio.run_coroutine_threadsafe(send_now(message), loop))

        async def send_now(message: Message) -> None:
            await send(message)

        async def answer() -> None:
            try:
                budget.spend(min(_seconds_to_read(body["body"]), budget.MOST_SECONDS / 2))
            except HTTPException as busy:
                reply = error_response(busy.status_code, busy.detail, headers=busy.headers)
                await reply(scope, asyncio.Future, send_on_loop)
            else:
                await self._answer(ticket, scope, body, send_on_loop)

        await to_thread.run_sync(lambda: asyncio.run(answer()))


def _seconds_to_read(body: bytes) -> float:
    """Formulas are far slower to parse than JSON, and a body that has any may be little else."""
    formulas = min(len(body), MOST_FORMULA_CHARACTERS) if b'"formula"' in body else 0
    return len(body) * SECONDS_PER_BYTE + formulas * SECONDS_PER_CHARACTER


async def _abandon_on_disconnect(receive: Receive, ticket: Ticket) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass
    ticket.abandon()
