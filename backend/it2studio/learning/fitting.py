"""A whole fit of prepared rows: split, propose and tune, judge."""

from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from it2studio.analysis.counts import counts_of
from it2studio.analysis.data_summary import with_data_summary
from it2studio.design import Design, parse_design
from it2studio.design.data_summary import DataSummary
from it2studio.engine import System, warm_up
from it2studio.engine.arguments import design_of
from it2studio.errors import InputError
from it2studio.learning import readable, split
from it2studio.learning.interval_fitting import fit_intervals
from it2studio.learning.intervals import requirements
from it2studio.learning.judge.classes import notes_on_classes
from it2studio.learning.judge.scoring import score
from it2studio.learning.prepare.imputation import imputed, stand_ins_for
from it2studio.learning.propose.drafting import outline, without_unused_sets
from it2studio.learning.propose.ranges import widened
from it2studio.learning.result import STOPPED, UNTESTED, UNTUNED, Fit
from it2studio.learning.rows import Rows
from it2studio.learning.scores import Score, rmse
from it2studio.learning.settings import FitSettings
from it2studio.learning.study import Study
from it2studio.learning.tune import accurate, given, smaller
from it2studio.learning.tune.candidates import Candidates


def fit(
    rows: Rows,
    settings: FitSettings | None = None,
    start: Design | System | None = None,
    study: Study | None = None,
) -> Fit:
    r"""Fit a type-1 and then a type-2 design to data, and say which is worth having.

    Parameters
    ----------
    rows : Rows
        The data: 20 rows or more, with up to 40 inputs and 8 targets. If they have classes, the
        designs are readable classifiers.
    settings : FitSettings, optional
        How to fit. By default, for at most 20 seconds.
    start : Design or System, optional
        A design to tune, whose inputs are the rows' columns in order. By default one is built
        from the data.
    study : Study, optional
        How the studio's own jobs watch, cancel and resume a fit.

    Returns
    -------
    Fit
        Both designs, their scores on the test rows, and the verdict.

    Raises
    ------
    InputError
        If the rows are too few, constant or infinite, or do not suit `start`.

    Notes
    -----
    Over the :math:`n` tuning rows, every step minimises

    .. math:: J = s \sqrt{\frac{1}{n} \Big( \sum_k \frac{(y_k - f(x_k))^2}{s^2}
              + c^T R c + \sum_j \lambda_j (p_j - p_j^0)^2 \Big)}

    where :math:`s` is the target's standard deviation. :math:`R` pulls the standardised
    consequents :math:`c` towards the average rule's, and :math:`\lambda` holds the sets'
    parameters :math:`p` near their start.

    Examples
    --------
    >>> import numpy as np
    >>> from it2studio.learning import FitSettings, Rows, fit
    >>> x = np.linspace(0, 6, 60).reshape(-1, 1)
    >>> result = fit(Rows.of(x, np.sin(x[:, 0])), FitSettings(sets=3, generations=2))
    >>> result.scores["t1"].rmse < result.scores["linear"].rmse / 10
    True
    """
    if not isinstance(rows, Rows):
        raise InputError.at("rows", "Give the data as Rows.of(x, y).")
    if not isinstance(settings, FitSettings | None):
        raise InputError.at("settings", "Give them as FitSettings(seconds=20, ...).")
    study, settings = study or Study(), _suited(settings or FitSettings(), rows)
    design = None if start is None else design_of(start)
    requirements.check(rows, settings, design)
    rows.check()
    study.warm_up(warm_up)
    aim = given.aim_for(design, rows, settings)
    with _one_thread():
        return _fit(rows, settings, design, list(aim.outputs), study)


def fit_untested(rows: Rows, settings: FitSettings) -> Fit:
    """Step 1 alone, on all the rows: for data too scarce to validate or test on."""
    rows.check(fewest=2)
    study, settings = Study(), _suited(settings, rows)
    study.warm_up(warm_up)
    complete = imputed(rows, stand_ins_for(rows))
    with _one_thread():
        found = (readable if settings.readable else accurate).without_validation(
            study, complete, settings
        )
        design = with_data_summary(without_unused_sets(found.models["t1"].design), rows.x)
    test, outputs = rows.take(np.arange(0)), list(range(len(design.outputs)))
    return Fit(design, design, None, None, {}, {}, test, outputs, found.recipe, [], UNTESTED)


def _suited(settings: FitSettings, rows: Rows) -> FitSettings:
    """A classifier is always readable."""
    if rows.classes and rows.horizon:
        raise InputError.at("horizon", "A time series needs numbers, not classes.")
    return settings.model_copy(update={"readable": True}) if rows.classes else settings


