"""The one place where the backend and the frontend meet."""

from fastapi import FastAPI

from it2studio.api.app import create_app
from it2studio.settings import Settings
from it2studio.storage import Database
from it2studio_ui.app import attach_studio


def create_studio(settings: Settings, database: Database) -> FastAPI:
    """The API and the pages as one application."""
    return create_app(settings, database, attach_studio)
