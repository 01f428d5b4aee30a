"""Giving an input categories, and changing them. Sets, rules and the stand-in follow."""

from it2studio.design import Input
from it2studio.design.edits.drafts import (
    Draft,
    Index,
    in_summary,
    item_at,
    on_draft,
    variable_at,
)
from it2studio.design.edits.formulas import hold_input
from it2studio.design.edits.renaming import rename_all, values_held
from it2studio.design.edits.sets import category_set, drop_sets
from it2studio.design.edits.shapes import centre_of
from it2studio.design.variables import numeric_sets
from it2studio.errors import InputError


@on_draft
def use_categories(draft: Draft, variable: Index) -> None:
    """Turn an input of numbers into one with a category for each of its sets. The rules stay."""
    target = variable_at(draft, "inputs", variable)
    if "categories" in target:
        return
    names = [each["name"] for each in sorted(target["sets"], key=centre_of)]
    names += [name for name in ("A", "B") if name not in names][: max(2 - len(names), 0)]
    hold_input(draft, target)
    for part in in_summary(draft):
        part.pop(target["name"], None)
    draft["inputs"][variable] = {
        "name": target["name"],
        "categories": names,
        "sets": [category_set(name, name) for name in names],
    }


@on_draft
def use_numbers(draft: Draft, variable: Index) -> None:
    """Turn an input's categories into their positions. The outputs there stay as they are."""
    target = variable_at(draft, "inputs", variable)
    model = Input.model_validate(target)
    target["sets"] = [
        each.model_dump(mode="json", exclude_unset=True) for each in numeric_sets(model)
    ]
    for holder, key in values_held(draft, target):
        holder[key] = model.number_for(holder[key])
    target.pop("categories", None)


@on_draft
def add_category(draft: Draft, variable: Index, name: str) -> None:
    """Add a category, and a set that holds it alone unless a set has that name."""
    target = _with_categories(draft, variable)
    target["categories"].append(name)
    if all(each["name"] != name for each in target["sets"]):
        target["sets"].append(category_set(name, name))


@on_draft
def rename_category(draft: Draft, variable: Index, category: Index, name: str) -> None:
    """Rename a category, and a set that holds it alone under the same name."""
    target = _with_categories(draft, variable)
    old = item_at(target["categories"], category, "category")
    is_free = all(each["name"] != name for each in target["sets"])
    lists = ["categories", *["sets"] * (is_free and category_set(old, old) in target["sets"])]
    rename_all(draft, {("inputs", target["name"], each): {old: name} for each in lists})


@on_draft
def remove_category(draft: Draft, variable: Index, category: Index) -> None:
    """Remove a category, and as ``remove_set`` does each set that held no other."""
    target = _with_categories(draft, variable)
    old = item_at(target["categories"], category, "category")
    if len(target["categories"]) == 2:
        raise InputError.at("category", "An input needs at least two categories.")
    if target.get("missing_as") == old:
        message = f'"{old}" stands in for a missing value. Choose another stand-in first.'
        raise InputError.at("category", message)
    target["categories"].remove(old)
    for each in list(target["sets"]):
        if each["members"] == [old]:
            drop_sets(draft, "inputs", target, [each])
        each["members"] = [member for member in each["members"] if member != old]
    for holder, key in values_held(draft, target):
        if holder[key] == old:
            del holder[key]


def _with_categories(draft: Draft, variable: Index) -> Draft:
    target = variable_at(draft, "inputs", variable)
    if "categories" not in target:
        raise InputError.at("variable", f"{target['name']} takes numbers, and has no categories.")
    return target
