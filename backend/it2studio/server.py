"""The one place where the backend and the frontend meet."""

from functools import partial

from fastapi import FastAPI

from it2studio.api.app import create_app
from it2studio.formats.declared_modules import declared_modules
from it2studio.settings import Settings
from it2studio.storage import Database
from it2studio_ui.app import attach_studio


def create_studio(settings: Settings, database: Database) -> FastAPI:
    """The API and the pages as one application."""
    return create_app(settings, database, partial(attach_studio, generated=declared_modules()))
