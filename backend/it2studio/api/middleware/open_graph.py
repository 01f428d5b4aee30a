"""Naming a linked design in its page's HTML, for programs that preview links and run no script."""

import re
from html import escape

from anyio import to_thread
from fastapi import HTTPException, Request
from sqlalchemy.exc import OperationalError
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from it2studio.api import previews
from it2studio.budget import TooCostlyError
from it2studio.storage.errors import NotFoundError

_LINK = re.compile(r"/(?:d|control|embed)/([A-Za-z0-9_-]{1,32})/?")
_REVISION = re.compile(r"[1-9][0-9]{0,8}")
_TITLE = b"<title>IT2 Studio</title>"


class OpenGraph:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "").removeprefix(scope.get("root_path", ""))
        link = scope.get("method") == "GET" and _LINK.fullmatch(path)
        if not link:
            await self.app(scope, receive, send)
            return
        try:
            tags = await to_thread.run_sync(_tags, Request(scope), path, link[1])
        except (NotFoundError, OperationalError, TooCostlyError, HTTPException):
            tags = _TITLE  # The page must still come, to say what is wrong or to open a draft.
        start: Message = {}
        page = bytearray()

        async def send_with_tags(message: Message) -> None:
            if message["type"] == "http.response.start":
                start.update(message)
                return
            page.extend(message.get("body", b""))
            if not message.get("more_body"):
                body = bytes(page).replace(_TITLE, tags, 1)
                MutableHeaders(scope=start)["content-length"] = str(len(body))
                await send(start)
                await send({**message, "body": body})

        await self.app(scope, receive, send_with_tags)


def _tags(request: Request, path: str, design_id: str) -> bytes:
    asked = request.query_params.get("revision", "")
    pinned = int(asked) if _REVISION.fullmatch(asked) else None
    revision, name, summary = previews.caption(request.app.state.database, design_id, pinned)
    studio = previews.studio_address(request)
    properties = {
        "type": "website",
        "site_name": "IT2 Studio",
        "title": name,
        "description": summary,
        "url": studio + path + (f"?{request.url.query}" if pinned else ""),
        "image": f"{studio}/api/v1/designs/{design_id}/revisions/{revision}/preview",
        "image:type": "image/png",
        "image:width": str(previews.WIDTH),
        "image:height": str(previews.HEIGHT),
        "image:alt": "The design's sets and its surface",
    }
    lines = [
        f"<title>{escape(name)} · IT2 Studio</title>",
        '<meta name="twitter:card" content="summary_large_image">',
        *(
            f'<meta property="og:{key}" content="{escape(text)}">'
            for key, text in properties.items()
        ),
    ]
    return "\n".join(lines).encode(errors="replace")
