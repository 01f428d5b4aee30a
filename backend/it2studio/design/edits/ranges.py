"""Changing a variable's range, with or without what stands on it."""

from collections.abc import Callable
from typing import Any

from pydantic import FiniteFloat

from it2studio.design.edits.drafts import (
    Draft,
    Index,
    Side,
    all_lines,
    lines_in,
    on_draft,
    set_named_by,
    tidy,
    variable_at,
)
from it2studio.errors import InputError


@on_draft
def set_range(
    draft: Draft,
    side: Side,
    variable: Index,
    range: tuple[FiniteFloat, FiniteFloat],
    stretch: bool = True,
) -> None:
    """Change a range. With ``stretch``, sets and consequents follow, as in a change of unit."""
    target = variable_at(draft, side, variable)
    if not range[0] < range[1]:
        raise InputError.at("range", "The range must end above its start.")
    (low, high), target["range"] = target["range"], list(range)
    if not stretch:
        return
    scale = (range[1] - range[0]) / (high - low)
    offset = range[0] - scale * low
    for fuzzy_set in target.get("sets", []):
        _stretch(fuzzy_set, scale, offset)
    _stretch(target, scale, offset)
    if side == "outputs":
        _stretch_consequents(draft, target["name"], scale, offset)
        return
    for line in all_lines(draft):
        if slope := line.get("slopes", {}).get(target["name"]):
            line["slopes"][target["name"]] = tidy(slope / scale)
            line["constant"] = tidy(line.get("constant", 0) - slope * offset / scale)


def _each(value: Any, change: Callable[[float], float]) -> Any:
    return [tidy(change(end)) for end in value] if isinstance(value, list) else tidy(change(value))


def _stretch(part: Draft, scale: float, offset: float) -> None:
    """Move the places, widths and slopes among a set's, a curve's or a variable's fields."""
    for key, value in part.items():
        if isinstance(value, dict):
            _stretch(value, scale, offset)
        elif key.endswith(("mean", "center", "points", "upper", "lower", "default")):
            part[key] = _each(value, lambda place: scale * place + offset)
        elif key.endswith(("sigma", "width")):
            part[key] = _each(value, lambda width: scale * width)
        elif key.endswith("slope") and part["shape"] != "bell":
            part[key] = tidy(value / scale)


def _stretch_consequents(draft: Draft, output: str, scale: float, offset: float) -> None:
    for rule in draft["rules"]:
        consequent = rule["then"].get(output)
        if consequent is None or set_named_by(consequent) is not None:
            continue
        if not isinstance(consequent, dict):
            rule["then"][output] = _each(consequent, lambda value: scale * value + offset)
        for line in lines_in(consequent):
            line["constant"] = tidy(scale * line.get("constant", 0) + offset)
            line["slopes"] = {name: tidy(scale * s) for name, s in line.get("slopes", {}).items()}
