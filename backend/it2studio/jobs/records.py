"""Jobs as their owners see them."""

from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from it2studio.errors import Problem


class JobSummary(BaseModel):
    id: str
    kind: str
    title: str
    design_id: str | None
    status: Literal["queued", "running", "done", "cancelled", "failed"]
    fraction: float = Field(description="How much is done, from 0 to 1.")
    message: str = Field(description="What the job is doing, or why it failed.")
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None


class Job(JobSummary):
    settings: dict[str, Any]
    detail: Any = Field(description="Live progress, in a form that depends on the kind.")
    best: Any = Field(description="The best so far. A cancelled or failed job keeps it.")
    result: Any
    problems: list[Problem]
    queue_position: int | None = Field(description="1 for the job that would start next.")
