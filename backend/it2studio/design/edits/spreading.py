"""Replacing a variable's sets by evenly spread ones. The rules follow."""

from typing import Annotated

from pydantic import Field

from it2studio.design.edits.axis import Axis
from it2studio.design.edits.drafts import (
    CLAUSE,
    Draft,
    Index,
    Side,
    naming,
    numeric_variable_at,
    on_draft,
    set_named_by,
)
from it2studio.design.edits.interpolation import interpolated_rules
from it2studio.design.edits.names import Scheme, scheme_of
from it2studio.design.edits.sets import even_sets
from it2studio.design.edits.shapes import Shape, centre_of, nearest_set
from it2studio.design.limits import MOST_SETS

Count = Annotated[int, Field(ge=2, le=MOST_SETS)]


@on_draft
def spread_sets(
    draft: Draft,
    side: Side,
    variable: Index,
    count: Count,
    shape: Shape = "gaussian",
    interpolate: bool = False,
) -> None:
    """Replace a variable's sets by evenly spread ones.

    With as many sets as before, names and rules stay. Otherwise each new input set takes the
    rules of the old set nearest to it, and each old output set hands its rules to the nearest.

    With ``interpolate``, the consequents of a new input set lie between those of the old sets on
    either side of it, and an output gains sets between its own where the rules need them.
    """
    target = numeric_variable_at(draft, side, variable)
    _spread(draft, side, target, count, shape, interpolate, _names_in_order(target))


@on_draft
def spread_all_sets(draft: Draft, count: Count, shape: Shape = "gaussian") -> None:
    """Like ``spread_sets`` with ``interpolate``, for every variable of numbers that has sets."""
    sides: tuple[Side, Side] = ("inputs", "outputs")
    # Outputs go last, so that the table is rounded to their sets only once.
    plan = [
        (side, each, _names_in_order(each))
        for side in sides
        for each in draft[side]
        if "categories" not in each
    ]
    for side, target, names in plan:
        if names:
            _spread(draft, side, target, count, shape, True, names)


def _names_in_order(variable: Draft) -> list[str]:
    return [each["name"] for each in sorted(variable.get("sets", []), key=centre_of)]


def _kept_scheme(variable: Draft, names: list[str]) -> Scheme | None:
    """The scheme of ``names``, unless it would bring in a Z that is far from zero."""
    low, high = variable["range"]
    scheme = scheme_of(names)
    gains_z = scheme == "signed" and "Z" not in names
    return None if gains_z and abs(low + high) > (high - low) / 2 else scheme


def _spread(
    draft: Draft,
    side: Side,
    target: Draft,
    count: int,
    shape: Shape,
    interpolate: bool,
    names: list[str],
) -> None:
    """``names`` are those that the user knows the sets by, from left to right."""
    old = sorted(target.get("sets", []), key=centre_of)
    new = even_sets(target, count, shape, old, _kept_scheme(target, names) if interpolate else None)
    if len(names) == count:
        new = [each | {"name": name} for each, name in zip(new, names, strict=True)]
    if len(old) == len(names) == count:
        target["sets"] = new
    else:
        replace_sets(draft, side, target, new, interpolate)


def replace_sets(
    draft: Draft, side: Side, target: Draft, new: list[Draft], interpolate: bool
) -> None:
    """Give a variable ``new`` sets. The rules follow as ``spread_sets`` describes."""
    old = sorted(target.get("sets", []), key=centre_of)
    target["sets"] = new
    if not old:
        return
    if not interpolate:
        successor = {each["name"]: nearest_set(new, centre_of(each))["name"] for each in old}
        ancestor = {each["name"]: nearest_set(old, centre_of(each))["name"] for each in new}
        draft["rules"] = _inherited_rules(draft["rules"], side, target["name"], successor, ancestor)
        return
    before, after = Axis(old, target["range"]), Axis(new, target["range"])
    if side == "inputs":
        draft["rules"] = interpolated_rules(draft, target["name"], before, after)
    else:
        successor = {name: after.nearest(place) for name, place in before.places.items()}
        draft["rules"] = _inherited_rules(draft["rules"], side, target["name"], successor, {})


def _inherited_rules(
    rules: list[Draft],
    side: Side,
    variable: str,
    successor: dict[str, str],
    ancestor: dict[str, str],
) -> list[Draft]:
    clause = CLAUSE[side]
    inherited = []
    for rule in rules:
        term = rule[clause].get(variable)
        name = set_named_by(term)
        if name is None:
            inherited.append(rule)
            continue
        heirs = [successor[name]]
        if side == "inputs" and isinstance(term, str):
            heirs = [after for after, before in ancestor.items() if before == name]
        inherited += [rule | {clause: rule[clause] | {variable: naming(term, h)}} for h in heirs]
    return inherited
