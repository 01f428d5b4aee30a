"""What routes can ask for by annotating a parameter.

The providers are async so that FastAPI does not spend a thread on each.
"""

from typing import Annotated

from fastapi import Depends, Request

from it2studio.settings import Settings
from it2studio.storage import Database


async def _settings(request: Request) -> Settings:
    settings: Settings = request.app.state.settings
    return settings


async def _database(request: Request) -> Database:
    database: Database = request.app.state.database
    return database


CurrentSettings = Annotated[Settings, Depends(_settings)]
CurrentDatabase = Annotated[Database, Depends(_database)]
