"""Compressing scripts, pages and documents, but not the replies to a drag."""

from starlette.datastructures import Headers
from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

STATIC_PATHS = ("/assets/", "/_dash-component-suites/")
MOST_KEPT_BYTES = 20_000_000


def asks_for_static_file(scope: Scope) -> bool:
    """A script, style sheet or icon: alike for everyone, for as long as the server runs."""
    path: str = scope["path"].removeprefix(scope.get("root_path", ""))
    return scope.get("method") == "GET" and path.startswith(STATIC_PATHS)


class CompressDownloads:
    """Static files are compressed once, since a whole class may ask for them together."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.compressing = GZipMiddleware(app, minimum_size=2000, compresslevel=3)
        self.kept: dict[str, list[Message]] = {}
        self.kept_bytes = 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "GET":
            await self.app(scope, receive, send)
        elif asks_for_static_file(scope) and _takes_kept_reply(Headers(scope=scope)):
            for message in self.kept.get(scope["path"]) or await self._reply(scope, receive):
                await send(dict(message))  # Middleware further out gives it other headers.
        else:
            await self.compressing(scope, receive, send)

    async def _reply(self, scope: Scope, receive: Receive) -> list[Message]:
        path, messages = scope["path"], []

        async def collect(message: Message) -> None:
            messages.append(message)

        await self.compressing(scope, receive, collect)
        size = len(path) + sum(len(message.get("body", b"")) for message in messages)
        # An unknown path gets the studio's page, which comes with a cookie.
        is_file = messages[0]["status"] == 200 and "set-cookie" not in Headers(scope=messages[0])
        if is_file and path not in self.kept and self.kept_bytes + size <= MOST_KEPT_BYTES:
            self.kept[path] = messages
            self.kept_bytes += size
        return messages


def _takes_kept_reply(headers: Headers) -> bool:
    return "gzip" in headers.get("accept-encoding", "") and "if-none-match" not in headers
