"""Following, cancelling and deleting jobs of any kind. Each kind has its own route to start one."""

from fastapi import APIRouter
from pydantic import BaseModel

from it2studio.api.dependencies import CurrentJobs
from it2studio.api.visitors import CurrentVisitor
from it2studio.jobs.records import Job, JobSummary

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


@router.get("/{job_id}")
def read_job(job_id: str, jobs: CurrentJobs, visitor: CurrentVisitor) -> Job:
    """A job with its settings, its progress, its best so far and, once it ends, its result."""
    return jobs.read(job_id, visitor)


@router.post("/{job_id}/cancel")
def cancel_job(job_id: str, jobs: CurrentJobs, visitor: CurrentVisitor) -> Job:
    """Stop a job within a second, keeping its best so far. A finished job stays as it is."""
    return jobs.cancel(job_id, visitor)


@router.delete("/{job_id}", status_code=204)
def delete_job(job_id: str, jobs: CurrentJobs, visitor: CurrentVisitor) -> None:
    """Forget a job, stopping it first if it is running."""
    jobs.delete(job_id, visitor)
