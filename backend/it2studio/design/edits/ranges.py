"""Changing a variable's range, with or without what stands on it."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from pydantic import FiniteFloat

from it2studio.design.data_summary import CENTRE, SPREAD
from it2studio.design.edits.drafts import (
    Draft,
    Index,
    Side,
    all_lines,
    lines_in,
    numeric_variable_at,
    on_draft,
    set_named_by,
    tidy,
)
from it2studio.design.edits.formulas import formulas_in, substitute
from it2studio.design.edits.shapes import function_of, written_for
from it2studio.design.shapes import GAUSSIAN, Role
from it2studio.errors import InputError
from it2studio.formula.arithmetic import shifted, weighted_sum

_VARIABLE_ROLES = {"default": Role.POSITION, "missing_as": Role.POSITION, "noise_sigma": Role.WIDTH}
_GAUSSIAN_ROLES = {parameter.name: parameter.role for parameter in GAUSSIAN.parameters}


@on_draft
def set_range(
    draft: Draft,
    side: Side,
    variable: Index,
    range: tuple[FiniteFloat, FiniteFloat],
    stretch: bool = True,
) -> None:
    """Change a range. With ``stretch``, sets and consequents follow, as in a change of unit."""
    target = numeric_variable_at(draft, side, variable)
    if not range[0] < range[1]:
        raise InputError.at("range", "The range must end above its start.")
    (low, high), target["range"] = target["range"], list(range)
    if not stretch:
        return
    scale: float = (range[1] - range[0]) / (high - low)
    offset: float = range[0] - scale * low

    def place(x: float) -> float:
        return scale * x + offset

    for fuzzy_set in target.get("sets", []):
        stretch_set(fuzzy_set, place, scale)
    _stretch_fields(target, _VARIABLE_ROLES, place, scale)
    if side == "outputs":
        _stretch_consequents(draft, target["name"], scale, offset)
        return
    if summary := draft.get("data"):
        _stretch_fields(summary["typical"], {target["name"]: Role.POSITION}, place, scale)
        for cluster in summary["clusters"].get(target["name"], ()):
            cluster[CENTRE] = tidy(place(cluster[CENTRE]))
            cluster[SPREAD:] = [tidy(scale * number) for number in cluster[SPREAD:]]
    for line in all_lines(draft):
        if slope := line.get("slopes", {}).get(target["name"]):
            line["slopes"][target["name"]] = tidy(slope / scale)
            line["constant"] = tidy(line.get("constant", 0) - slope * offset / scale)
    # In exact decimals, so that a formula which was defined at a range's end still is.
    old_low, old_high, new_low, new_high = (Fraction(str(end)) for end in (low, high, *range))
    back = (old_high - old_low) / (new_high - new_low)
    substitute(draft, target["name"], back, old_low - back * new_low)


def _each(value: Any, change: Callable[[float], float]) -> Any:
    return [tidy(change(end)) for end in value] if isinstance(value, list) else tidy(change(value))


def _stretch_fields(
    part: Draft, roles: dict[str, Role], place: Callable[[float], float], scale: float
) -> None:
    """Stretch the fields that are each a number or an interval."""
    for key in roles.keys() & part.keys():
        part[key] = _each(part[key], partial(roles[key].stretched, place=place, scale=scale))


def stretch_set(fuzzy_set: Draft, place: Callable[[float], float], scale: float) -> None:
    if fuzzy_set["shape"] == "gaussian":
        _stretch_fields(fuzzy_set, _GAUSSIAN_ROLES, place, scale)
    for bound in {"lower", "upper"} & fuzzy_set.keys():
        shape, values = function_of(fuzzy_set, bound)
        stretched = list(map(tidy, shape.stretched(values, place, scale)))
        fuzzy_set[bound] = written_for(fuzzy_set, shape, stretched)


def _stretch_consequents(draft: Draft, output: str, scale: float, offset: float) -> None:
    for rule in draft["rules"]:
        consequent = rule["then"].get(output)
        if consequent is None or set_named_by(consequent) is not None:
            continue
        if not isinstance(consequent, dict):
            rule["then"][output] = _each(consequent, lambda value: scale * value + offset)
        for each in formulas_in(consequent):
            each["formula"] = shifted(weighted_sum([(scale, each["formula"])]), tidy(offset))
        for line in lines_in(consequent):
            line["constant"] = tidy(scale * line.get("constant", 0) + offset)
            line["slopes"] = {name: tidy(scale * s) for name, s in line.get("slopes", {}).items()}
