"""Running a study as a job: its progress, best design and checkpoint go to the job's record."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import PlainSerializer

from it2studio.design import Design
from it2studio.jobs.context import JobContext

if TYPE_CHECKING:
    from it2studio.learning.stages import Progress
    from it2studio.learning.study import Study

# Stored as the user wrote it, without every default spelt out.
StoredDesign = Annotated[Design, PlainSerializer(Design.to_dict)]

REPORT_SECONDS = 0.25


def study_of(
    context: JobContext[Any],
    standing: Callable[["Progress"], tuple[str, float]],
    design_of: Callable[["Progress"], Design | None] = lambda progress: progress.design(),
) -> "Study":
    """A study that carries on from the job's checkpoint, if it has one."""
    from it2studio.learning.study import Study

    due, done, stage = 0.0, 0.0, None

    def watch(progress: "Progress") -> None:
        nonlocal due, done, stage
        if (began := time.monotonic()) < due and progress.stage == stage:
            return
        (message, fraction), design = standing(progress), design_of(progress)
        best = design and {
            "design": design.to_dict(),
            "stage": progress.stage,
            "cost": progress.cost,
        }
        # A stage's second part starts its own count again, but a bar should not run backwards.
        done = max(done, fraction)
        context.report(done, message, {"history": study.history}, best, study.checkpoint())
        # Writing out a large design takes a while, and must not eat the search's time.
        ended, stage = time.monotonic(), progress.stage
        due = ended + max(REPORT_SECONDS, 10 * (ended - began))

    study = Study(context.checkpoint, watch, lambda: context.cancelled)
    return study
