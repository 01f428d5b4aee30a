"""Tuning a controller on its scenarios."""

from functools import partial
from typing import Any

from it2studio.control.settings import TuneSettings
from it2studio.jobs.context import JobContext
from it2studio.jobs.studies import StoredDesign, study_of
from it2studio.learning.settings import Frozen


class Settings(Frozen):
    design: StoredDesign
    settings: TuneSettings = TuneSettings()


def run(context: JobContext[Settings]) -> dict[str, Any]:
    from it2studio.control import report, tuning
    from it2studio.learning.study import Study

    design, settings = context.settings.design, context.settings.settings
    standing = partial(tuning.standing, seeds=settings.seeds)
    study: Study = study_of(
        context, standing, lambda progress: tuning.design_so_far(study, progress)
    )
    result = tuning.tune(design, settings, study)
    context.report(detail={"history": study.history})
    designs = {"pid": result.pid, "t1": result.t1, "it2": result.it2}
    models = {name: {"design": each.to_dict()} for name, each in designs.items()}
    return report.summary(result, settings) | {"models": models}


def warm_up() -> None:
    from it2studio.control import simulation

    simulation.warm_up()
