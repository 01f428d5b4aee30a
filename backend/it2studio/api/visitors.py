"""Who is asking. Nobody has an account: a random cookie says whose library something is in."""

import re
import secrets
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from starlette.requests import HTTPConnection

from it2studio.storage.keys import digest
from it2studio.storage.library import LOCAL_VISITOR

COOKIE_NAME = "it2studio_visitor"
SECRET_PATTERN = r"^[0-9a-f]{48}$"
# Where a request's scope holds the secret that its reply must set as the cookie.
NEW_SECRET = "it2studio.new_secret"

_bearer = HTTPBearer(auto_error=False, description="The design's edit key.")


def visitor_secret(request: HTTPConnection) -> str:
    """The cookie's value. A newcomer is given one."""
    cookie = request.cookies.get(COOKIE_NAME, "")
    if re.fullmatch(SECRET_PATTERN, cookie):
        return cookie
    secret: str = request.scope.setdefault(NEW_SECRET, secrets.token_hex(24))
    return secret


async def _visitor(request: Request) -> str:
    return digest(visitor_secret(request)) if request.app.state.settings.hosted else LOCAL_VISITOR


async def _edit_key(sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]) -> str:
    if sent is None:
        message = "Send the design's edit key, as the header Authorization: Bearer EDIT_KEY."
        raise HTTPException(401, message, {"WWW-Authenticate": "Bearer"})
    return sent.credentials


CurrentVisitor = Annotated[str, Depends(_visitor)]
EditKey = Annotated[str, Depends(_edit_key)]
