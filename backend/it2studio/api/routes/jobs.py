"""Following, cancelling and deleting jobs of any kind. Each kind has its own route to start one."""

from fastapi import APIRouter, Response
from pydantic import BaseModel

from it2studio.api.dependencies import CurrentJobs
from it2studio.api.replies.jobs import AnyJob
from it2studio.api.responses import model_response
from it2studio.api.visitors import CurrentVisitor
from it2studio.jobs.records import JobSummary

router = APIRouter(prefix="/jobs")


class JobList(BaseModel):
    jobs: list[JobSummary]


@router.get("")
def list_jobs(
    jobs: CurrentJobs,
    visitor: CurrentVisitor,
    kind: str | None = None,
    design_id: str | None = None,
) -> JobList:
    """The visitor's jobs, newest first."""
    return JobList(jobs=jobs.search(visitor, kind, design_id))


@router.get("/{job_id}", response_model=AnyJob)
def read_job(job_id: str, jobs: CurrentJobs, visitor: CurrentVisitor) -> Response:
    """A job with its settings, its progress, its best so far and, once it ends, its result."""
    return model_response(jobs.read(job_id, visitor))


@router.post("/{job_id}/cancel", response_model=AnyJob)
def cancel_job(job_id: str, jobs: CurrentJobs, visitor: CurrentVisitor) -> Response:
    """Stop a job within a second, keeping its best so far. A finished job stays as it is."""
    return model_response(jobs.cancel(job_id, visitor))


@router.delete("/{job_id}", status_code=204)
def delete_job(job_id: str, jobs: CurrentJobs, visitor: CurrentVisitor) -> None:
    """Forget a job, stopping it first if it is running."""
    jobs.delete(job_id, visitor)
