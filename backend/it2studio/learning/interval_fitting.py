"""A fit that asks for a coverage: tune a type-1, train a band around it, calibrate, and judge."""

import math
from dataclasses import asdict, replace

from it2studio.design import Design
from it2studio.design.calibration import with_calibration
from it2studio.learning import readable
from it2studio.learning.intervals.conformal import calibrated, fewest_rows
from it2studio.learning.intervals.requirements import calibration_split
from it2studio.learning.intervals.training import Bands, Choice
from it2studio.learning.judge.coverage import Intervals, Kept, coverage_of, notes_on, sentence_on
from it2studio.learning.judge.scoring import score
from it2studio.learning.propose.drafting import without_unused_sets
from it2studio.learning.propose.ranges import widened
from it2studio.learning.result import Fit
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings
from it2studio.learning.stages import Progress
from it2studio.learning.study import Study
from it2studio.learning.tune import accurate, given
from it2studio.learning.tune.candidates import Candidates, Model
from it2studio.learning.tune.clock import Clock
from it2studio.learning.tune.distilling import Distillation

TYPE1_SHARE = 0.88  # Of the time.
NO_CURVE = "A fit with a prediction interval has no size curve."


def fit_intervals(
    study: Study,
    tuning: Rows,
    test: Rows,
    settings: FitSettings,
    coverage: float,
    start: Design | None,
) -> Fit:
    """The test rows choose nothing. So once they have judged, they can calibrate the refit."""
    learning, held = calibration_split(tuning, coverage, settings.seed)
    aim = given.aim_for(start, learning, settings)
    outputs, clock = list(aim.outputs), Clock(study, settings, len(tuning))
    shorter = settings.model_copy(update={"seconds": TYPE1_SHARE * settings.seconds})
    if settings.readable:
        found = readable.search(study, learning, shorter)
    else:
        found = accurate.search(study, learning, shorter, start)

    def bands_around(design: Design, rows: Rows) -> Bands:
        plain = design.model_copy(update={"calibration": None})
        tidy = plain if start else without_unused_sets(plain)
        return Bands(tidy, rows, aim, settings, coverage, is_given=bool(start))

    def finished(bands: Bands, penalty: float | None, unseen: Rows) -> dict[str, Design]:
        design = calibrated(bands.band(penalty), unseen, coverage)
        return {"t1": bands.design, "it2": with_calibration(design, coverage, len(unseen), outputs)}

    study.report(Progress("interval", 0, 0, math.nan, 0.0))
    bands, left = bands_around(found.designs["t1"], learning), clock.timer(0.5)
    choice = Choice(**study.once("interval", lambda: asdict(bands.choice(lambda: left() <= 0))))
    tested = designs = finished(bands, choice.penalty, held)
    constant = finished(bands, None, held) if choice.penalty else tested

    kept: Kept = "trained" if choice.penalty else "constant" if choice.validated else "unvalidated"
    targets = coverage_of(tested["it2"], constant["it2"], test, outputs)
    intervals = Intervals(coverage, kept, len(held), targets)
    models = {name: Model(design, found.models["t1"].cost) for name, design in tested.items()}
    scoring = score(replace(found, models=models), learning, test, outputs)

    if settings.refit and not study.cancelled() and len(test) >= fewest_rows(coverage):
        study.report(Progress("interval", 0, 0, math.nan, 0.4))
        refitted = _refitted(found, tuning, settings, clock, is_given=bool(start))
        if not (start or settings.readable):
            # The test rows calibrate now, so the held ones are free to judge the teachers.
            distillation = Distillation(study, settings, clock)
            teachers = distillation.teachers(found.designs["t1"], learning, held)
            refitted = distillation.student(refitted, teachers, tuning)
        designs = finished(bands_around(refitted, tuning), choice.penalty, test)
    scores, *others = scoring.scores
    notes = [*notes_on(intervals, test), *scoring.notes(), *found.notes]
    return Fit(
        designs["it2"],
        designs["t1"],
        designs["it2"],
        None,
        scores,
        tested,
        test,
        outputs,
        found.recipe,
        notes + [NO_CURVE] * settings.size_curve,
        sentence_on(intervals),
        dict(zip(test.more_targets, others, strict=True)),
        scoring.linear_is_better,
        intervals=intervals,
    )


def _refitted(
    found: Candidates, rows: Rows, settings: FitSettings, clock: Clock, is_given: bool
) -> Design:
    """The type-1 after learning from these rows, which include those that first calibrated it."""
    t1, left = found.designs["t1"], clock.timer(0.6)
    if is_given:
        return found.refit("t1", t1, rows, 1.0)
    fresh = found.recipe and accurate.afresh(rows, settings, found.recipe, lambda: left() <= 0)
    return fresh or found.refit("t1", widened(t1, rows), rows, 1.0)
