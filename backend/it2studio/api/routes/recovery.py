"""Recovery links and leaving a shared computer. Hosted servers only."""

from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Request
from pydantic import BaseModel, Field

from it2studio.api.dependencies import CurrentDatabase, CurrentSettings
from it2studio.api.visitors import NEW_SECRET, SECRET_PATTERN, CurrentVisitor, visitor_secret
from it2studio.storage.recovery import Holdings, Outcome, Recovery, new_secret


async def _require_hosted(settings: CurrentSettings) -> None:
    if not settings.hosted:
        raise HTTPException(404, "This studio has one library, which needs no recovery link.")


async def _recovery(request: Request, database: CurrentDatabase, owner: CurrentVisitor) -> Recovery:
    return Recovery(database, visitor_secret(request), owner)


router = APIRouter(prefix="/library", dependencies=[Depends(_require_hosted)])
CurrentRecovery = Annotated[Recovery, Depends(_recovery)]


class RecoveryKey(BaseModel):
    recovery_key: str = Field(pattern=SECRET_PATTERN)


class Replacement(RecoveryKey):
    revoke_edit_keys: bool = Field(False, description="Also stop the designs' edit links.")


class Replaced(BaseModel):
    design_ids: list[str] = Field(description="The designs whose edit keys were revoked.")


class RecoveryPreview(BaseModel):
    outcome: Outcome = Field(
        description="The key opens this same library; or this one would merge into the key's; "
        "or the browser would switch, and this one stay as it is."
    )


@router.get("/recovery")
def read_recovery_key(recovery: CurrentRecovery) -> RecoveryKey:
    """The secret that opens this library in another browser. Once asked for, it never merges."""
    return RecoveryKey(recovery_key=recovery.show_key())


@router.post("/recovery", status_code=204)
def recover_library(body: RecoveryKey, request: Request, recovery: CurrentRecovery) -> None:
    """Become the visitor whose key this is. A library that has no recovery link comes along."""
    recovery.recover(body.recovery_key)
    request.scope[NEW_SECRET] = body.recovery_key


@router.post("/recovery/preview")
def preview_recovery(body: RecoveryKey, recovery: CurrentRecovery) -> RecoveryPreview:
    """What would become of this library if that key were used. Nothing changes."""
    return RecoveryPreview(outcome=recovery.preview(body.recovery_key))


@router.post("/recovery/keys", status_code=201)
def add_recovery_key(request: Request, recovery: CurrentRecovery) -> RecoveryKey:
    """A new key, which becomes the cookie. Earlier ones work until `PUT /library/recovery`.

    Replacing takes these two steps so that a lost reply cannot lock the owner out.
    """
    request.scope[NEW_SECRET] = key = recovery.add_key()
    return RecoveryKey(recovery_key=key)


@router.put("/recovery")
def replace_key(body: Replacement, request: Request, recovery: CurrentRecovery) -> Replaced:
    """Make this the library's only key. Browsers that hold another start a new library."""
    design_ids = recovery.keep_only(body.recovery_key, body.revoke_edit_keys)
    request.scope[NEW_SECRET] = body.recovery_key
    return Replaced(design_ids=design_ids)


@router.get("/visitor")
def describe_visitor(recovery: CurrentRecovery) -> Holdings:
    """What this browser would lose its way to, if it were forgotten."""
    return recovery.holdings()


@router.delete("/visitor", status_code=204)
async def forget_visitor(request: Request) -> None:
    """Give this browser a new, empty library. The one that it had stays on the server."""
    request.scope[NEW_SECRET] = new_secret()
