"""Saved designs. The id lets anyone read one; writing needs its edit key."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel, Field

from it2studio.analysis.thumbnails import thumbnail
from it2studio.api import previews
from it2studio.api.dependencies import CurrentDatabase, CurrentDesigns
from it2studio.api.errors import ApiError, ErrorReply
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.api.visitors import CurrentBrowser, CurrentVisitor, EditKey
from it2studio.design import Design
from it2studio.design.cost import parse_charged
from it2studio.design.fields import Label
from it2studio.formats.documents.citation import Citation, cite
from it2studio.storage import history
from it2studio.storage.copies import Copies
from it2studio.storage.designs import Origin, StaleRevisionError
from it2studio.storage.library import Library, owns

router = APIRouter(prefix="/designs", route_class=JsonRoute)

PICTURE_HEADERS = {"Cache-Control": "private, max-age=86400"}
LAST_REVISION = 2**31 - 2
RevisionNumber = Annotated[int, Field(ge=1, le=LAST_REVISION)]
DesignId = Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]{1,32}$")]


class Fork(BaseModel):
    id: DesignId
    revision: RevisionNumber


class NewDesign(BaseModel):
    design: Design
    forked_from: Fork | None = None
    duplicate_of: DesignId | None = Field(None, description="An original that is not credited.")


class Created(BaseModel):
    id: str
    revision: int
    edit_key: str = Field(description="Shown only this once.")


class SavedDesign(BaseModel):
    id: str
    revision: int
    design: Design
    latest_revision: int
    forked_from: Origin | None = Field(description="Null too where the visitor may not know.")
    published: bool
    mine: bool = Field(description="Whether the asking visitor owns it.")
    shared: bool = Field(description="Whether it is in their library by an edit link.")
    assignment: str | None = Field(description="What it is a copy of, if it is in their library.")


class Latest(BaseModel):
    revision: int | None = Field(description="Null once the design is deleted.")


class NextRevision(BaseModel):
    design: Design
    base_revision: int = Field(ge=0, le=LAST_REVISION)


class Saved(BaseModel):
    revision: int


class Conflict(ErrorReply):
    """Someone else saved first, and this is their revision."""

    revision: int
    design: Design


class History(BaseModel):
    bursts: list[history.Burst]


class RevisionName(BaseModel):
    name: Label


@router.post("", status_code=201)
def create_design(
    body: NewDesign,
    designs: CurrentDesigns,
    database: CurrentDatabase,
    visitor: CurrentVisitor,
    browser: CurrentBrowser,
) -> Created:
    """A fork or duplicate of the visitor's copy of an assignment is a copy of it too."""
    origin = (body.forked_from.id, body.forked_from.revision) if body.forked_from else None
    original = origin[0] if origin else body.duplicate_of
    belonging = Copies(database, visitor).in_library(original) if original else None
    design_id, key = designs.create(body.design, browser, origin, belonging)
    return Created(id=design_id, revision=1, edit_key=key)


@router.get("/{design_id}", response_model=SavedDesign)
def read_design(
    design_id: str,
    designs: CurrentDesigns,
    database: CurrentDatabase,
    visitor: CurrentVisitor,
    revision: Annotated[int | None, Query(ge=1, le=LAST_REVISION)] = None,
) -> ArrayResponse:
    """The latest revision, or the one asked for."""
    stored = designs.read(design_id, revision)
    library, mine = Library(database, visitor), owns(visitor, stored.owner)
    fields = vars(stored) | {
        "forked_from": library.origin_of(stored),
        "mine": mine,
        "shared": not mine and library.has_shared(design_id),
        "assignment": Copies(database, visitor).in_library(design_id).assignment,
    }
    return ArrayResponse({name: fields[name] for name in SavedDesign.model_fields})


@router.get("/{design_id}/latest")
def read_latest(design_id: str, designs: CurrentDesigns, response: Response) -> Latest:
    """Only the latest revision's number, which is cheap enough to ask for every few seconds."""
    response.headers["Cache-Control"] = "no-store"
    return Latest(revision=designs.latest_revision(design_id))


@router.put("/{design_id}", responses={409: {"model": Conflict}})
def save_design(design_id: str, body: NextRevision, key: EditKey, designs: CurrentDesigns) -> Saved:
    """Add a revision. If `base_revision` is stale, the 409 carries the latest one."""
    try:
        return Saved(revision=designs.save(design_id, key, body.design, body.base_revision))
    except StaleRevisionError:
        latest = designs.read(design_id)
        message = f"The design is at revision {latest.revision}, not {body.base_revision}."
        raise ApiError(409, message, revision=latest.revision, design=latest.design) from None


@router.get("/{design_id}/revisions/{revision}/thumbnail", response_class=Response)
def draw_thumbnail(design_id: str, revision: RevisionNumber, designs: CurrentDesigns) -> Response:
    """A small SVG picture."""
    picture = thumbnail(parse_charged(designs.read(design_id, revision).design))
    return Response(picture, headers=PICTURE_HEADERS, media_type="image/svg+xml")


@router.get("/{design_id}/revisions/{revision}/preview", response_class=Response)
def draw_preview(design_id: str, revision: RevisionNumber, database: CurrentDatabase) -> Response:
    """The PNG that a link's page names as its Open Graph image."""
    picture = previews.picture(database, design_id, revision)
    return Response(picture, headers=PICTURE_HEADERS, media_type="image/png")


@router.get("/{design_id}/revisions/{revision}/citation")
def cite_revision(
    design_id: str,
    revision: RevisionNumber,
    designs: CurrentDesigns,
    database: CurrentDatabase,
    request: Request,
    link: Annotated[str | None, Query(max_length=4000, pattern=r"^https?://")] = None,
) -> Citation:
    """The revision as text and as BibTeX. `link` is its pinned link, by default the plainest."""
    design = designs.read(design_id, revision).design
    link = link or f"{previews.studio_address(request)}/d/{design_id}?revision={revision}"
    saved = history.time_of(database, design_id, revision)
    return cite(
        design["name"], design.get("authors", ()), design.get("note", ""), revision, saved, link
    )


@router.get("/{design_id}/revisions")
def read_history(design_id: str, database: CurrentDatabase) -> History:
    """The revisions in bursts of editing, newest first."""
    return History(bursts=history.read_history(database, design_id))


@router.patch("/{design_id}/revisions/{revision}", status_code=204)
def name_revision(
    design_id: str,
    revision: RevisionNumber,
    body: RevisionName,
    key: EditKey,
    database: CurrentDatabase,
) -> None:
    """Name a version. An empty name takes the name away."""
    history.name_revision(database, design_id, key, revision, body.name)
