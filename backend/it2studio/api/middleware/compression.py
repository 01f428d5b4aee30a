"""Compressing scripts, pages and documents, but not the replies to a drag."""

from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send


class CompressDownloads:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.compressing = GZipMiddleware(app, minimum_size=2000, compresslevel=3)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self.compressing if scope.get("method") == "GET" else self.app
        await app(scope, receive, send)
