"""Fitting a design to a stored table."""

from typing import Any

from it2studio.errors import InputError
from it2studio.jobs.context import JobContext
from it2studio.jobs.studies import StoredDesign, study_of
from it2studio.learning.settings import FitSettings, Frozen, Name, Task
from it2studio.storage.errors import NotFoundError


class Settings(Frozen):
    """Without a ``design`` to start from, one is built from the data."""

    dataset_id: Name
    task: Task
    settings: FitSettings = FitSettings()
    design: StoredDesign | None = None


def run(context: JobContext[Settings]) -> dict[str, Any]:
    from it2studio.learning import report
    from it2studio.learning.fitting import fit
    from it2studio.learning.prepare import rows_from_table
    from it2studio.storage.datasets import DatasetStore

    job, study = context.settings, study_of(context, report.standing)
    context.report(message="Reading the table")
    try:
        _, table = DatasetStore(context.database, context.owner).table(job.dataset_id)
    except NotFoundError as error:
        raise InputError.at("dataset_id", str(error)) from None
    rows = rows_from_table(table, job.task, job.design)
    del table  # Its cells take far more memory than the numbers do.
    context.report(message=report.STAGES["start"][0])
    result = fit(rows, job.settings, job.design, study)
    context.report(detail={"history": study.history})
    return report.full_report(result)


def warm_up() -> None:
    import cmaes  # noqa: F401
    import scipy.linalg  # noqa: F401

    from it2studio import engine

    engine.warm_up()
