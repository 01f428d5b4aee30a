"""The size curve of the most accurate fit: the same search under tighter limits on its rules."""

import math
from dataclasses import replace

from it2studio.design import parse_design
from it2studio.learning import split
from it2studio.learning.propose.drafting import without_unused_sets
from it2studio.learning.regression import LinearRegression
from it2studio.learning.rows import Rows
from it2studio.learning.scores import row_errors
from it2studio.learning.settings import FitSettings
from it2studio.learning.stages import Progress
from it2studio.learning.state import Json
from it2studio.learning.study import Study
from it2studio.learning.tune import accurate
from it2studio.learning.tune.candidates import Candidates
from it2studio.learning.tune.clock import Clock
from it2studio.learning.tune.sizes import MOST_ROWS, UNVALIDATED, Curve, Size

LIMITS = (3, 6, 12, 24)
SHARE = 0.55  # Of the time.


def search(study: Study, rows: Rows, settings: FitSettings) -> Candidates:
    """`accurate.search`, after searches with fewer rules that one fold validates.

    The last of those has the fit's own limit, and gives the validation errors of its designs.
    """
    training, held = split.folds(rows, settings.seed)[0]
    held, units = held.sample(MOST_ROWS, settings.seed), rows.units
    limits = [settings.rules, *(n for n in LIMITS if n < (settings.rules or math.inf))]
    left = Clock(study, settings, len(rows)).timer(SHARE)

    def designs(number: int) -> Json:
        """Both types under that limit, or neither if there was no time to tune them."""
        study.report(Progress("start", 0, 0, math.nan, 0.0))
        shares = 1 if settings.generations else len(limits) - number
        if (seconds := left() / shares) <= 0:
            return {}
        limited = settings.model_copy(update={"rules": limits[number], "seconds": seconds})
        found = accurate.search(Study(cancelled=study.cancelled), training, limited)
        tuned = found.designs if found.is_tuned else {}
        return {kind: without_unused_sets(each).to_dict() for kind, each in tuned.items()}

    def validated(number: int) -> list[Size]:
        saved = study.once(f"at most {limits[number]} rules", lambda: designs(number))
        return [
            Size(kind, design, row_errors(held.ys - design.evaluate(held.x), units))
            for kind, design in zip(saved, map(parse_design, saved.values()), strict=True)
        ]

    own, *smaller = map(validated, range(len(limits)))
    found = accurate.search(study, rows, settings)
    if not own or not found.is_tuned:
        return replace(found, notes=[*found.notes, UNVALIDATED])
    chosen = len(found.designs["t1"].rules)
    pairs = {len(pair[0].design.rules): pair for pair in smaller if pair}
    pairs[chosen] = [replace(s, design=without_unused_sets(found.designs[s.kind])) for s in own]
    sizes = [size for count in sorted(pairs) for size in pairs[count]]
    linear = row_errors(held.ys - LinearRegression(training).predict(held.x), units)
    return replace(found, curve=Curve(sizes, chosen, linear))
