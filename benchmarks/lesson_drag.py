"""What a lesson's page asks of the server while a student drags the input point."""

import asyncio
import time
from typing import Any

import numpy as np
import orjson

from benchmarks.web_client import Visitor
from tests.support.live import header_of

DRAG_SECONDS, MOVES_PER_SECOND, MOST_UNANSWERED = 1.5, 60, 6


async def ask_live(student: Visitor, socket: Any, ask: Any, design: Any) -> None:
    started, changes = time.perf_counter(), [{"path": [], "value": design}]
    await socket.send(orjson.dumps({"id": 0, "changes": changes, "ask": ask}).decode())
    await socket.recv()
    student.waits["live socket"].append(time.perf_counter() - started)


async def drag(student: Visitor, socket: Any, route: str, design: Any, ends: Any) -> None:
    """As in the page, one request for readings is in flight, and up to six on the socket.

    A move's time runs from when it was due until it, or a later one, has been answered.
    """
    points = np.linspace(*ends, int(DRAG_SECONDS * MOVES_PER_SECOND)).tolist()
    due = time.perf_counter() + np.arange(len(points)) / MOVES_PER_SECOND
    room_on_socket, sent = asyncio.Semaphore(MOST_UNANSWERED), []

    async def next_move(last: int) -> int:
        await asyncio.sleep(due[last + 1] - time.perf_counter())
        return max(last + 1, int(np.searchsorted(due, time.perf_counter())) - 1)

    def answered(kind: str, last: int, move: int) -> int:
        student.waits[kind].extend(time.perf_counter() - due[last + 1 : move + 1])
        return move

    async def read(last: int = -1) -> None:
        while last < len(points) - 1:
            move = await next_move(last)
            body = {"design": design, "point": points[move]}
            await student.call("readings", f"{route}/readings", body)
            last = answered("drag, to its readings", last, move)

    async def ask(last: int = -1) -> None:
        while last < len(points) - 1:
            await room_on_socket.acquire()
            sent.append(last := await next_move(last))
            question = {"id": last, "changes": [], "ask": {"point": points[last]}}
            await socket.send(orjson.dumps(question).decode())

    async def hear(last: int = -1) -> None:
        while last < len(points) - 1:
            last = answered("drag, to its firing", last, header_of(await socket.recv())["id"])
            while sent and sent[0] <= last:
                sent.pop(0)
                room_on_socket.release()

    await asyncio.gather(read(), ask(), hear())
