"""A whole fit of prepared rows: split, propose and tune, judge."""

from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from it2studio.analysis.counts import counts_of
from it2studio.design import Design
from it2studio.engine import System, warm_up
from it2studio.engine.arguments import design_of
from it2studio.errors import InputError
from it2studio.learning import split
from it2studio.learning.judge import scoring
from it2studio.learning.judge.verdict import block_length, judge
from it2studio.learning.propose.drafting import widened
from it2studio.learning.result import Fit
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.settings import FitSettings
from it2studio.learning.study import Study
from it2studio.learning.tune import accurate, given
from it2studio.learning.tune.objective import Aim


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
        The data: 20 rows or more, with up to 40 inputs.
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
        If the rows are too few, constant or not finite, or do not suit `start`.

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
    study, settings = study or Study(), settings or FitSettings()
    design = None if start is None else design_of(start)
    rows.check()
    study.warm_up(warm_up)
    aim = given.aim_for(design, rows, settings)
    with _one_thread():
        return _fit(rows, settings, design, aim, study)


def fit_untested(rows: Rows, settings: FitSettings) -> Fit:
    """Step 1 alone, on all the rows: for data too scarce to validate or test on."""
    rows.check(fewest=2)
    study = Study()
    study.warm_up(warm_up)
    with _one_thread():
        found = accurate.without_validation(study, rows, settings)
    design = found.models["t1"].design
    return Fit(design, design, None, None, {}, {}, rows.take(np.arange(0)), 0, found.recipe, [])


def _one_thread() -> AbstractContextManager[Any]:
    """The matrices are small, and one thread also makes results the same on any number of cores."""
    import scipy.linalg  # noqa: F401  (Its own BLAS has to be loaded before it can be limited.)

    limits: AbstractContextManager[Any] = threadpool_limits(1, "blas")
    return limits


def _fit(rows: Rows, settings: FitSettings, start: Design | None, aim: Aim, study: Study) -> Fit:
    tuning, test = split.hold_out(rows, settings.test_share, settings.seed)
    found = accurate.search(study, tuning, settings, start)
    models = found.models

    table, errors = scoring.score(models, tuning, test, aim.output)
    verdict = None
    if not study.cancelled():
        block = block_length(len(test), rows.horizon) if rows.horizon else 1
        rivals = [errors["t1"], errors["t1_longer"]]
        verdict = judge(rivals, errors["it2"], float(deviation(tuning.y)), block, settings.seed)
    chosen = "it2" if verdict and verdict.decision == "use_it2" else "t1"
    kept = {"t1": models.get("t1_longer", models["t1"])}
    kept |= {"it2": models["it2"]} if "it2" in models else {}
    designs = {name: model.design for name, model in kept.items()}
    if settings.refit and verdict:
        for name in sorted(kept, key=lambda name: name != chosen):
            design = designs[name] if start else widened(designs[name], rows)
            designs[name] = found.refit(name, design, rows, 0.7 if name == chosen else 1.0)
    # The refit can open or close a footprint, so the designs are counted as they are handed over.
    for name in models:
        size = counts_of(designs[name.removesuffix("_longer")])["parameters"]
        table[name] = replace(table[name], parameters=size)

    notes = [*rows.notes, *given.notes_on(start, rows), *scoring.notes_on(table, len(test))]
    tested = {name: model.design for name, model in kept.items()}
    return Fit(
        designs[chosen],
        designs["t1"],
        designs.get("it2"),
        verdict,
        table,
        tested,
        test,
        aim.output,
        found.recipe,
        notes + found.notes,
    )
