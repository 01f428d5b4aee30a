"""The content security policy: nothing from other hosts, and only embeds may be framed."""

from collections.abc import Callable, Iterable

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Plotly and Mantine both write style attributes and elements as they run.
PAGE_POLICY = (
    "default-src 'self'; script-src 'self' {scripts}; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; font-src 'self' data:; object-src 'none'; base-uri 'self'; "
    "form-action 'self'"
)
# A reply of the API that is opened as a page, such as an SVG figure, may run nothing.
DATA_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"


class SecurityHeaders:
    def __init__(self, app: ASGIApp, script_hashes: Callable[[], Iterable[str]]) -> None:
        self.app = app
        self.script_hashes = script_hashes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        path = scope["path"].removeprefix(scope.get("root_path", ""))

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.append("x-content-type-options", "nosniff")
                headers.append("referrer-policy", "same-origin")
                if path.startswith("/api/"):
                    headers.append("content-security-policy", DATA_POLICY)
                    headers.setdefault("cache-control", "no-store")
                elif headers.get("content-type", "").startswith("text/html"):
                    headers.append("content-security-policy", self._page_policy(path))
                elif path.startswith("/assets/") and message["status"] == 200:
                    # Their path holds a fingerprint of their content.
                    headers.setdefault("cache-control", "max-age=31536000, immutable")
            await send(message)

        await self.app(scope, receive, send_with_headers)

    def _page_policy(self, path: str) -> str:
        # Swagger's page starts from an inline script, and shows nothing that a user wrote.
        scripts = "'unsafe-inline'" if path == "/docs" else " ".join(self.script_hashes())
        policy = PAGE_POLICY.format(scripts=scripts)
        # Even "frame-ancestors *" would keep an embed out of slides that are opened from disk.
        return policy if path.startswith("/embed/") else f"{policy}; frame-ancestors 'none'"
