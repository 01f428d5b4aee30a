"""Host and Origin checks, so that a page from another site cannot use this studio."""

import ipaddress
import socket
from functools import lru_cache
from urllib.parse import urlsplit

from starlette.types import ASGIApp, Receive, Scope, Send

from it2studio.api.errors import error_response
from it2studio.settings import Settings, is_loopback

ADVICE = "Its operator can set IT2STUDIO_PUBLIC_URL to the address that visitors use."


class OriginCheck:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app = app
        self.hosted = settings.hosted
        self.expects_proxy = settings.hosted or bool(settings.public_url)
        public = urlsplit(settings.public_url.lower())
        authority = public.netloc.removesuffix(":443" if public.scheme == "https" else ":80")
        self.public_origin = f"{public.scheme}://{authority}"
        self.names = {public.hostname} if public.hostname else set()
        if settings.hosted:
            machine = socket.gethostname().lower()
            self.names |= {settings.host.lower(), machine, f"{machine}.local"}
        self.answers_to = lru_cache(maxsize=64)(self._answers_to)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "lifespan" and (refusal := self._refusal(dict(scope["headers"]))):
            await error_response(403, refusal)(scope, receive, send)
        else:
            await self.app(scope, receive, send)

    def _refusal(self, headers: dict[bytes, bytes]) -> str | None:
        host = headers.get(b"host", b"").decode("latin-1").lower()
        if not self.answers_to(host):
            return f"This studio does not answer to that host name. {ADVICE}"
        # Behind an undeclared proxy, every visitor would be taken for this computer's one user.
        if not self.expects_proxy and (b"x-forwarded-for" in headers or b"forwarded" in headers):
            return f"This studio is set up for one computer, not for a proxy. {ADVICE}"
        origin = headers.get(b"origin", b"").decode("latin-1").lower()
        foreign = origin and origin not in (f"http://{host}", f"https://{host}", self.public_origin)
        # Images and scripts are fetched with no Origin. Links and embeds must keep working.
        borrowed = (
            headers.get(b"sec-fetch-site") == b"cross-site"
            and headers.get(b"sec-fetch-mode") != b"navigate"
        )
        return "Pages from other sites cannot use this studio." if foreign or borrowed else None

    def _answers_to(self, host: str) -> bool:
        """Another site can point a name of its own at this server, but not a bare address."""
        try:
            name = urlsplit(f"//{host}").hostname or ""
            if name in self.names or is_loopback(name):
                return True
            ipaddress.ip_address(name)
        except ValueError:
            return False
        return self.hosted
