"""Who is asking. Nobody has an account: a random cookie tells browsers apart.

Courses always go by the *browser*. Libraries, tables and jobs go by the *visitor*, who is that
browser on a hosted studio, and otherwise the same for everyone.
"""

import re
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from starlette.requests import HTTPConnection

from it2studio.storage.keys import digest
from it2studio.storage.library import LOCAL_VISITOR
from it2studio.storage.recovery import new_secret, owner_of

COOKIE_NAME = "it2studio_visitor"
SECRET_PATTERN = r"^[0-9a-f]{48}$"
# Where a request's scope holds the secret that its reply must set as the cookie.
NEW_SECRET = "it2studio.new_secret"

_bearer = HTTPBearer(auto_error=False, description="The design's edit key.")


def visitor_secret(request: HTTPConnection) -> str:
    """The cookie's value, as the reply will leave it. A newcomer is given one."""
    cookie = request.cookies.get(COOKIE_NAME, "")
    if not re.fullmatch(SECRET_PATTERN, cookie):
        request.scope.setdefault(NEW_SECRET, new_secret())
    secret: str = request.scope.get(NEW_SECRET, cookie)
    return secret


async def _browser(request: Request) -> str:
    database = request.app.state.database
    if owner := await run_in_threadpool(owner_of, database, visitor_secret(request)):
        return owner
    # The cookie came from a recovery link that has been replaced, so this is a newcomer.
    request.scope[NEW_SECRET] = secret = new_secret()
    return digest(secret)


async def _visitor(request: Request) -> str:
    return await _browser(request) if request.app.state.settings.hosted else LOCAL_VISITOR


async def _edit_key(sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]) -> str:
    if sent is None:
        message = "Send the design's edit key, as the header Authorization: Bearer EDIT_KEY."
        raise HTTPException(401, message, {"WWW-Authenticate": "Bearer"})
    return sent.credentials


async def _optional_edit_key(
    sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)],
) -> str:
    return sent.credentials if sent else ""


CurrentBrowser = Annotated[str, Depends(_browser)]
CurrentVisitor = Annotated[str, Depends(_visitor)]
EditKey = Annotated[str, Depends(_edit_key)]
OptionalEditKey = Annotated[str, Depends(_optional_edit_key)]
