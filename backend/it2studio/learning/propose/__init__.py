"""Propose: untuned designs, with their sets and rules drawn from the tuning rows."""

from collections.abc import Callable

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.learning.propose import simple, sparse
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings

MOST_RULES = 48
FEW_RULES = 12
SMALL_GRID = 32
GRID = 0  # In place of a limit on the rules.


def set_counts(rows: Rows, settings: FitSettings) -> list[int]:
    """The numbers of sets per input that are worth trying, the likeliest first."""
    inputs = len(rows.inputs)
    counts = [settings.sets] if settings.sets else [3, 5, 2, *[7] * (inputs <= 3)]
    if settings.start == "clustering" and rows.categories:
        advice = "Choose the sparse start, or leave the text columns out."
        raise InputError.at("start", f"Clustering needs inputs of numbers. {advice}")
    if settings.start == "grid":
        return simple.grid_counts(rows, counts, settings)
    if settings.start in ("clustering", "wang_mendel") and not settings.sets:
        return [5, 3, 7]
    return counts


def designs(
    rows: Rows, settings: FitSettings, sets: int, most_rules: int, stop: Callable[[], bool]
) -> dict[int, Design]:
    """Designs with ``sets`` sets per input, by the limit on their rules that gave them."""
    if settings.start == "sparse" and most_rules == GRID:
        # More rows can give more sets of categories, and so a grid beyond the user's limit.
        if simple.grid_size(rows, settings, sets) <= (settings.rules or MOST_RULES):
            return {GRID: simple.grid(rows, settings, sets)}
        return {GRID: sparse.grow(rows, settings, sets, [MOST_RULES], stop)[MOST_RULES]}
    if settings.start == "sparse":
        limits = sorted({min(FEW_RULES, most_rules), most_rules})
        grown = sparse.grow(rows, settings, sets, limits, stop)
        # Growth judges the sets before they are tuned, and may pass over a small grid that is best.
        most = min(SMALL_GRID, settings.rules or SMALL_GRID)
        is_small = 1 < len(rows.inputs) <= 5 and simple.grid_size(rows, settings, sets) <= most
        return grown | ({GRID: simple.grid(rows, settings, sets)} if is_small else {})
    build = {"grid": simple.grid, "clustering": simple.clusters, "wang_mendel": simple.wang_mendel}
    return {most_rules: build[settings.start](rows, settings, sets)}
