"""The one place where the backend and the frontend meet."""

import importlib.util

from fastapi import FastAPI

from it2studio.api.app import create_app
from it2studio.settings import Settings
from it2studio.storage import Database


def create_studio(settings: Settings, database: Database) -> FastAPI:
    """The API and the pages as one application, with its kernels ready to answer."""
    if importlib.util.find_spec("it2studio.engine"):
        from it2studio.engine import warm_up

        warm_up()
    if not importlib.util.find_spec("it2studio_ui.app"):
        return create_app(settings, database)
    from it2studio_ui.app import attach_studio

    return create_app(settings, database, attach_studio)
