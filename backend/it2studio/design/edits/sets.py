"""Adding, removing, renaming, reshaping and spreading sets. The rules follow."""

from itertools import pairwise
from typing import Annotated

from pydantic import Field

from it2studio.design.edits.blurring import blurred, collapsed
from it2studio.design.edits.drafts import (
    CLAUSE,
    Draft,
    Index,
    Side,
    naming,
    on_draft,
    set_at,
    set_named_by,
    unused_name,
    variable_at,
)
from it2studio.design.edits.shapes import (
    Shape,
    as_point_lists,
    centre_of,
    extent,
    make_set,
    nearest_set,
    shape_of,
)
from it2studio.design.limits import MOST_SETS
from it2studio.design.shapes import PIECEWISE_LINEAR

# The blur of a new set among type-2 ones: the worked example's.
USUAL_BLUR = 1 / 3

SIGNED_NAMES = {
    2: "N P",
    3: "N Z P",
    4: "NB NS PS PB",
    5: "NB NS Z PS PB",
    6: "NB NM NS PS PM PB",
    7: "NB NM NS Z PS PM PB",
}
GRADED_NAMES = {
    2: "Low High",
    3: "Low Medium High",
    4: "Lowest Low High Highest",
    5: "Lowest Low Medium High Highest",
    7: "VL L ML M MH H VH",
}


def _like(new: Draft, others: list[Draft]) -> Draft:
    """``new``, with a footprint if any of ``others`` has one."""
    return blurred(new, USUAL_BLUR) if any(collapsed(other) != other for other in others) else new


def reshaped(old: Draft, shape: Shape, within: list[float]) -> Draft:
    if shape == PIECEWISE_LINEAR.name and (exact := as_point_lists(old)):
        return exact
    centre, half_width = extent(collapsed(old))
    new = make_set(old["name"], shape, centre, half_width or (within[1] - within[0]) / 20)
    return _like(new, [old])


def even_sets(variable: Draft, count: int, shape: Shape, like: list[Draft]) -> list[Draft]:
    """``count`` sets from one end of the range to the other, crossing at about one half."""
    low, high = variable["range"]
    step = (high - low) / (count - 1)
    usual = (SIGNED_NAMES if low == -high else GRADED_NAMES).get(count)
    names = usual.split() if usual else [f"S{number + 1}" for number in range(count)]
    return [
        _like(make_set(name, shape, low + number * step, step / 2), like)
        for number, name in enumerate(names)
    ]


@on_draft
def add_set(draft: Draft, side: Side, variable: Index) -> None:
    """Add a set like its neighbours, in the widest space between them."""
    target = variable_at(draft, side, variable)
    sets = target.setdefault("sets", [])
    low, high = target["range"]
    centres = sorted([low, high, *(min(max(centre_of(other), low), high) for other in sets)])
    left, right = max(pairwise(centres), key=lambda space: space[1] - space[0])
    centre = (left + right) / 2
    shape = shape_of(nearest_set(sets, centre)) if sets else "gaussian"
    sets.append(_like(make_set(unused_name("S", sets), shape, centre, (right - left) / 4), sets))


@on_draft
def remove_set(draft: Draft, side: Side, variable: Index, set: Index) -> None:
    """Remove a set, and with it the rules that would have nothing left to say."""
    target = variable_at(draft, side, variable)
    name = set_at(target, set)["name"]
    del target["sets"][set]
    for rule in draft["rules"]:
        if set_named_by(rule[CLAUSE[side]].get(target["name"])) != name:
            continue
        if side == "inputs" and not (rule.get("connective") == "or" and len(rule["if"]) > 1):
            rule["then"] = {}
        del rule[CLAUSE[side]][target["name"]]
    draft["rules"] = [rule for rule in draft["rules"] if rule["then"]]


@on_draft
def rename_set(draft: Draft, side: Side, variable: Index, set: Index, name: str) -> None:
    """Rename a set, in the rules too."""
    target = variable_at(draft, side, variable)
    fuzzy_set = set_at(target, set)
    for rule in draft["rules"]:
        terms = rule[CLAUSE[side]]
        if set_named_by(terms.get(target["name"])) == fuzzy_set["name"]:
            terms[target["name"]] = naming(terms[target["name"]], name)
    fuzzy_set["name"] = name


@on_draft
def change_shape(draft: Draft, side: Side, variable: Index, set: Index, shape: Shape) -> None:
    """Give a set another shape, in about the same place and of about the same width."""
    target = variable_at(draft, side, variable)
    target["sets"][set] = reshaped(set_at(target, set), shape, target["range"])


@on_draft
def spread_sets(
    draft: Draft,
    side: Side,
    variable: Index,
    count: Annotated[int, Field(ge=2, le=MOST_SETS)],
    shape: Shape = "gaussian",
) -> None:
    """Replace a variable's sets by evenly spread ones.

    With as many sets as before, names and rules stay. Otherwise each new input set takes the
    rules of the old set nearest to it, and each old output set hands its rules to the nearest.
    """
    target = variable_at(draft, side, variable)
    old = sorted(target.get("sets", []), key=centre_of)
    target["sets"] = new = even_sets(target, count, shape, old)
    if len(old) == count:
        for fuzzy_set, before in zip(new, old, strict=True):
            fuzzy_set["name"] = before["name"]
    elif old:
        draft["rules"] = _inherited_rules(draft["rules"], side, target["name"], old, new)


def _inherited_rules(
    rules: list[Draft], side: Side, variable: str, old: list[Draft], new: list[Draft]
) -> list[Draft]:
    successor = {before["name"]: nearest_set(new, centre_of(before))["name"] for before in old}
    ancestor = {after["name"]: nearest_set(old, centre_of(after))["name"] for after in new}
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
