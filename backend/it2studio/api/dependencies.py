"""What routes can ask for by annotating a parameter.

The providers are async so that FastAPI does not spend a thread on each.
"""

from typing import Annotated

from fastapi import Depends, Request

from it2studio.jobs.queue import JobQueue
from it2studio.settings import Settings
from it2studio.storage import Database
from it2studio.storage.designs import DesignStore


async def _settings(request: Request) -> Settings:
    settings: Settings = request.app.state.settings
    return settings


async def _database(request: Request) -> Database:
    database: Database = request.app.state.database
    return database


async def _jobs(request: Request) -> JobQueue:
    jobs: JobQueue = request.app.state.jobs
    return jobs


async def _designs(request: Request) -> DesignStore:
    settings = request.app.state.settings
    quota = settings.max_library_megabytes * 2**20 if settings.hosted else None
    return DesignStore(request.app.state.database, quota)


CurrentSettings = Annotated[Settings, Depends(_settings)]
CurrentDatabase = Annotated[Database, Depends(_database)]
CurrentDesigns = Annotated[DesignStore, Depends(_designs)]
CurrentJobs = Annotated[JobQueue, Depends(_jobs)]
