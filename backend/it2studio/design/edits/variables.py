"""Adding, removing and renaming inputs and outputs. The rules follow."""

import json

from it2studio.design.edits.classes import append_class, drop_rules_for
from it2studio.design.edits.control import remove_from_loop
from it2studio.design.edits.drafts import (
    CLAUSE,
    Draft,
    Index,
    Side,
    in_summary,
    on_draft,
    unused_name,
    variable_at,
)
from it2studio.design.edits.formulas import hold_input
from it2studio.design.edits.renaming import rename_all
from it2studio.design.edits.rules import is_zadeh, neutral_consequent
from it2studio.design.edits.sets import even_sets
from it2studio.errors import InputError


@on_draft
def add_variable(draft: Draft, side: Side) -> None:
    """Add an input that no rule cares about yet, or an output to which every rule gives 0."""
    if side == "outputs" and "classifier" in draft:
        append_class(draft, unused_name("class ", draft[side]))
        return
    name = unused_name("x" if side == "inputs" else "y", draft[side])
    variable: Draft = {"name": name, "range": [-1, 1]}
    if side == "inputs" or is_zadeh(draft, draft["outputs"][0]):
        variable["sets"] = even_sets(variable, 3, "gaussian", draft[side][0].get("sets", []))
    if side == "outputs":
        for rule in draft["rules"]:
            rule["then"][name] = neutral_consequent(variable, "sets" in variable)
    draft[side].append(variable)


@on_draft
def remove_variable(draft: Draft, side: Side, variable: Index) -> None:
    """Remove an input or an output. Lines and formulas get the middle of its range for it."""
    target = variable_at(draft, side, variable)
    if len(draft[side]) == 1:
        raise InputError.at("variable", f"A design needs at least one {side[:-1]}.")
    if side == "outputs" and "classifier" in draft:
        drop_rules_for(draft, target["name"])
    remove_from_loop(draft, side, variable)
    if side == "inputs":
        hold_input(draft, target)
        for part in in_summary(draft):
            part.pop(target["name"], None)
    del draft[side][variable]
    for rule in draft["rules"]:
        rule[CLAUSE[side]].pop(target["name"], None)
    rules = [rule for rule in draft["rules"] if rule["then"]]
    if side == "inputs":
        # Rules that differed only in this input are now the same rule.
        rules = list({json.dumps(rule, sort_keys=True): rule for rule in rules}.values())
    draft["rules"] = rules


@on_draft
def rename_variable(draft: Draft, side: Side, variable: Index, name: str) -> None:
    """Rename an input or an output, in the rules too."""
    target = variable_at(draft, side, variable)
    if any(other["name"] == name for other in draft[side] if other is not target):
        raise InputError.at("name", f"Another {side[:-1]} has this name. Choose a different one.")
    rename_all(draft, {(side,): {target["name"]: name}})
