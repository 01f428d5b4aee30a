"""Dividing rules along an input that moves the noise but not the prediction.

No rule names such an input, so no rule's spread could follow it. The new sets' grades add up to 1,
and a rule's parts keep its consequent, so the type-1's output stays as it was.
"""

import math
from dataclasses import replace

import numpy as np

from it2studio.design import Design, parse_design
from it2studio.learning.intervals.errors import Errors
from it2studio.learning.propose.category_sets import category_sets
from it2studio.learning.propose.drafting import centres_of, sets_at
from it2studio.learning.readable.curve import USUAL_RULES
from it2studio.learning.readable.rule_base import MOST_CONDITIONS
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings
from it2studio.learning.state import Json

MOST_RULES = 64
SET_COUNTS = (5, 3, 2)
# The noisiest part of an input against the quietest: in mean error, and in standard errors.
LEAST_RATIO, LEAST_CONTRAST = 1.5, 4.0
FEWEST_IN_PART = 10


def divided(design: Design, errors: Errors, settings: FitSettings) -> Design:
    """The design with its busiest rules divided along the input that matters most, if one does."""
    sizes = np.abs(errors.scaled).mean(axis=0)
    rows = replace(errors.rows, y=sizes, more_targets=())
    contrasts = {
        number: _contrast(rows, number)
        for number, each in enumerate(design.inputs)
        if not each.sets and each.noise_sigma is None
    }
    if design.inference.t_norm != "product" or max(contrasts.values(), default=0) < LEAST_CONTRAST:
        return design
    number, data = max(contrasts, key=contrasts.__getitem__), design.to_dict()
    busiest = [
        rule
        for rule in np.argsort(-design.firing(rows.x)[..., 1].sum(axis=0), kind="stable").tolist()
        if not settings.readable or 0 < len(design.rules[rule].antecedents) < MOST_CONDITIONS
    ]
    room = (settings.rules or (USUAL_RULES if settings.readable else MOST_RULES)) - len(
        design.rules
    )
    count = next((n for n in SET_COUNTS if (n - 1) * len(busiest) <= room), SET_COUNTS[-1])
    variable = data["inputs"][number]
    sets = variable["sets"] = _sets(rows, variable, count)
    if len(sets) < 2 or not (chosen := busiest[: max(room, 0) // (len(sets) - 1)]):
        return design
    conditions = [{variable["name"]: each["name"]} for each in sets]
    data["rules"] = [
        rule | {"if": rule["if"] | condition}
        for place, rule in enumerate(data["rules"])
        for condition in (conditions if place in chosen else [{}])
    ]
    return parse_design(data)


def _contrast(rows: Rows, number: int) -> float:
    """By how many standard errors the input's parts differ in ``rows.y``, or 0 if only a little."""
    values = rows.x[:, number]
    if rows.is_number[number] and len(np.unique(values)) > 4:
        values = np.digitize(values, np.quantile(values, [0.25, 0.5, 0.75])).astype(float)
    parts = [rows.y[values == each] for each in np.unique(values)]
    parts = sorted((part for part in parts if len(part) >= FEWEST_IN_PART), key=lambda p: p.mean())
    if not parts or parts[-1].mean() <= LEAST_RATIO * parts[0].mean():
        return 0.0
    doubt = math.sqrt(sum(part.var() / len(part) for part in (parts[0], parts[-1])))
    return float(parts[-1].mean() - parts[0].mean()) / max(doubt, 1e-12)


def _sets(rows: Rows, variable: Json, count: int) -> list[Json]:
    if variable["name"] in rows.categories:
        return category_sets(rows, count)[variable["name"]]
    centres = centres_of(rows.x[:, rows.inputs.index(variable["name"])], count)
    digits = 1 - math.floor(math.log10(np.diff(centres).min()))
    return sets_at(centres.round(digits).clip(*variable["range"]), variable["range"], "triangle")
