"""Limits on a request's size and nesting, applied before anything parses it."""

import re

import numpy as np
from starlette.datastructures import Headers
from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from it2studio.api.errors import error_response

MAX_NESTING = 64

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_DEPTH_STEP = np.zeros(256, np.int8)
_DEPTH_STEP[list(b"[{")], _DEPTH_STEP[list(b"]}")] = 1, -1
_SURROGATE_PAIR = re.compile(rb"\\u[dD][89abAB]..\\u[dD][c-fC-F]..")
_SURROGATE = re.compile(rb"\\u[dD][89a-fA-F]")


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
        elif fault := _address_fault(scope) or _json_fault(request.headers, body):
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


def _json_fault(headers: Headers, body: bytes) -> str | None:
    if not body or "json" not in headers.get("content-type", "").lower():
        return None
    if b"\\" in body:
        body = body.replace(b"\\\\", b"_").replace(b'\\"', b"_")
        # Python would parse such text, and then fail to store it or to send it back.
        if _SURROGATE.search(_SURROGATE_PAIR.sub(b"_", body)):
            return "The body holds half of a Unicode surrogate pair, which is not valid text."
    if _nesting(body) > MAX_NESTING:
        return f"The body is nested more than {MAX_NESTING} levels deep."
    return None


def _nesting(text: bytes) -> int:
    """The depth of JSON that has no escaped quotation marks."""
    marks = np.frombuffer(text.translate(None, _NOT_STRUCTURE), np.uint8)
    in_string = np.logical_xor.accumulate(marks == ord('"'))
    return int(_DEPTH_STEP[marks[~in_string]].cumsum(dtype=np.int32).max(initial=0))
