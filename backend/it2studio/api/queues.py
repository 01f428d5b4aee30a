"""Turns at costly work. Visitors share the slots, and brief work never waits for long work."""

import threading
from collections import Counter
from dataclasses import dataclass, field

from fastapi import HTTPException

from it2studio.budget import BRIEF_SECONDS, FREE_SECONDS

LONGEST_WAIT_SECONDS = 10
RETRY_SECONDS = 2
MOST_WAITING = 32
MOST_WAITING_PER_VISITOR = 8
SLOTS = {"brief": 4, "long": 2, "storage": 4, "pages": 2}


class Queue:
    """A visitor may hold half of the slots. Among those who may go, the earliest goes first."""

    def __init__(self, slots: int) -> None:
        self._slots = slots
        self._running: Counter[str] = Counter()
        self._waiting: list[Ticket] = []
        self._changed = threading.Condition()

    def enter(self, ticket: "Ticket") -> None:
        """Wait for a slot. Raises a 429 if too many wait, or if it takes too long."""
        with self._changed:
            own = sum(each.visitor == ticket.visitor for each in self._waiting)
            if own >= MOST_WAITING_PER_VISITOR or len(self._waiting) >= MOST_WAITING:
                raise _busy()
            self._waiting.append(ticket)
            try:
                ready = self._changed.wait_for(
                    lambda: ticket.abandoned or self._next() is ticket, LONGEST_WAIT_SECONDS
                )
            finally:
                self._waiting.remove(ticket)
                self._changed.notify_all()
            if ticket.abandoned or not ready:
                raise _busy()
            self._running[ticket.visitor] += 1

    def leave(self, ticket: "Ticket") -> None:
        with self._changed:
            self._running -= Counter([ticket.visitor])
            self._changed.notify_all()

    def wake(self) -> None:
        with self._changed:
            self._changed.notify_all()

    def _next(self) -> "Ticket | None":
        if self._running.total() >= self._slots:
            return None
        allowed = (t for t in self._waiting if self._running[t.visitor] < self._slots // 2)
        return next(allowed, None)


@dataclass(eq=False)
class Ticket:
    """One request's place. With no ``queue_name``, its cost chooses its queue."""

    queues: dict[str, Queue]
    visitor: str
    queue_name: str | None = None
    abandoned: bool = False
    _held: Queue | None = field(default=None, init=False)
    _answered: bool = field(default=False, init=False)

    def admit(self, seconds: float) -> None:
        """Return once the request has the slot that so much work needs."""
        if self._answered:
            return
        if self.abandoned:
            raise _busy()  # Nobody will read it.
        if seconds <= FREE_SECONDS or self._held is self.queues["long"]:
            return
        queue = self.queues[self.queue_name or ("long" if seconds > BRIEF_SECONDS else "brief")]
        if queue is not self._held:
            self._leave()
            queue.enter(self)
            self._held = queue

    def abandon(self) -> None:
        """The client has gone: stop waiting, and end the work at its next step."""
        self.abandoned = True
        for queue in self.queues.values():
            queue.wake()

    def close(self) -> None:
        """The reply has begun, and a client that is slow to read it must not keep a slot."""
        self._answered = True
        self._leave()

    def _leave(self) -> None:
        if self._held:
            self._held.leave(self)
            self._held = None


def _busy() -> HTTPException:
    message = f"The server is busy with other work. Try again in {RETRY_SECONDS} s."
    return HTTPException(429, message, {"Retry-After": str(RETRY_SECONDS)})
