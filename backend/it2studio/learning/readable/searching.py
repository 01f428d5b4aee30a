"""The search for a readable design: grow the sizes, choose one, and polish it as both types."""

import numpy as np

from it2studio.design import Design
from it2studio.learning.parameters import Array
from it2studio.learning.readable.least_squares import Tuned
from it2studio.learning.readable.rule_base import RuleBase
from it2studio.learning.readable.steps import Steps
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings
from it2studio.learning.study import Study
from it2studio.learning.tune.candidates import Candidates, Model
from it2studio.learning.tune.sizes import UNVALIDATED, Curve, Size

AS_GOOD = 1.01  # Fewer rules are chosen if their validation error is within this of the least.
SETTINGS_USED = {
    "seconds",
    "seed",
    "generations",
    "sets",
    "test_share",
    "refit",
    "rules",
    "readable",
    "size_curve",
    "coverage",
}


def search(study: Study, rows: Rows, settings: FitSettings) -> Candidates:
    """Readable designs of both types at the size that validates best, and the size curve."""
    steps = Steps(study, rows, settings)
    grown = steps.grow()
    type1 = {len(base): base for base in grown}
    errors = steps.validate(list(type1))
    chosen = _best_size(list(type1), errors) if errors else len(steps.cheapest(grown))

    found = {"t1": steps.polish("t1", [type1[chosen]], 0.15)}
    first = found["t1"][0].base
    compares_types = not settings.coverage  # An interval's type-2 is trained after this search.
    if compares_types and (blurred := steps.blur("chosen", first, 0.4)):
        found["it2"] = steps.polish("it2", [blurred], 0.35)
        # Whatever type-2 found that type-1 can use too is not to its credit.
        starts = [first, found["it2"][0].base.collapsed()]
        found["t1_longer"] = steps.polish("t1_longer", starts, 0.3)

    def model(tuned: Tuned, had_time: bool) -> Model:
        return Model(steps.coding.design(tuned.base), steps.objective(tuned), tuned=had_time)

    models = {name: model(*each) for name, each in found.items()}
    best = {name.removesuffix("_longer"): tuned.base for name, (tuned, _) in found.items()}
    curve = _curve(steps, type1, best, errors) if errors and compares_types else None

    def refit(name: str, design: Design, everything: Rows, share: float) -> Design:
        return steps.refit(name, best[name], everything, share)

    notes = [] if errors or study.cancelled() else [UNVALIDATED]
    return Candidates(models, refit, notes=notes + _notes_on(settings), curve=curve)


def without_validation(study: Study, rows: Rows, settings: FitSettings) -> Candidates:
    """A type-1 design whose rules are worth their price: for rows too few to validate on."""
    steps = Steps(study, rows, settings)
    found, _ = steps.polish("t1", [steps.cheapest(steps.grow())], 0.9)
    return Candidates({"t1": Model(steps.coding.design(found.base), steps.objective(found))})


def _best_size(counts: list[int], errors: dict[str, Array]) -> int:
    """One size for both types, so that the verdict compares like with like."""
    error = np.sqrt((errors["t1"] ** 2 + errors["it2"] ** 2).mean(axis=1))
    return counts[int(np.argmax(error <= AS_GOOD * error.min()))]


def _curve(
    steps: Steps, type1: dict[int, RuleBase], best: dict[str, RuleBase], errors: dict[str, Array]
) -> Curve:
    """A type-2 design that there was no time to tune is left off the curve."""
    chosen, sizes = len(best["t1"]), []
    for number, (count, base) in enumerate(type1.items()):
        bases = best if count == chosen else {"t1": base, "it2": steps.blur(str(count), base, 0.2)}
        sizes += [
            Size(kind, steps.coding.design(each), errors[kind][number])
            for kind, each in bases.items()
            if each
        ]
    return Curve(sizes, chosen, errors["linear"])


def _notes_on(settings: FitSettings) -> list[str]:
    unused = sorted(settings.model_dump(exclude_defaults=True).keys() - SETTINGS_USED)
    return [f"A readable fit does not use these settings: {', '.join(unused)}."] if unused else []
