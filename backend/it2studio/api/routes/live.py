"""The socket that follows the design in a page: it is sent once, and then only what changes.

Each message asks what /surface or /firing would be asked. Those that a later one overtakes get no
answer. On any trouble the socket closes, and the page asks those routes, which say what is wrong.
It serves the studio's own pages, and is no part of the public API.
"""

import asyncio
from contextlib import suppress
from typing import Any

import orjson
from fastapi import APIRouter, HTTPException, WebSocket, WebSocketDisconnect, status
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field, ValidationError

from it2studio import budget
from it2studio.api import live_replies
from it2studio.api.design_requests import PointRequest
from it2studio.api.middleware.workload import NEW_TICKET, SECONDS_PER_BYTE
from it2studio.api.queues import Ticket
from it2studio.api.surfaces import Firings, SurfaceRequest, surface_of
from it2studio.design.revising import Revision, revise, with_value
from it2studio.errors import InputError
from it2studio.settings import MOST_LIVE_BYTES

router = APIRouter()

IDLE_SECONDS = 600
MOST_CHANGES = 100
# Of all the designs that one process follows, as JSON. In memory they take some 15 times as much.
MOST_HELD_BYTES = 12_000_000
LEAST_HELD_BYTES = 8_000
MOST_BYTES_IN_LOOP = 20_000

_held_bytes: dict["_Follower", int] = {}
_REFUSALS = (InputError, ValidationError, budget.TooCostlyError, HTTPException)


class Change(BaseModel):
    path: list[str | int] = Field(max_length=12, description="Empty for the whole design.")
    value: Any


class Question(BaseModel):
    id: int = Field(ge=0, lt=2**53)
    changes: list[Change] = Field(max_length=MOST_CHANGES)
    ask: dict[str, Any] = Field(description="The body of /surface or /firing, but for its design.")
    compact: bool = False


class _Follower:
    def __init__(self, socket: WebSocket) -> None:
        self.socket = socket
        self.content: Any = None
        self.latest: asyncio.Queue[Question] = asyncio.Queue(1)
        self.ticket: Ticket | None = None

    async def listen(self) -> None:
        while True:
            async with asyncio.timeout(IDLE_SECONDS):
                message = await self.socket.receive()
            if message["type"] == "websocket.disconnect":
                raise WebSocketDisconnect
            question = Question.model_validate_json(message.get("text") or "")
            for change in question.changes:
                self.content = with_value(self.content, change.path, change.value)
            if question.changes:
                self.hold(len(orjson.dumps(self.content)))
            if self.latest.full():
                self.latest.get_nowait()
            self.latest.put_nowait(question)

    def hold(self, size: int) -> None:
        _held_bytes[self] = max(size, LEAST_HELD_BYTES)
        if size > MOST_LIVE_BYTES or sum(_held_bytes.values()) > MOST_HELD_BYTES:
            raise budget.TooCostlyError("There is no room to keep this design. Post it instead.")

    async def answer(self) -> None:
        revision, firings = None, Firings()
        while True:
            question = await self.latest.get()
            self.ticket = ticket = self.socket.scope[NEW_TICKET]()
            try:
                with budget.under(budget.Budget(ticket.admit)):
                    revision = await self._revised(revision)
                    reply = await _reply(question, revision, firings)
            finally:
                ticket.close()
            await self.socket.send_bytes(reply)

    async def _revised(self, last: Revision | None) -> Revision:
        content, size = self.content, _held_bytes[self]
        if size <= MOST_BYTES_IN_LOOP:
            return revise(last, content)

        def charged() -> Revision:
            budget.spend(size * SECONDS_PER_BYTE)
            return revise(last, content)

        return await run_in_threadpool(charged)


async def _reply(question: Question, revision: Revision, firings: Firings) -> bytes:
    body = question.ask | {"design": revision.design}
    if "axes" not in body:
        firing = await firings.of(PointRequest.model_validate(body))
        return live_replies.exact(question.id, firing)
    request = SurfaceRequest.model_validate(body)
    if request.size ** len(request.axes) > 201**2:
        raise budget.TooCostlyError("Post a surface of this size.")
    write = live_replies.compact if question.compact else live_replies.exact
    return write(question.id, await surface_of(request))


@router.websocket("/live")
async def live(socket: WebSocket) -> None:
    await socket.accept()
    follower, reason = _Follower(socket), ""
    try:
        async with asyncio.TaskGroup() as tasks:
            follower.hold(0)
            tasks.create_task(follower.answer())
            try:
                await follower.listen()
            finally:
                if follower.ticket:
                    follower.ticket.abandon()
    except* (WebSocketDisconnect, TimeoutError):
        pass
    except* (*_REFUSALS, orjson.JSONEncodeError) as refused:
        # A reason has room for 123 bytes.
        reason = str(refused.exceptions[0]).encode()[:120].decode(errors="ignore")
    finally:
        del _held_bytes[follower]
    with suppress(WebSocketDisconnect, RuntimeError):  # The other end may have closed it.
        code = status.WS_1008_POLICY_VIOLATION if reason else status.WS_1000_NORMAL_CLOSURE
        await socket.close(code, reason)
