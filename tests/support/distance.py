"""A relay on this computer that makes a server seem far away."""

import asyncio
import threading
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


async def _carry(reader, writer, seconds):
    loop, pieces = asyncio.get_running_loop(), asyncio.Queue()

    async def deliver():
        while True:
            due, piece = await pieces.get()
            await asyncio.sleep(due - loop.time())
            if not piece:
                return writer.close()
            writer.write(piece)

    delivering = asyncio.create_task(deliver())
    with suppress(ConnectionError):
        while piece := await reader.read(2**16):
            pieces.put_nowait((loop.time() + seconds, piece))
    pieces.put_nowait((loop.time() + seconds, b""))
    await delivering


@contextmanager
def delayed(url, round_trip_seconds):
    """The address at which the loopback server at ``url`` answers that much later."""

    async def relay(reader, writer):
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", urlsplit(url).port)
        each_way = round_trip_seconds / 2
        with suppress(asyncio.CancelledError):
            await asyncio.gather(
                _carry(reader, far_writer, each_way), _carry(far_reader, writer, each_way)
            )

    async def serve():
        async with await asyncio.start_server(relay, "127.0.0.1", 0) as server:
            port.set_result(server.sockets[0].getsockname()[1])
            await asyncio.to_thread(done.wait)

    port, done = Future(), threading.Event()
    threading.Thread(target=lambda: asyncio.run(serve()), daemon=True).start()
    try:
        yield f"http://127.0.0.1:{port.result()}"
    finally:
        done.set()
