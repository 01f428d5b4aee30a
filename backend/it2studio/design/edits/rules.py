"""Adding rules, and changing the kind of their consequents."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any, Literal

from it2studio.design.edits.drafts import (
    Draft,
    Index,
    item_at,
    mean_line,
    middle,
    on_draft,
    set_named_by,
    tidy,
    variable_at,
)
from it2studio.design.edits.formulas import (
    as_lines,
    centre_of_rule,
    formulas_in,
    from_texts,
    texts_of,
)
from it2studio.design.edits.sets import even_sets
from it2studio.design.edits.shapes import centre_of, nearest_set
from it2studio.design.limits import MOST_RULES
from it2studio.errors import InputError
from it2studio.formula.arithmetic import shifted, weighted_sum

Kind = Literal["number", "interval", "line", "two_lines", "formula", "two_formulas", "set"]

# Half the width of a consequent that gains one, as a share of the output's range.
HALF_WIDTH = 0.05
NEW_OUTPUT_SETS = 5


def is_zadeh(draft: Draft, output: Draft) -> bool:
    """Whether the output has sets, and no rule gives it anything else."""
    given = (rule["then"].get(output["name"], "") for rule in draft["rules"])
    return bool(output.get("sets")) and all(set_named_by(term) is not None for term in given)


def neutral_consequent(output: Draft, as_set: bool) -> Any:
    centre = middle(output["range"])
    return nearest_set(output["sets"], centre)["name"] if as_set else centre


def _neutral_consequents(draft: Draft) -> Draft:
    if "classifier" in draft:
        return {output["name"]: 0 for output in draft["outputs"]}
    return {
        output["name"]: neutral_consequent(output, is_zadeh(draft, output))
        for output in draft["outputs"]
    }


def _choices(draft: Draft) -> dict[str, list[str]]:
    """The names of each input's sets, for the inputs that have any."""
    return {
        variable["name"]: [fuzzy_set["name"] for fuzzy_set in variable["sets"]]
        for variable in draft["inputs"]
        if variable["sets"]
    }


def _combinations(choices: dict[str, list[str]], fixed: Draft) -> Iterator[tuple[str, ...]]:
    return product(*([fixed[name]] if name in fixed else sets for name, sets in choices.items()))


def _is_plain(rule: Draft) -> bool:
    return rule.get("connective") != "or" and all(isinstance(t, str) for t in rule["if"].values())


@on_draft
def add_rule(draft: Draft) -> None:
    """Add a rule for the first combination of sets that has none."""
    choices = _choices(draft)
    taken = {tuple(map(rule["if"].get, choices)) for rule in draft["rules"] if _is_plain(rule)}
    free = next((cell for cell in _combinations(choices, {}) if cell not in taken), None)
    antecedents = dict(zip(choices, free, strict=True)) if free else {}
    draft["rules"].append({"if": antecedents, "then": _neutral_consequents(draft)})


@on_draft
def fill_rules(draft: Draft) -> None:
    """Give every combination of sets a rule, in order with the last input changing fastest.

    A rule that leaves inputs out is split among the combinations that have no closer rule.
    Other new rules give the middle of each output's range, or in a classifier no class.
    """
    choices = _choices(draft)
    total = math.prod(map(len, choices.values()))
    if total > MOST_RULES:
        raise InputError.at(
            "rules",
            f"That would be {total:,} rules, and a design may have {MOST_RULES:,}. "
            "Use fewer sets or inputs, or add only the rules that you need.",
        )
    found: dict[tuple[str, ...], Draft] = {}
    kept = [rule for rule in draft["rules"] if not _is_plain(rule)]
    plain = sorted(filter(_is_plain, draft["rules"]), key=lambda rule: -len(rule["if"]))
    for rule in plain:
        cells = _combinations(choices, rule["if"]) if len(found) < total else iter(())
        free = [cell for cell in cells if cell not in found]
        found.update(dict.fromkeys(free, rule))
        if not free:
            kept.append(rule)
    new = {"then": _neutral_consequents(draft)}
    draft["rules"] = [
        found.get(cell, new) | {"if": dict(zip(choices, cell, strict=True))}
        for cell in _combinations(choices, {})
    ] + kept


@on_draft
def change_consequents(
    draft: Draft, output: Index, to: Kind, rules: list[Index] | None = None
) -> None:
    """Change the kind of an output's consequents, keeping each near its value.

    A set stands for its centre, and a line for its value in the middle of the inputs' ranges.
    A formula stands for its value, or its tangent, at the centre of its rule's sets.
    """
    target = variable_at(draft, "outputs", output)
    if to == "set" and not target.get("sets"):
        like = draft["inputs"][0]["sets"]
        target["sets"] = even_sets(target, NEW_OUTPUT_SETS, "gaussian", like)
    chosen = (
        draft["rules"] if rules is None else [item_at(draft["rules"], i, "rule") for i in rules]
    )
    for rule in chosen:
        if target["name"] in rule["then"]:
            consequent = rule["then"][target["name"]]
            rule["then"][target["name"]] = _converted(consequent, to, target, rule, draft)


def _converted(consequent: Any, to: Kind, output: Draft, rule: Draft, draft: Draft) -> Any:
    if (name := set_named_by(consequent)) is not None:
        if to == "set":
            return consequent
        consequent = tidy(next(centre_of(s) for s in output["sets"] if s["name"] == name))
    half = HALF_WIDTH * (output["range"][1] - output["range"][0])
    if to in ("formula", "two_formulas"):
        return _as_formulas(texts_of(consequent), 1 if to == "formula" else 2, half)
    place = centre_of_rule(rule if formulas_in(consequent) else {"if": {}}, draft["inputs"])
    flat = dict.fromkeys(place, 0)
    ends = consequent if isinstance(consequent, list) else [consequent]
    lines = as_lines(consequent, rule, draft) or [{"constant": end, "slopes": flat} for end in ends]
    if to in ("interval", "two_lines") and len(lines) == 1:
        constant = lines[0].get("constant", 0)
        lines = [lines[0] | {"constant": tidy(constant + shift)} for shift in (-half, half)]

    def value(line: Draft) -> float:
        slopes = line.get("slopes", {})
        rise = sum(slopes.get(name, 0) * tidy(x) for name, x in place.items())
        return tidy(line.get("constant", 0) + rise)

    match to:
        case "number":
            return value(mean_line(lines))
        case "interval":
            return sorted(map(value, lines))
        case "line":
            return mean_line(lines)
        case "two_lines":
            return {"lower": lines[0], "upper": lines[1]}
        case "set":
            return nearest_set(output["sets"], value(mean_line(lines)))["name"]


def _as_formulas(texts: list[str], count: int, half_width: float) -> Draft:
    if len(texts) > count:
        texts = [weighted_sum((0.5, text) for text in texts)]
    elif len(texts) < count:
        texts = [shifted(texts[0], tidy(way * half_width)) for way in (-1, 1)]
    return from_texts(texts)
