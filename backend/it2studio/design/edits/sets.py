"""Adding, removing, renaming and reshaping sets. The rules follow."""

from itertools import pairwise
from statistics import median

from it2studio.design.edits.blurring import USUAL_BLUR, blur_of, blurred, collapsed
from it2studio.design.edits.drafts import (
    CLAUSE,
    Draft,
    Index,
    Side,
    numeric_variable_at,
    on_draft,
    set_at,
    set_named_by,
    unused_name,
    variable_at,
)
from it2studio.design.edits.names import Scheme, set_names, usual_scheme
from it2studio.design.edits.renaming import rename_all
from it2studio.design.edits.shapes import (
    Shape,
    as_point_lists,
    centre_of,
    extent,
    make_set,
    nearest_set,
    shape_of,
)
from it2studio.design.shapes import PIECEWISE_LINEAR


def _blur_among(sets: list[Draft]) -> float:
    """The blur of a new set beside these: that of the type-2 ones, and none if there are none."""
    amounts = [blur_of(each) for each in sets if collapsed(each) != each]
    # Footprints that come of heights alone have no width to copy.
    return (median(amounts) or USUAL_BLUR) if amounts else 0


def reshaped(old: Draft, shape: Shape, within: list[float]) -> Draft:
    """``old`` in another shape, with a footprint about as wide and the same heights."""
    if shape == PIECEWISE_LINEAR.name and (exact := as_point_lists(old)):
        return exact
    centre, half_width = extent(collapsed(old))
    new = make_set(old["name"], shape, centre, half_width or (within[1] - within[0]) / 20)
    new = {key: value for key, value in blurred(new, blur_of(old)).items() if key != "lower_height"}
    # Only a pair of curves has an upper height. Without it, a type-1 set's lower one must go too.
    if new["shape"] == "curves":
        return new | {key: old[key] for key in ("upper_height", "lower_height") if key in old}
    keeps_height = "lower_height" in old and collapsed(old) != old
    return new | {"lower_height": old["lower_height"]} if keeps_height else new


def even_sets(
    variable: Draft, count: int, shape: Shape, like: list[Draft], scheme: Scheme | None = None
) -> list[Draft]:
    """``count`` sets from one end of the range to the other, crossing at about one half."""
    low, high = variable["range"]
    step = (high - low) / (count - 1)
    names = set_names(scheme or usual_scheme(variable, count), count)
    amount = _blur_among(like)
    return [
        blurred(make_set(name, shape, low + number * step, step / 2), amount)
        for number, name in enumerate(names)
    ]


def category_set(name: str, member: str) -> Draft:
    return {"name": name, "shape": "categories", "members": [member]}


@on_draft
def add_set(draft: Draft, side: Side, variable: Index) -> None:
    """Add a set like its neighbours, in the widest space between them.

    A set of categories starts with the one that is in the fewest sets.
    """
    target = variable_at(draft, side, variable)
    sets = target.setdefault("sets", [])
    if "categories" in target:
        held = [member for each in sets for member in each["members"]]
        sets.append(category_set(unused_name("S", sets), min(target["categories"], key=held.count)))
        return
    low, high = target["range"]
    centres = sorted([low, high, *(min(max(centre_of(other), low), high) for other in sets)])
    left, right = max(pairwise(centres), key=lambda space: space[1] - space[0])
    centre = (left + right) / 2
    shape = shape_of(nearest_set(sets, centre)) if sets else "gaussian"
    new = make_set(unused_name("S", sets), shape, centre, (right - left) / 4)
    sets.append(blurred(new, _blur_among(sets)))


@on_draft
def remove_set(draft: Draft, side: Side, variable: Index, set: Index) -> None:
    """Remove a set, and with it the rules that would have nothing left to say."""
    target = variable_at(draft, side, variable)
    drop_sets(draft, side, target, [set_at(target, set)])


def drop_sets(draft: Draft, side: Side, target: Draft, sets: list[Draft]) -> None:
    names = {each["name"] for each in sets}
    target["sets"] = [each for each in target["sets"] if each["name"] not in names]
    for rule in draft["rules"]:
        if set_named_by(rule[CLAUSE[side]].get(target["name"])) not in names:
            continue
        if side == "inputs" and not (rule.get("connective") == "or" and len(rule["if"]) > 1):
            rule["then"] = {}
        del rule[CLAUSE[side]][target["name"]]
    draft["rules"] = [rule for rule in draft["rules"] if rule["then"]]


@on_draft
def rename_set(draft: Draft, side: Side, variable: Index, set: Index, name: str) -> None:
    """Rename a set, in the rules too."""
    target = variable_at(draft, side, variable)
    rename_all(draft, {(side, target["name"], "sets"): {set_at(target, set)["name"]: name}})


@on_draft
def change_shape(draft: Draft, side: Side, variable: Index, set: Index, shape: Shape) -> None:
    """Give a set another shape, in about the same place and as wide, with its lower height."""
    target = numeric_variable_at(draft, side, variable)
    target["sets"][set] = reshaped(set_at(target, set), shape, target["range"])
