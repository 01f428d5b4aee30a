"""What was renamed between two versions of a design."""

from dataclasses import dataclass
from typing import Literal

from it2studio.design.cost import REWRITING_COPIES, charge_for
from it2studio.design.edits.renaming import names_in, rename_all
from it2studio.design.merging.matching import matched_names
from it2studio.design.model import Design, parse_design

Kind = Literal["input", "output", "set", "category", "scenario"]
KINDS: dict[str, Kind] = {
    "inputs": "input",
    "outputs": "output",
    "sets": "set",
    "categories": "category",
    "scenarios": "scenario",
}


@dataclass(frozen=True)
class Rename:
    """``variable`` is the later name of the variable that a set or a category belongs to."""

    kind: Kind
    variable: str | None
    before: str
    after: str


def with_later_names(before: Design, after: Design) -> tuple[Design, list[Rename]]:
    """``before`` under the names that its parts have in ``after``, and those renames."""
    draft, later = before.to_dict(), after.to_dict()
    for each in (draft, later):
        charge_for(each, REWRITING_COPIES)
    matched, held = matched_names(draft, later), names_in(draft)
    names, renames = {}, []
    for scope, earlier in matched.items():
        variable = scope[1] if len(scope) > 1 else None
        place = (scope[0], matched[scope[:1]][variable], scope[2]) if variable else scope
        changed = {then: now for now, then in earlier.items() if then != now}
        # A removed part keeps its name, and so stands in the way of a part that has taken it.
        if set(changed.values()).isdisjoint(set(held[place]) - changed.keys()):
            names[place] = changed
            renames += [Rename(KINDS[scope[-1]], variable, *pair) for pair in changed.items()]
    rename_all(draft, names)
    return (parse_design(draft) if renames else before), renames
