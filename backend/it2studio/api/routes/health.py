"""Whether the server is ready, and how it is set up."""

from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel, Field
from sqlalchemy import select

from it2studio.api.dependencies import CurrentDatabase, CurrentSettings

router = APIRouter()


class Health(BaseModel):
    status: Literal["ready"] = "ready"
    hosted: bool = Field(description="False if only this computer can reach the server.")


@router.get("/health")
def read_health(database: CurrentDatabase, settings: CurrentSettings) -> Health:
    """Answers 200 once the kernels are compiled, for as long as the database answers."""
    with database.read() as connection:
        connection.execute(select(1))
    return Health(hosted=settings.hosted)
