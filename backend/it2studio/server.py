"""The one place where the backend and the frontend meet."""

from functools import cache, partial

from fastapi import FastAPI

from it2studio.api.app import create_app
from it2studio.formats.declared_modules import declared_modules
from it2studio.settings import Settings
from it2studio.storage import Database
from it2studio_ui.app import attach_studio
from it2studio_ui.standalone import standalone_page


def create_studio(settings: Settings, database: Database) -> FastAPI:
    """The API and the pages as one application."""
    attach = partial(attach_studio, generated=declared_modules())
    return create_app(settings, database, attach, interactive_page)


@cache
def interactive_page() -> tuple[str, str]:
    """All of an interactive file but its design."""
    return standalone_page(declared_modules())
