"""Blurring, reshaping, removing and copying several sets of a variable in one edit."""

from copy import deepcopy
from typing import Annotated

from pydantic import Field

from it2studio.design.edits.blurring import Amount, blurred
from it2studio.design.edits.drafts import (
    Draft,
    Index,
    Side,
    numeric_variable_at,
    on_draft,
    set_at,
    variable_at,
)
from it2studio.design.edits.ranges import stretch_set
from it2studio.design.edits.sets import drop_sets, reshaped
from it2studio.design.edits.shapes import Shape, centre_of
from it2studio.design.edits.spreading import replace_sets
from it2studio.design.limits import MOST_SETS
from it2studio.errors import InputError

Indices = Annotated[list[Index], Field(min_length=1, max_length=MOST_SETS)]


def _chosen(variable: Draft, sets: list[int] | None) -> dict[int, Draft]:
    """Those sets by their index, or all of them."""
    indices = range(len(variable.get("sets", []))) if sets is None else sets
    return {index: set_at(variable, index) for index in indices}


@on_draft
def blur_sets(
    draft: Draft, side: Side, variable: Index, amount: Amount, sets: Indices | None = None
) -> None:
    """Like ``blur``, for one variable's sets, or for some of them."""
    target = variable_at(draft, side, variable)
    for index, fuzzy_set in _chosen(target, sets).items():
        target["sets"][index] = blurred(fuzzy_set, amount)


@on_draft
def change_shapes(draft: Draft, side: Side, variable: Index, sets: Indices, shape: Shape) -> None:
    """Like ``change_shape``, for several sets."""
    target = numeric_variable_at(draft, side, variable)
    for index, fuzzy_set in _chosen(target, sets).items():
        target["sets"][index] = reshaped(fuzzy_set, shape, target["range"])


@on_draft
def remove_sets(draft: Draft, side: Side, variable: Index, sets: Indices) -> None:
    """Like ``remove_set``, for several sets."""
    target = variable_at(draft, side, variable)
    drop_sets(draft, side, target, list(_chosen(target, sets).values()))


@on_draft
def copy_sets(
    draft: Draft,
    side: Side,
    variable: Index,
    to_side: Side,
    to_variable: Index,
    sets: Indices | None = None,
) -> None:
    """Copy sets to another variable, rescaled from the one range to the other.

    Each of ``sets`` replaces the set of its name there, or else is added. Without ``sets``, all
    are copied in place of that variable's own. If it had as many, its names and rules stay;
    otherwise the rules follow as in ``spread_sets`` with ``interpolate``.
    """
    source = numeric_variable_at(draft, side, variable)
    target = numeric_variable_at(draft, to_side, to_variable)
    copies = deepcopy(list(_chosen(source, sets).values()))
    if not copies:
        raise InputError.at("variable", f"{source['name']} has no sets to copy.")
    (low, high), (start, end) = source["range"], target["range"]
    scale = (end - start) / (high - low)
    if source["range"] != target["range"]:
        for each in copies:
            stretch_set(each, lambda x: start + scale * (x - low), scale)

    own = target.setdefault("sets", [])
    if sets is None and len(copies) != len(own):
        replace_sets(draft, to_side, target, copies, interpolate=True)
        return
    if sets is None:
        pairs = zip(sorted(copies, key=centre_of), sorted(own, key=centre_of), strict=True)
        copies = [new | {"name": old["name"]} for new, old in pairs]
    target["sets"] = list({each["name"]: each for each in own + copies}.values())
