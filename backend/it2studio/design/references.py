"""Checks that names are unique and that rules use only names that exist.

They read the raw file, skipping what is malformed, so that their findings can be listed together
with the faults of single fields.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from it2studio.design.data_summary import DataSummary
from it2studio.design.formulas import parsed
from it2studio.design.limits import MOST_FORMULA_CHARACTERS
from it2studio.design.messages import MOST_PROBLEMS
from it2studio.design.methods import JOINING_METHODS
from it2studio.design.variables import Input
from it2studio.errors import Problem
from it2studio.formula import FormulaError
from it2studio.formula.parsing import LONGEST

NAMES_SUGGESTED = 8

SetNames = dict[str, dict[str, Any]]


def broken_references(data: dict[str, Any]) -> list[Problem]:
    problems: list[Problem] = []
    inputs, outputs = (_set_names(data, side, problems) for side in ("inputs", "outputs"))
    method = _object(data, "inference").get("method")
    unordered = [each.get("name") for _, each in _objects(data, "inputs") if each.get("categories")]
    formulas: list[tuple[str, str]] = []
    for number, rule in _objects(data, "rules"):
        if len(problems) >= MOST_PROBLEMS:
            break
        for name, term in _object(rule, "if").items():
            # The usual case comes first, as this runs for every frame of a drag.
            if not (isinstance(term, str) and term in inputs.get(name, ())):
                problems += _term_problems(
                    f"rules[{number}].if.{name}", name, term, inputs, "input"
                )
        for name, consequent in _object(rule, "then").items():
            path = f"rules[{number}].then.{name}"
            if name not in outputs or _set_named_by(consequent) is not None:
                problems += _term_problems(path, name, consequent, outputs, "output")
            elif method in JOINING_METHODS:
                advice = "Name one of the output's sets, or choose another method."
                problems.append(Problem(path, f"The method {method} takes only sets. {advice}"))
            elif isinstance(consequent, dict):
                for place, end in _ends(path, consequent):
                    problems += _slope_problems(place, end, inputs, unordered)
                    if isinstance(text := end.get("formula"), str) and len(text) <= LONGEST:
                        formulas.append((f"{place}.formula", text))
    return problems + list(islice(_formula_problems(formulas, inputs, unordered), MOST_PROBLEMS))


def misfits_in_summary(summary: DataSummary, inputs: Sequence[Input]) -> Iterator[Problem]:
    known = {variable.name: variable for variable in inputs}
    for field, names in (("typical", summary.typical), ("clusters", summary.clusters)):
        for name in names:
            path = f"data.{field}.{name}"
            if name not in known:
                yield Problem(path, _unknown("There is no input", name, known))
            elif field == "typical" and (fault := known[name].fault_in(summary.typical[name])):
                yield Problem(path, fault)
            elif field == "clusters" and known[name].categories:
                yield Problem(path, f"{name} has categories, which have no clusters.")


def _object(parent: dict[str, Any], key: str) -> dict[str, Any]:
    value = parent.get(key)
    return value if isinstance(value, dict) else {}


def _objects(parent: dict[str, Any], key: str) -> list[tuple[int, dict[str, Any]]]:
    items = parent.get(key)
    numbered = enumerate(items) if isinstance(items, list | tuple) else ()
    return [(number, item) for number, item in numbered if isinstance(item, dict)]


def _named(
    parent: dict[str, Any], key: str, path: str, problems: list[Problem]
) -> dict[str, tuple[str, dict[str, Any]]]:
    """Each item of a list, with its path, by name."""
    found: dict[str, tuple[str, dict[str, Any]]] = {}
    for number, item in _objects(parent, key):
        name = item.get("name")
        if not isinstance(name, str):
            continue
        if name in found:
            message = f'Another {key[:-1]} is called "{name}". Choose a different name.'
            problems.append(Problem(f"{path}[{number}].name", message))
        found.setdefault(name, (f"{path}[{number}]", item))
    return found


def _set_names(data: dict[str, Any], side: str, problems: list[Problem]) -> SetNames:
    return {
        name: _named(variable, "sets", f"{path}.sets", problems)
        for name, (path, variable) in _named(data, side, side, problems).items()
    }


def _set_named_by(term: Any) -> str | None:
    name = term.get("not") if isinstance(term, dict) else term
    return name if isinstance(name, str) else None


def _unknown(what: str, name: str, known: dict[str, Any]) -> str:
    choices = ", ".join(list(known)[:NAMES_SUGGESTED]) + ", …" * (len(known) > NAMES_SUGGESTED)
    return f'{what} "{name}". ' + (f"Use one of: {choices}." if known else "Add it first.")


def _term_problems(
    path: str, variable: str, term: Any, known: SetNames, noun: str
) -> Iterator[Problem]:
    name = _set_named_by(term)
    if variable not in known:
        yield Problem(path, _unknown(f"There is no {noun}", variable, known))
    elif name is not None and name not in known[variable]:
        yield Problem(path, _unknown(f"{variable} has no set", name, known[variable]))


def _ends(path: str, consequent: dict[str, Any]) -> list[tuple[str, dict[str, Any]]]:
    """A consequent's lines or formulas, with their paths."""
    ends = [end for end in ("lower", "upper") if end in consequent]
    return [(f"{path}.{end}", _object(consequent, end)) for end in ends] or [(path, consequent)]


def _slope_problems(
    path: str, line: dict[str, Any], inputs: SetNames, unordered: list[Any]
) -> Iterator[Problem]:
    for name, slope in _object(line, "slopes").items():
        if name not in inputs:
            yield Problem(f"{path}.slopes.{name}", _unknown("There is no input", name, inputs))
        elif name in unordered and slope != 0:
            message = f"{name} has categories, so a line has no slope along it."
            yield Problem(f"{path}.slopes.{name}", message)


def _formula_problems(
    formulas: list[tuple[str, str]], inputs: SetNames, unordered: list[Any]
) -> Iterator[Problem]:
    if (size := sum(len(text) for _, text in formulas)) > MOST_FORMULA_CHARACTERS:
        most = f"The formulas may have {MOST_FORMULA_CHARACTERS:,} characters in all"
        yield Problem("rules", f"{most}, and these have {size:,}.")
        return
    names = tuple(inputs)
    for path, text in formulas:
        try:
            used = parsed(text, names).used_names
        except FormulaError as error:
            yield Problem(path, error.problems[0].message)
            continue
        for name in unordered:
            if isinstance(name, str) and name in used:
                yield Problem(path, f"{name} has categories, so a formula cannot compute with it.")
