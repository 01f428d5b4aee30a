"""Starting fits and tunings. What can be refused is refused here, before it waits in a queue."""

from functools import partial

from fastapi import APIRouter, Response
from pydantic import Field

from it2studio import budget
from it2studio.api.dependencies import CurrentJobs
from it2studio.api.replies.jobs import FitJob, TuningJob
from it2studio.api.responses import model_response
from it2studio.api.routes.datasets import CurrentDatasets
from it2studio.api.routing import JsonRoute
from it2studio.api.visitors import CurrentVisitor
from it2studio.control.tuning import tuning_scenarios
from it2studio.design.calibration import percent
from it2studio.formats.text import counted
from it2studio.jobs.kinds import fit, tune
from it2studio.learning.intervals import requirements
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.prepare.kinds import seconds_to_prepare
from it2studio.learning.prepare.preview import TaskPreview, preview
from it2studio.learning.tune.given import aim_for
from it2studio.teaching.locks import within_locks

router = APIRouter(route_class=JsonRoute)

_DESIGN_ID = Field(None, max_length=64, exclude=True, description="The saved design it is about.")
_LOCKED = Field(
    (), max_length=200, exclude=True, description="Keys of an assignment's locks, to be kept to."
)


class FitRequest(fit.Settings):
    design_id: str | None = _DESIGN_ID
    locked: tuple[str, ...] = _LOCKED


class TuningRequest(tune.Settings):
    design_id: str | None = _DESIGN_ID
    locked: tuple[str, ...] = _LOCKED


@router.post("/fits/preview", tags=["fitting"])
def preview_fit(request: FitRequest, datasets: CurrentDatasets) -> TaskPreview:
    """What that fit would make of each column, and why. Nothing is started."""
    _, table = datasets.table(request.dataset_id)
    budget.spend(seconds_to_prepare(table))
    return preview(table, request.task, request.design)


@router.post("/fits", status_code=202, tags=["fitting"], response_model=FitJob)
def start_fit(
    request: FitRequest, datasets: CurrentDatasets, jobs: CurrentJobs, visitor: CurrentVisitor
) -> Response:
    """Start fitting a design to a stored table. Follow it at /jobs/{id}."""
    if request.design:
        settings = within_locks(request.settings, request.design, request.locked)
        request = request.model_copy(update={"settings": settings})
    name, table = datasets.table(request.dataset_id)
    budget.spend(seconds_to_prepare(table))
    check = partial(requirements.check, settings=request.settings, start=request.design)
    rows = rows_from_table(table, request.task, request.design, check)
    aim_for(request.design, rows, request.settings)
    title = f"{', '.join(rows.targets)} from {name}: {_in_words(request, bool(rows.classes))}"
    return model_response(jobs.submit("fit", request, visitor, request.design_id, title), 202)


def _in_words(request: FitRequest, of_classes: bool) -> str:
    """What tells this fit from others of the same table."""
    settings = request.settings
    kind = "readable" if settings.readable else "most accurate"
    words = ["classifier" if of_classes else "tuned" if request.design else kind]
    if settings.coverage:
        words.append(f"{percent(settings.coverage)} interval")
    if settings.rules:
        words.append(f"at most {counted(settings.rules, 'rule')}")
    return ", ".join(words)


@router.post("/tunings", status_code=202, tags=["control"], response_model=TuningJob)
def start_tuning(request: TuningRequest, jobs: CurrentJobs, visitor: CurrentVisitor) -> Response:
    """Start tuning a controller on its scenarios. Follow it at /jobs/{id}."""
    settings = within_locks(request.settings, request.design, request.locked)
    request = request.model_copy(update={"settings": settings})
    tuning_scenarios(request.design, request.settings)
    title = f"Tuning of {request.design.name}"
    return model_response(jobs.submit("tune", request, visitor, request.design_id, title), 202)
