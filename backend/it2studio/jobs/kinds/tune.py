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

    design, settings = context.settings.design, context.settings.settings
    standing = partial(tuning.standing, seeds=settings.seeds)
    study = study_of(context, standing, partial(tuning.design_so_far, design, settings))
    result = tuning.tune(design, settings, study)
    context.report(detail={"history": study.history})
    models = {"t1": {"design": result.t1.to_dict()}, "it2": {"design": result.it2.to_dict()}}
    return report.summary(result, settings) | {"models": models}


def warm_up() -> None:
    from it2studio.control import simulation

    simulation.warm_up()
