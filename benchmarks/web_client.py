"""A browser's HTTP and Dash requests, timed. httpx would use more time than the server does."""

import asyncio
import gzip
import time
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

import httptools
import orjson

CONNECTIONS = 6  # As many as a browser opens to one host.


class RefusedError(Exception):
    """A reply that a user would have met as an error."""


@dataclass
class Reply:
    """Its methods are those that httptools calls."""

    headers: dict[bytes, bytes] = field(default_factory=dict)
    pieces: list[bytes] = field(default_factory=list)
    is_whole: bool = False

    def on_header(self, name: bytes, value: bytes) -> None:
        self.headers[name.lower()] = value

    def on_body(self, piece: bytes) -> None:
        self.pieces.append(piece)

    def on_message_complete(self) -> None:
        self.is_whole = True

    def content(self) -> bytes:
        sent = b"".join(self.pieces)
        return gzip.decompress(sent) if b"content-encoding" in self.headers else sent


class Visitor:
    """One browser, with its cookie. Each request's seconds go into ``waits``, under its kind."""

    def __init__(self, port: int, waits: defaultdict[str, list[float]]) -> None:
        self.port, self.waits, self.cookie = port, waits, ""
        self._idle: list[tuple[asyncio.StreamReader, asyncio.StreamWriter]] = []
        self._turns = asyncio.Semaphore(CONNECTIONS)

    async def fetch(self, kind: str, path: str, body: Any = None, method: str = "") -> Reply:
        content = b"" if body is None else orjson.dumps(body)
        head = (
            f"{method or ('POST' if content else 'GET')} {path} HTTP/1.1\r\n"
            f"Host: 127.0.0.1:{self.port}\r\nCookie: {self.cookie}\r\nAccept-Encoding: gzip\r\n"
            f"Content-Type: application/json\r\nContent-Length: {len(content)}\r\n\r\n"
        )
        parser = httptools.HttpResponseParser(reply := Reply())
        async with self._turns:
            started = time.perf_counter()
            if not self._idle:
                self._idle.append(await asyncio.open_connection("127.0.0.1", self.port))
            reader, writer = self._idle.pop()
            writer.write(head.encode() + content)
            while not reply.is_whole:
                if not (piece := await reader.read(2**20)):
                    raise RefusedError(f"{path}: the connection was closed")
                parser.feed_data(piece)
            self.waits[kind].append(time.perf_counter() - started)
            self._idle.append((reader, writer))
        if (status := parser.get_status_code()) >= 400:
            raise RefusedError(f"{path}: {status} {reply.content()[:200]!r}")
        if cookie := reply.headers.get(b"set-cookie"):
            self.cookie = cookie.decode().partition(";")[0]
        return reply

    async def call(self, kind: str, path: str, body: Any = None, method: str = "") -> Any:
        return orjson.loads((await self.fetch(kind, f"/api/v1{path}", body, method)).content())

    async def callback(self, kind: str, declared: dict[str, Any], values: dict[str, Any]) -> Any:
        """Runs one of ``/_dash-dependencies``, given ``values`` by "id.property"."""
        outputs = [name.split(".") for name in declared["output"].strip(".").split("...")]
        body = {
            "output": declared["output"],
            "outputs": [{"id": name, "property": part} for name, part in outputs],
            "changedPropIds": list(values)[:1],
        }
        for side in ("inputs", "state"):
            names = [f"{each['id']}.{each['property']}" for each in declared[side]]
            pairs = zip(declared[side], names, strict=True)
            body[side] = [each | {"value": values.get(name)} for each, name in pairs]
        reply = orjson.loads((await self.fetch(kind, "/_dash-update-component", body)).content())
        if not reply.get("response"):  # A callback that fails is answered with 200 too.
            raise RefusedError(f"{declared['output']}: {reply}")
        return reply["response"]

    def close(self) -> None:
        for _, writer in self._idle:
            writer.close()
