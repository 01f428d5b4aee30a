"""The event loop for Windows, which runs on any system."""

import asyncio
import select
import socket

from it2studio.cli import event_loop


def test_it_serves_more_sockets_than_one_select_takes(monkeypatch):
    def small_select(readers, writers, errors, timeout):
        assert max(len(readers), len(writers)) <= 4
        return select.select(readers, writers, errors, timeout)

    monkeypatch.setattr(event_loop, "SOCKETS_PER_CALL", 4)
    monkeypatch.setattr("selectors.SelectSelector._select", staticmethod(small_select))

    async def exchange():
        loop, pairs = asyncio.get_running_loop(), [socket.socketpair() for _ in range(15)]
        for _, far in pairs:
            far.setblocking(False)
        waiting = [loop.create_task(loop.sock_recv(far, 1)) for _, far in pairs]
        for number, (near, far) in reversed(list(enumerate(pairs))):
            with near, far:
                loop.call_soon(near.send, bytes([number]))
                assert await waiting[number] == bytes([number])

    with asyncio.Runner(loop_factory=event_loop.selector_loop) as runner:
        runner.run(asyncio.wait_for(exchange(), 60))
