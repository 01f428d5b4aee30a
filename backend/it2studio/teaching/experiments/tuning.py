"""The Fit page's search on a small grid of rules, bounded so that a seed repeats."""

from itertools import product
from typing import Any

from it2studio.design import Design, parse_design
from it2studio.design.edits.sets import even_sets
from it2studio.learning.rows import Rows
from it2studio.learning.settings import LONGEST_FIT, FitSettings
from it2studio.learning.study import Study
from it2studio.learning.tune import accurate

_GENERATIONS = 20

Variable = dict[str, Any]


def settings_for(seed: int, **more: Any) -> FitSettings:
    return FitSettings(seconds=LONGEST_FIT, generations=_GENERATIONS, seed=seed, **more)


def rule_grid(
    name: str, inputs: list[Variable], counts: tuple[int, ...], output: Variable
) -> Design:
    """That many even Gaussian sets on each input, and a rule for every combination."""
    inputs = [
        variable | {"sets": even_sets(variable, count, "gaussian", [])}
        for variable, count in zip(inputs, counts, strict=True)
    ]
    conditions = product(*([(v["name"], each["name"]) for each in v["sets"]] for v in inputs))
    then = {output["name"]: sum(output["range"]) / 2}
    rules = [{"if": dict(each), "then": then} for each in conditions]
    return parse_design(
        {"format": 1, "name": name, "inputs": inputs, "outputs": [output], "rules": rules}
    )


def tuned(start: Design, rows: Rows, settings: FitSettings) -> dict[str, Design]:
    """``t1`` and, unless a coverage is asked for, ``it2`` and ``t1_longer``, with equal effort."""
    return accurate.search(Study(), rows, settings, start).designs
