"""Whether the server is ready."""

from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel
from sqlalchemy import select

from it2studio.api.dependencies import CurrentDatabase

router = APIRouter()


class Health(BaseModel):
    status: Literal["ready"] = "ready"


@router.get("/health")
def read_health(database: CurrentDatabase) -> Health:
    """Answers 200 once the kernels are compiled, for as long as the database answers."""
    with database.engine.connect() as connection:
        connection.execute(select(1))
    return Health()
