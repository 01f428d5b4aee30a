"""The search for the most accurate design: choose a size, tune a type-1, then a type-2."""

from collections.abc import Callable
from dataclasses import replace

from it2studio.design import Design
from it2studio.learning import propose
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings
from it2studio.learning.space import as_type1, as_type2
from it2studio.learning.study import Study
from it2studio.learning.tune.candidates import Candidates, Model
from it2studio.learning.tune.given import aim_for
from it2studio.learning.tune.selection import Recipe
from it2studio.learning.tune.steps import FEW_CANDIDATES, MOST_GRADIENT_STEPS, Steps

HURRIED = "Time was too short for a thorough search. More seconds may do better."


def search(
    study: Study, rows: Rows, settings: FitSettings, start: Design | None = None
) -> Candidates:
    """Tune ``start``, or else the proposal that validates best."""
    aim = aim_for(start, rows, settings)
    steps = Steps(study, rows, settings, aim)
    first = as_type1(start, aim.locks) if start else None
    recipe, folds = steps.select(first)
    begun, penalties = steps.begin(first, recipe)
    t1, penalties = steps.first(begun, penalties)
    models, timer = {"t1": t1}, steps.clock.timer

    def no_worse(model: Model) -> Model:
        return model if model.cost < t1.cost else replace(model, design=t1.design, cost=t1.cost)

    # An interval's type-2 is trained after this search.
    compares_types = not (settings.coverage or study.cancelled())
    if compares_types and settings.plan == "one_step":
        blurred = as_type2(begun, aim.locks)
        models["it2"] = steps.evolve("it2", blurred, penalties, timer(0.42), spread=0.2)
    elif compares_types:
        models["it2"] = no_worse(steps.evolve("it2", t1.design, penalties, timer(0.42)))
    notes = []
    # Without a tuned type-2 there is nothing to control for, and the refit can use the time.
    if compares_types and not study.cancelled() and models["it2"].tuned:
        effort = models["it2"].effort
        longer = steps.evolve("t1_longer", t1.design, penalties, timer(0.75), effort=effort)
        models["t1_longer"] = no_worse(longer)
        if not settings.generations and (not folds or effort < FEW_CANDIDATES):
            notes.append(HURRIED)

    # A design that is given says for itself what holds beyond the data, and a series may drift.
    restrains = start is None and not rows.horizon
    for number, (name, model) in enumerate(models.items() if restrains else ()):
        design = steps.restrain(model.design, rows, penalties, 1 / (6 - number))
        models[name] = replace(model, design=design)

    def refit(name: str, design: Design, everything: Rows, share: float) -> Design:
        design = steps.refit(
            name, design, everything, penalties, 0.6 * share if restrains else share
        )
        return steps.restrain(design, everything, penalties, share) if restrains else design

    return Candidates(models, refit, recipe, notes)


def afresh(
    rows: Rows, settings: FitSettings, recipe: Recipe, stop: Callable[[], bool]
) -> Design | None:
    """Step 1 from a new proposal, which makes more of further rows than a refit does.

    None if it would see only a sample of them or take no gradient steps, or was stopped.
    """
    unhurried = settings.model_copy(
        update={"generations": settings.generations or MOST_GRADIENT_STEPS}
    )
    steps = Steps(Study(cancelled=stop), rows, unhurried, aim_for(None, rows, settings))
    if len(steps.rows) < len(rows) or settings.step_one != "anfis" or stop():
        return None
    t1, penalties = steps.first(*steps.begin(None, recipe))
    design = t1.design if rows.horizon else steps.restrain(t1.design, rows, penalties, 1.0)
    return None if stop() else design


def without_validation(study: Study, rows: Rows, settings: FitSettings) -> Candidates:
    """Step 1 alone, of a small design: for rows too few to validate on."""
    steps = Steps(study, rows, settings, aim_for(None, rows, settings))
    recipe = Recipe(propose.set_counts(rows, settings)[0], propose.FEW_RULES)
    return Candidates({"t1": steps.first(*steps.begin(None, recipe))[0]}, recipe=recipe)
