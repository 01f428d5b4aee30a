"""A whole fit: split, choose, step 1, step 2, judge."""

from dataclasses import dataclass, replace

from numpy.typing import ArrayLike
from threadpoolctl import threadpool_limits

from it2studio.design import Design
from it2studio.engine import System, warm_up
from it2studio.learning import given, scores
from it2studio.learning.objective import Aim
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.scores import Score
from it2studio.learning.selection import Recipe
from it2studio.learning.settings import FitSettings
from it2studio.learning.space import as_type1, as_type2
from it2studio.learning.starts.drafting import widened
from it2studio.learning.steps import Model, Steps
from it2studio.learning.study import Study
from it2studio.learning.verdict import Verdict, block_length, judge

FEW_CANDIDATES = 200
STOPPED = "Stopped early, so there is no verdict. The best design so far is kept."


@dataclass(frozen=True)
class Fit:
    """``design`` is the one to use: ``it2`` if the verdict says so, and otherwise ``t1``.

    A fit that was cancelled has no ``verdict``, and may have no ``it2``. ``tested`` holds the
    designs as they were scored, before they learnt from the ``test`` rows too.
    """

    design: Design
    t1: Design
    it2: Design | None
    verdict: Verdict | None
    scores: dict[str, Score]
    tested: dict[str, Design]
    test: Rows
    output: int
    recipe: Recipe
    notes: list[str]

    @property
    def sentence(self) -> str:
        return self.verdict.sentence if self.verdict else STOPPED

    def predict(self, x: ArrayLike) -> Array:
        """The recommended design's output for each row of x."""
        return System(self.design).evaluate(x)[:, self.output]


def fit(
    rows: Rows,
    settings: FitSettings | None = None,
    start: Design | System | None = None,
    study: Study | None = None,
) -> Fit:
    """Fit a type-1 and then a type-2 design to the rows, and say which is worth having.

    ``start`` is a design to tune, whose inputs are the rows' columns in order; without it one is
    built from the data. ``study`` lets the caller watch, cancel and resume.
    """
    study, settings = study or Study(), settings or FitSettings()
    design = start.design if isinstance(start, System) else start
    rows.check()
    study.warm_up(warm_up)
    aim = given.aim_for(design, rows, settings)
    import scipy.linalg  # noqa: F401  (Its own BLAS has to be loaded before it can be limited.)

    # The matrices are small, and one thread also makes results the same on any number of cores.
    with threadpool_limits(1, "blas"):
        return _fit(rows, settings, design, aim, study)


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
