"""Setting the visitor's cookie: with every page, and with any reply that made a new visitor."""

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from it2studio.api.visitors import COOKIE_NAME, NEW_SECRET, visitor_secret
from it2studio.settings import Settings

LIFETIME_SECONDS = 400 * 86400  # The most that browsers allow. Each page load renews it.


class VisitorCookie:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app = app
        path = settings.path_prefix or "/"
        self.attributes = f"Path={path}; Max-Age={LIFETIME_SECONDS}; HttpOnly; SameSite=Lax"
        if settings.public_url.startswith("https:"):
            self.attributes += "; Secure"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                secret = scope.get(NEW_SECRET)
                if not secret and headers.get("content-type", "").startswith("text/html"):
                    secret = visitor_secret(HTTPConnection(scope))
                if secret:
                    headers.append("set-cookie", f"{COOKIE_NAME}={secret}; {self.attributes}")
                    headers["cache-control"] = "no-store"
            await send(message)

        await self.app(scope, receive, send_with_cookie)
