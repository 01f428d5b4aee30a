"""Changing names wherever a design uses them."""

from collections.abc import Mapping
from typing import Any

from it2studio.design.edits.control import users_of_outputs
from it2studio.design.edits.drafts import CLAUSE, Draft, all_lines, in_summary, naming, set_named_by
from it2studio.design.edits.formulas import all_formulas, input_names
from it2studio.formula.rewriting import renamed

# The list that a name is unique in: ("inputs",), ("outputs",), ("scenarios",), or one within a
# variable, such as ("inputs", "error", "sets") and ("inputs", "weather", "categories").
Scope = tuple[str, ...]
Names = Mapping[Scope, Mapping[str, str]]


def rename_all(draft: Draft, names: Names) -> None:
    """Give each scope's old names their new ones, all at once, so that two may change places.

    A scope names its variable as the draft does beforehand.
    """

    def new(name: str, *scope: str) -> str:
        return names.get(scope, {}).get(name, name)

    def new_keys(parts: Draft, side: str) -> Draft:
        return {new(name, side): part for name, part in parts.items()}

    def new_term(term: Any, side: str, variable: str) -> Any:
        name = set_named_by(term)
        return term if name is None else naming(term, new(name, side, variable, "sets"))

    if ("inputs",) in names:
        inputs = {name: new(name, "inputs") for name in input_names(draft)}
        for each in all_formulas(draft):
            each["formula"] = renamed(each["formula"], inputs)
    for variable in draft["inputs"]:
        if categories := names.get(("inputs", variable["name"], "categories")):
            _rename_categories(draft, variable, categories)
    for side, clause in CLAUSE.items():
        for rule in draft["rules"]:
            terms = {name: new_term(term, side, name) for name, term in rule[clause].items()}
            rule[clause] = new_keys(terms, side)
        for variable in draft[side]:
            for each in variable.get("sets", ()):
                each["name"] = new(each["name"], side, variable["name"], "sets")
            variable["name"] = new(variable["name"], side)
    for line in all_lines(draft):
        if "slopes" in line:
            line["slopes"] = new_keys(line["slopes"], "inputs")
    for part in in_summary(draft):
        by_new_name = new_keys(part, "inputs")
        part.clear()
        part.update(by_new_name)
    for user in users_of_outputs(draft):
        user["output"] = new(user["output"], "outputs")
    for scenario in scenarios_of(draft):
        scenario["name"] = new(scenario["name"], "scenarios")


def names_in(draft: Draft) -> dict[Scope, list[str]]:
    names: dict[Scope, list[str]] = {("scenarios",): [each["name"] for each in scenarios_of(draft)]}
    for side in CLAUSE:
        names[side,] = [variable["name"] for variable in draft[side]]
        for variable in draft[side]:
            sets = [each["name"] for each in variable.get("sets", ())]
            names[side, variable["name"], "sets"] = sets
            names[side, variable["name"], "categories"] = variable.get("categories", [])
    return names


def scenarios_of(draft: Draft) -> list[Draft]:
    scenarios: list[Draft] = draft.get("control", {}).get("scenarios", [])
    return scenarios


def values_held(draft: Draft, variable: Draft) -> list[tuple[Draft, str]]:
    """Where the design holds a value of this input: its stand-in and its typical value."""
    typical = draft.get("data", {}).get("typical", {})
    places = (variable, "missing_as"), (typical, variable["name"])
    return [(holder, key) for holder, key in places if key in holder]


def _rename_categories(draft: Draft, variable: Draft, names: Mapping[str, str]) -> None:
    lists = [variable["categories"], *(each["members"] for each in variable["sets"])]
    for categories in lists:
        categories[:] = [names.get(name, name) for name in categories]
    for holder, key in values_held(draft, variable):
        holder[key] = names.get(holder[key], holder[key])