def _one_thread() -> AbstractContextManager[Any]:
    """The matrices are small, and one thread also makes results the same on any number of cores."""
    import scipy.linalg  # noqa: F401  (Its own BLAS has to be loaded before it can be limited.)

    limits: AbstractContextManager[Any] = threadpool_limits(1, "blas")
    return limits


def _fit(
    rows: Rows, settings: FitSettings, start: Design | None, outputs: list[int], study: Study
) -> Fit:
    complete, tuning, test = _split(rows, settings, start)
    # Before the search, which takes whatever time is left.
    summary = with_data_summary(
        start or parse_design(outline(complete, FitSettings())), rows.x
    ).data
    if settings.coverage:
        result = fit_intervals(study, tuning, test, settings, settings.coverage, start)
    else:
        result = _fit_outputs(study, complete, tuning, test, settings, start, outputs)
    notes = [*rows.notes, *given.notes_on(start, rows), *result.notes]
    notes += _notes_on_unused(result.design, settings)
    return _with_summary(replace(result, notes=notes), summary)


def _fit_outputs(
    study: Study,
    complete: Rows,
    tuning: Rows,
    test: Rows,
    settings: FitSettings,
    start: Design | None,
    outputs: list[int],
) -> Fit:
    if settings.readable:
        found = readable.search(study, tuning, settings)
    elif settings.size_curve and start is None:
        found = smaller.search(study, tuning, settings)
    else:
        found = accurate.search(study, tuning, settings, start)

    scoring = score(found, tuning, test, outputs)
    withheld = STOPPED if study.cancelled() else None if found.is_tuned else UNTUNED
    verdict = None if withheld else scoring.verdict(settings.seed)
    chosen = "it2" if verdict and verdict.decision == "use_it2" else "t1"

    tested = designs = found.designs
    if settings.refit and withheld != STOPPED:
        designs = _refitted(found, chosen, complete, widen=start is None)
    if start is None:
        designs = {name: without_unused_sets(design) for name, design in designs.items()}
    scores, *others = scoring.scores
    notes = notes_on_classes(designs[chosen], scores, tuning, test) if complete.classes else []
    return Fit(
        designs[chosen],
        designs["t1"],
        designs.get("it2"),
        verdict,
        scores,
        tested,
        test,
        outputs,
        found.recipe,
        [*notes, *scoring.notes(), *found.notes],
        withheld,
        dict(zip(complete.more_targets, others, strict=True)),
        scoring.linear_is_better,
        scoring.points,
        rmse(found.curve.linear) if found.curve else None,
    )


def _with_summary(result: Fit, summary: DataSummary | None) -> Fit:
    """The fit with the summary in each design that it hands over, and with those counted."""

    def summarised(design: Design) -> Design:
        return design.model_copy(update={"data": summary})

    both = {"t1": result.t1, "it2": result.it2}
    designs = {name: summarised(each) for name, each in both.items() if each}
    return replace(
        result,
        design=designs["t1" if result.design is result.t1 else "it2"],
        t1=designs["t1"],
        it2=designs.get("it2"),
        scores=_counted(result.scores, designs),
        other_scores={name: _counted(each, designs) for name, each in result.other_scores.items()},
        sizes=[replace(each, design=summarised(each.design)) for each in result.sizes],
    )


def _notes_on_unused(design: Design, settings: FitSettings) -> list[str]:
    unused = ", ".join(each.name for each in design.inputs if settings.readable and not each.sets)
    return [f"No rule uses {unused}, which the design takes but ignores."] if unused else []


def _split(rows: Rows, settings: FitSettings, start: Design | None) -> tuple[Rows, Rows, Rows]:
    """All the rows, the tuning rows and the test rows, with stand-ins in their missing cells."""
    if start:
        rows = given.as_taken_by(start, rows)
    tuning, test = split.hold_out(rows, settings.test_share, settings.seed)
    split.check(tuning, test)
    if start:
        return rows, tuning, test
    stand_ins = stand_ins_for(tuning)
    return imputed(rows, stand_ins), imputed(tuning, stand_ins), imputed(test, stand_ins)


def _refitted(found: Candidates, chosen: str, rows: Rows, widen: bool) -> dict[str, Design]:
    """The designs after learning from the test rows too. The chosen one has first call on time."""
    designs = found.designs
    for name in sorted(designs, key=lambda name: name != chosen):
        design = widened(designs[name], rows) if widen and not rows.classes else designs[name]
        designs[name] = found.refit(name, design, rows, 0.7 if name == chosen else 1.0)
    return designs


def _counted(scores: dict[str, Score], designs: dict[str, Design]) -> dict[str, Score]:
    """The refit can open or close a footprint, so designs are counted as they are handed over."""
    sizes = {name: counts_of(design)["parameters"] for name, design in designs.items()}
    return {
        name: replace(each, parameters=sizes.get(name.removesuffix("_longer"), each.parameters))
        for name, each in scores.items()
    }
