"""What a lesson's page asks of the server while a student drags."""

import asyncio
import time
from collections.abc import AsyncIterator
from typing import Any

import numpy as np
import orjson

from benchmarks.web_client import Visitor
from tests.support.live import header_of

DRAG_SECONDS, MOVES_PER_SECOND, MOST_UNANSWERED = 1.5, 60, 6
READINGS_GAP_SECONDS, FIRING_GAP_SECONDS = 0.05, 0.03  # As in learn/following.mjs and Stage.mjs.


class Drag:
    """A move's time runs from when it was due until it, or a later one, has been answered."""

    def __init__(self, start: list[float], end: list[float], waits: list[float]) -> None:
        self.places = np.linspace(start, end, int(DRAG_SECONDS * MOVES_PER_SECOND)).tolist()
        self._due = time.perf_counter() + np.arange(len(self.places)) / MOVES_PER_SECOND
        self._waits, self._asked, self._answered = waits, -1, -1

    async def moves(self) -> AsyncIterator[int]:
        """The latest move, each time that the page is ready to ask about one."""
        while self._asked < len(self.places) - 1:
            await asyncio.sleep(self._due[self._asked + 1] - time.perf_counter())
            latest = int(np.searchsorted(self._due, time.perf_counter())) - 1
            self._asked = max(self._asked + 1, latest)
            yield self._asked

    def answered(self, move: int) -> bool:
        """Returns whether that was the last."""
        self._waits.extend(time.perf_counter() - self._due[self._answered + 1 : move + 1])
        self._answered = move
        return move == len(self.places) - 1


async def show(student: Visitor, socket: Any, design: Any, point: list[float]) -> None:
    """Hands the live socket a step's design."""
    started = time.perf_counter()
    await _ask(socket, 0, point, [{"path": [], "value": design}])
    await socket.recv()
    student.waits["live socket"].append(time.perf_counter() - started)


async def drag_point(student: Visitor, socket: Any, start: list[float], end: list[float]) -> None:
    drag = Drag(start, end, student.waits["drag of the point"])
    room, unanswered = asyncio.Semaphore(MOST_UNANSWERED - 1), []

    async def ask() -> None:
        async for move in drag.moves():
            unanswered.append(move)
            await _ask(socket, move, drag.places[move], [])
            await asyncio.sleep(FIRING_GAP_SECONDS)
            await room.acquire()

    async def hear(is_last: bool = False) -> None:
        while not is_last:
            is_last = drag.answered(move := header_of(await socket.recv())["id"])
            while unanswered and unanswered[0] <= move:
                unanswered.pop(0)
                room.release()

    await asyncio.gather(ask(), hear())


async def drag_weights(student: Visitor, route: str, state: Any, end: list[float]) -> None:
    """One request for the step's readings is in flight at a time."""
    drag = Drag([0.5] * len(end), end, student.waits["drag of the weights"])
    async for move in drag.moves():
        gap = asyncio.create_task(asyncio.sleep(READINGS_GAP_SECONDS))
        await student.call("readings", f"{route}/readings", state | {"answer": drag.places[move]})
        drag.answered(move)
        await gap


async def _ask(socket: Any, number: int, point: list[float], changes: list[Any]) -> None:
    question = {"id": number, "changes": changes, "ask": {"point": point}}
    await socket.send(orjson.dumps(question).decode())
