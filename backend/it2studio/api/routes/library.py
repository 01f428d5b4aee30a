"""The visitor's library, and what only a design's owner may do."""

import re
import tempfile
import zipfile
from typing import Annotated

import orjson
from fastapi import APIRouter, Depends, Query
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, Field

from it2studio import budget
from it2studio.api.dependencies import CurrentDatabase
from it2studio.api.routing import JsonRoute
from it2studio.api.visitors import CurrentVisitor, EditKey
from it2studio.storage.library import LOCAL_VISITOR, Entry, Library, Listing, Shelf
from it2studio.storage.shared import add_shared, remove_shared

router = APIRouter(prefix="/library", route_class=JsonRoute)

ARCHIVE_SECONDS = 2


async def _library(database: CurrentDatabase, visitor: CurrentVisitor) -> Library:
    return Library(database, visitor)


CurrentLibrary = Annotated[Library, Depends(_library)]
Tag = Annotated[str, Field(max_length=40, pattern=r"^[^\x00]*$")]


class Changes(BaseModel):
    tags: list[Tag] | None = Field(None, max_length=20)
    published: bool | None = None
    trashed: bool | None = None


class KeyRequest(BaseModel):
    revoke_others: bool = False


class NewKey(BaseModel):
    edit_key: str


@router.get("")
def search_library(
    library: CurrentLibrary,
    shelf: Shelf = "mine",
    search: Annotated[str, Query(max_length=200)] = "",
    tag: Annotated[str, Query(max_length=120)] = "",
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
    limit: Annotated[int, Query(ge=1, le=200)] = 24,
) -> Listing:
    """One page of a shelf, latest first, with the shelf's commonest tags."""
    return library.search(shelf, search, tag, offset, limit)


@router.get("/archive", response_class=StreamingResponse)
def download_library(library: CurrentLibrary) -> StreamingResponse:
    """A zip file with the latest revision of every design, and an index of their ids and tags."""
    file = tempfile.SpooledTemporaryFile(2**24)  # noqa: SIM115 (it lives as long as the reply)
    index = {}
    # It takes its turn, but however large a library is, its owner can take it away.
    budget.spend(ARCHIVE_SECONDS)
    with budget.under(None), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for entry, trashed, design in library.everything():
            stem = re.sub(r"\W+", "-", entry.name)[:50].strip("-") or "design"
            folder = "trash" if trashed else "shared" if entry.shared else "designs"
            path = f"{folder}/{stem}-{entry.id[:8]}.json"
            archive.writestr(path, orjson.dumps(design, option=orjson.OPT_INDENT_2))
            index[path] = entry
        archive.writestr("index.json", orjson.dumps(index, option=orjson.OPT_INDENT_2))
    file.seek(0)
    headers = {"Content-Disposition": 'attachment; filename="it2studio-library.zip"'}
    return StreamingResponse(iter(lambda: file.read(2**20), b""), 200, headers, "application/zip")


@router.patch("/designs/{design_id}")
def change_entry(design_id: str, body: Changes, library: CurrentLibrary) -> Entry:
    """Tag, publish or trash a design, or undo that. Its links work throughout."""
    return library.change(design_id, body.tags, body.published, body.trashed)


@router.delete("/designs/{design_id}", status_code=204)
def delete_design(design_id: str, library: CurrentLibrary) -> None:
    """Delete a design that is in the trash, for ever. Its links stop working."""
    library.delete(design_id)


@router.post("/designs/{design_id}/keys", status_code=201)
def issue_edit_key(design_id: str, body: KeyRequest, library: CurrentLibrary) -> NewKey:
    """A further edit key, or with `revoke_others` a replacement for all earlier ones.

    Someone with whom the design is shared may ask for a further one.
    """
    return NewKey(edit_key=library.new_key(design_id, body.revoke_others))


@router.put("/shared/{design_id}", status_code=204)
def add_shared_design(
    design_id: str, key: EditKey, database: CurrentDatabase, visitor: CurrentVisitor
) -> None:
    """List someone else's design in the visitor's library, until its edit key is replaced."""
    if visitor != LOCAL_VISITOR:  # Whose library has every design already.
        add_shared(database, visitor, design_id, key)


@router.delete("/shared/{design_id}", status_code=204)
def remove_shared_design(
    design_id: str, database: CurrentDatabase, visitor: CurrentVisitor
) -> None:
    """Take it out of the visitor's library. Nothing changes for anyone else."""
    remove_shared(database, visitor, design_id)
