"""What a link to a design shows in a chat or a feed. Revisions never change, so it is kept."""

from functools import lru_cache

from fastapi import Request

from it2studio.design.cost import parse_charged
from it2studio.storage import Database
from it2studio.storage.designs import DesignStore
from it2studio.storage.keys import no_such_design

WIDTH, HEIGHT = 1200, 630
LONGEST_SUMMARY = 300


def studio_address(request: Request) -> str:
    """The studio's address as visitors type it, with any path prefix and no last slash."""
    return (request.app.state.settings.public_url or str(request.base_url)).rstrip("/")


def caption(database: Database, design_id: str, revision: int | None) -> tuple[int, str, str]:
    """A revision's number, name and one-line summary; by default the latest's."""
    latest = _latest(database, design_id)
    return revision or latest, *_caption(database, design_id, revision or latest)


def picture(database: Database, design_id: str, revision: int) -> bytes:
    """A revision's PNG."""
    _latest(database, design_id)
    return _picture(database, design_id, revision)


def _latest(database: Database, design_id: str) -> int:
    """Asked each time, so that what is kept of a deleted design is never given out."""
    latest = DesignStore(database).latest_revision(design_id)
    if latest is None:
        raise no_such_design()
    return latest


@lru_cache(maxsize=1024)
def _caption(database: Database, design_id: str, revision: int) -> tuple[str, str]:
    design = DesignStore(database).read(design_id, revision).design
    summary = " ".join(design.get("description", "").split()) or "An interactive fuzzy system."
    if len(summary) > LONGEST_SUMMARY:
        summary = summary[: LONGEST_SUMMARY - 1] + "…"
    return design["name"], summary


@lru_cache(maxsize=64)
def _picture(database: Database, design_id: str, revision: int) -> bytes:
    from it2studio.formats.documents.preview import draw_preview  # Matplotlib is slow to import.

    design = parse_charged(DesignStore(database).read(design_id, revision).design)
    return draw_preview(design, WIDTH, HEIGHT)
