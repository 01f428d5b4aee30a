"""The rules for an input's new sets, interpolated between those for its old ones."""

import math
from collections import defaultdict
from collections.abc import Hashable
from typing import Any

from it2studio import budget
from it2studio.design.edits.axis import TIE, Axis
from it2studio.design.edits.drafts import Draft, lines_in, naming, set_named_by, tidy
from it2studio.design.edits.formulas import formulas_in, from_texts, texts_of
from it2studio.design.limits import MOST_RULES
from it2studio.errors import InputError
from it2studio.formula.arithmetic import weighted_sum

# An output set serves for a value within this share of the step from one new rule to the next.
NEAR_ENOUGH = 0.3
# No set is added nearer to another than this share of the output's range.
LEAST_SPACE = 0.005


def interpolated_rules(draft: Draft, variable: str, old: Axis, new: Axis) -> list[Draft]:
    """Each new set takes the rules of the nearest old set, blended with those of the next.

    A rule is blended with one that has the same other conditions, and is copied if there is none.
    A rule with NOT or OR on this input, or that no new set would take, moves to the nearest set.
    Outputs in ``draft`` gain the sets that the blended rules name.
    """
    rows: dict[Hashable, dict[str, list[Draft]]] = defaultdict(lambda: defaultdict(list))
    for rule in draft["rules"]:
        if _is_cell(rule, variable):
            rows[_row_of(rule, variable)][rule["if"][variable]].append(rule)
    heirs: dict[str, list[tuple[str, str, float]]] = defaultdict(list)
    for name, place in new.places.items():
        near, far, share = old.neighbours(place)
        heirs[near].append((name, far, _unrounded(share, len(new.places) - 1)))
    total = sum(len(heirs[name]) * len(cell) for row in rows.values() for name, cell in row.items())
    if total > MOST_RULES:
        advice = f"That would be {total:,} rules, and a design may have {MOST_RULES:,}."
        raise InputError.at("count", f"{advice} Use fewer sets.")

    outputs = {each["name"]: Axis(each.get("sets", []), each["range"]) for each in draft["outputs"]}
    step = (new.high - new.low) / (len(new.places) - 1)
    rules = []
    for rule in budget.paced(draft["rules"]):
        term = rule["if"].get(variable)
        if (name := set_named_by(term)) is None:
            rules.append(rule)
            continue
        row = rows[_row_of(rule, variable)] if _is_cell(rule, variable) else None
        if row is None or not heirs[name]:
            successor = new.nearest(old.places[name])
            if row is None or old.nearest(new.places[successor]) not in row:
                rules.append(rule | {"if": rule["if"] | {variable: naming(term, successor)}})
            continue
        for heir, far, share in heirs[name]:
            made = rule | {"if": rule["if"] | {variable: heir}}
            if far in row and share > TIE / 10:
                stride = step / abs(old.places[far] - old.places[name])
                made |= _blended_rule(rule, row[far], share, stride, outputs)
            rules.append(made)
    return rules


def _unrounded(share: float, spaces: int) -> float:
    """Among even sets a share is a multiple of 1 / ``spaces``, but for the centres' rounding."""
    exact = round(share * spaces) / spaces
    return exact if abs(exact - share) < TIE / 5 else share


def _is_cell(rule: Draft, variable: str) -> bool:
    is_or = rule.get("connective") == "or" and len(rule["if"]) > 1
    return isinstance(rule["if"].get(variable), str) and not is_or


def _row_of(rule: Draft, variable: str) -> Hashable:
    """The rule's conditions on the other inputs."""
    return frozenset((name, repr(term)) for name, term in rule["if"].items() if name != variable)


def _blended_rule(
    rule: Draft, others: list[Draft], share: float, stride: float, outputs: dict[str, Axis]
) -> Draft:
    """The consequents and weight at ``share`` of the way from ``rule`` to ``others``.

    ``stride`` is the space between the new sets, as a share of that way.
    """
    weight, consequents, weights = rule.get("weight", 1), dict(rule["then"]), []
    for name, consequent in rule["then"].items():
        if other := next((each for each in others if name in each["then"]), None):
            pull = share * other.get("weight", 1)
            weights.append((1 - share) * weight + pull)
            if pull:
                part = pull / weights[-1]
                consequents[name] = _blended(
                    consequent, other["then"][name], part, stride, outputs[name]
                )
    blended_weight = float(f"{weights[0]:.6g}") if weights else weight
    return {"then": consequents} | ({} if blended_weight == weight else {"weight": blended_weight})


def _blended(one: Any, other: Any, share: float, stride: float, output: Axis) -> Any:
    """(1 - share) one + share other, as the simplest kind of consequent that can hold both."""
    if one == other or any(isinstance(each, dict) and "not" in each for each in (one, other)):
        return one
    are_sets = isinstance(one, str) and isinstance(other, str)
    one, other = (output.places[each] if isinstance(each, str) else each for each in (one, other))
    if are_sets:
        place = _between(one, other, share)
        nearest = output.nearest(place)
        least = LEAST_SPACE * (output.high - output.low)
        reach = max(NEAR_ENOUGH * stride * abs(other - one), least)
        return nearest if abs(output.places[nearest] - place) <= reach else output.add_at(place)
    if formulas_in(one) or formulas_in(other):
        ours, theirs = texts_of(one), texts_of(other)
        sides = (0, -1)[: max(len(ours), len(theirs))]
        return from_texts([weighted_sum([(1 - share, ours[n]), (share, theirs[n])]) for n in sides])
    firsts, seconds = _ends(one), _ends(other)
    ends = [(firsts[end], seconds[end]) for end in (0, -1)[: max(len(firsts), len(seconds))]]
    if lines_in(one) or lines_in(other):
        lines = [_line_between(*pair, share) for pair in ends]
        return {"lower": lines[0], "upper": lines[1]} if lines[1:] else lines[0]
    values = sorted(_between(a["constant"], b["constant"], share) for a, b in ends)
    return values if values[1:] else values[0]


def _ends(consequent: Any) -> list[Draft]:
    """A number, an interval or lines, as one line or two."""
    values = consequent if isinstance(consequent, list) else [consequent]
    return lines_in(consequent) or [{"constant": value} for value in values]


def _between(one: float, other: float, share: float) -> float:
    """Rounded to five figures of the difference, which leaves a number that people can read."""
    if one == other:
        return one
    decimals = 4 - math.floor(math.log10(abs(other - one)))
    return round(one + share * (other - one), decimals) + 0.0


def _line_between(one: Draft, other: Draft, share: float) -> Draft:
    """Not rounded: far from zero, a constant and a slope nearly cancel."""

    def mixed(first: Draft, second: Draft, key: str) -> float:
        return tidy((1 - share) * first.get(key, 0) + share * second.get(key, 0))

    firsts, seconds = one.get("slopes", {}), other.get("slopes", {})
    slopes = {name: mixed(firsts, seconds, name) for name in firsts | seconds}
    return {"constant": mixed(one, other, "constant"), "slopes": slopes}
