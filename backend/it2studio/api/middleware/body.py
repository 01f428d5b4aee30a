"""Limits on a request's size and nesting, applied before anything parses it."""

import re

import numpy as np
from starlette.datastructures import Headers
from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from it2studio.api.errors import error_response
from it2studio.large_json import DEPTH_STEP, without_escapes

MAX_NESTING = 64

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_HIGH, _LOW = rb"\\u[dD][89abAB]", rb"\\u[dD][c-fC-F]"
_LONE_SURROGATE = re.compile(
    rb"\\u[dD](?:[89abAB](?!..%s)|[c-fC-F](?<!%s..%s))" % (_LOW, _HIGH, _LOW)
)
_PAIR_LENGTH = 12
# Text is searched in blocks, between which other threads get the GIL.
_BLOCK = 2**18


class BodyLimits:
    def __init__(self, app: ASGIApp, megabytes: int) -> None:
        self.app = app
        self.most_bytes = megabytes * 2**20
        self.too_large = f"The request is larger than this server's limit of {megabytes} MB."

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        request = Request(scope, receive)
        try:
            body = await self._read(request)
        except ClientDisconnect:
            return
        if body is None:
            await error_response(413, self.too_large)(scope, receive, send)
        elif fault := _address_fault(scope):
            await error_response(422, fault)(scope, receive, send)
        else:
            await self.app(scope, _replay(body, receive), send)

    async def _read(self, request: Request) -> bytes | None:
        """The whole body, or None as soon as it is known to be too large."""
        declared = request.headers.get("content-length", "")
        if declared.isdecimal() and int(declared) > self.most_bytes:
            return None
        chunks, size = [], 0
        async for chunk in request.stream():
            chunks.append(chunk)
            size += len(chunk)
            if size > self.most_bytes:
                return None
        return b"".join(chunks)


class JsonLimits:
    """Goes inside ``BodyLimits``, which hands the body on as one message."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or "json" not in _content_type(scope):
            await self.app(scope, receive, send)
            return
        body = (await receive())["body"]
        app = error_response(422, fault) if (fault := _json_fault(body)) else self.app
        await app(scope, _replay(body, receive), send)


def _content_type(scope: Scope) -> str:
    return Headers(scope=scope).get("content-type", "").lower()


def _replay(body: bytes, receive: Receive) -> Receive:
    unread = [{"type": "http.request", "body": body}]

    async def replay() -> Message:
        return unread.pop() if unread else await receive()

    return replay


def _address_fault(scope: Scope) -> str | None:
    # No id holds one, and PostgreSQL fails on being asked.
    if "\0" in scope["path"] or b"%00" in scope["query_string"]:
        return "The address holds a NUL character."
    return None


def _json_fault(body: bytes) -> str | None:
    text, depth, in_string = without_escapes(body), 0, False
    for start in range(0, len(text), _BLOCK):
        # Python would parse such text, and then fail to store it or to send it back.
        lone = _LONE_SURROGATE.search(text, start, start + _BLOCK + _PAIR_LENGTH)
        if lone and lone.start() < start + _BLOCK:
            return "The body holds half of a Unicode surrogate pair, which is not valid text."
        marks = np.frombuffer(
            text[start : start + _BLOCK].translate(None, _NOT_STRUCTURE), np.uint8
        )
        if len(marks):
            quoted = np.logical_xor.accumulate(marks == ord('"')) ^ in_string
            depths = depth + (DEPTH_STEP.take(marks) * ~quoted).cumsum(dtype=np.int32)
            if depths.max() > MAX_NESTING:
                return f"The body is nested more than {MAX_NESTING} levels deep."
            depth, in_string = depths[-1], quoted[-1]
    return None
