"""A whole fit: split, choose, step 1, step 2, judge."""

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
from it2studio.learning import given, scores, starts
from it2studio.learning.objective import Aim
from it2studio.learning.result import Fit
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.selection import Recipe
from it2studio.learning.settings import FitSettings
from it2studio.learning.space import as_type1, as_type2
from it2studio.learning.starts.drafting import widened
from it2studio.learning.steps import Model, Steps
from it2studio.learning.study import Study
from it2studio.learning.verdict import block_length, judge

FEW_CANDIDATES = 200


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
    steps = Steps(study, rows, settings, given.aim_for(None, rows, settings))
    recipe = Recipe(starts.set_counts(rows, settings)[0], starts.FEW_RULES)
    with _one_thread():
        design = steps.first(*steps.begin(None, recipe))[0].design
    return Fit(design, design, None, None, {}, {}, rows.take(np.arange(0)), 0, recipe, [])


def _one_thread() -> AbstractContextManager[Any]:
    """The matrices are small, and one thread also makes results the same on any number of cores."""
    import scipy.linalg  # noqa: F401  (Its own BLAS has to be loaded before it can be limited.)

    limits: AbstractContextManager[Any] = threadpool_limits(1, "blas")
    return limits


def _fit(rows: Rows, settings: FitSettings, start: Design | None, aim: Aim, study: Study) -> Fit:
    tuning, test = rows.split(settings.test_share, settings.seed)
    steps = Steps(study, tuning, settings, aim)
    first = as_type1(start, aim.locks) if start else None
    recipe, folds = steps.select(first)
    begun, penalties = steps.begin(first, recipe)
    models: dict[str, Model] = {}
    models["t1"], penalties = steps.first(begun, penalties)

    def no_worse(model: Model) -> Model:
        t1 = models["t1"]
        return model if model.cost < t1.cost else replace(t1, effort=model.effort)

    if not study.cancelled() and settings.plan == "one_step":
        blurred = as_type2(begun, aim.locks)
        models["it2"] = steps.evolve("it2", blurred, penalties, steps.timer(0.45), spread=0.2)
    elif not study.cancelled():
        models["it2"] = no_worse(
            steps.evolve("it2", models["t1"].design, penalties, steps.timer(0.45))
        )
    if not study.cancelled():
        left, effort = steps.timer(0.8), models["it2"].effort
        models["t1_longer"] = no_worse(
            steps.evolve("t1_longer", models["t1"].design, penalties, left, effort=effort)
        )

    table, errors = scores.score(models, tuning, test, aim.output)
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
            model = (
                kept[name] if start else replace(kept[name], design=widened(designs[name], rows))
            )
            designs[name] = steps.refit(
                name, model, rows, penalties, 0.7 if name == chosen else 1.0
            )
    # The refit can open or close a footprint, so the designs are counted as they are handed over.
    for name in models:
        size = counts_of(designs[name.removesuffix("_longer")])["parameters"]
        table[name] = replace(table[name], parameters=size)

    notes = [*rows.notes, *given.notes_on(start, rows), *scores.notes_on(table, len(test))]
    if (
        verdict
        and not settings.generations
        and (not folds or models["it2"].effort < FEW_CANDIDATES)
    ):
        notes.append("Time was too short for a thorough search. More seconds may do better.")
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
        recipe,
        notes,
    )
