"""What edits do to the formulas in a draft's rules."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from it2studio.design.edits.drafts import Draft, all_lines, ends_in, lines_in, middle, tidy
from it2studio.design.edits.shapes import centre_of
from it2studio.design.formulas import as_line, line_as_formula, parsed
from it2studio.errors import InputError, quoted
from it2studio.formula.rewriting import substituted
from it2studio.formula.slopes import gradient


def formulas_in(consequent: Any) -> list[Draft]:
    """A consequent's formulas, each as the object that holds its text: none, one or two."""
    return [end for end in ends_in(consequent) if "formula" in end]


def all_formulas(draft: Draft) -> Iterator[Draft]:
    for rule in draft["rules"]:
        for consequent in rule["then"].values():
            yield from formulas_in(consequent)


def texts_of(consequent: Any) -> list[str]:
    """Any consequent but a set, as one formula or two."""
    ends = consequent if isinstance(consequent, list) else [consequent]
    if formulas := formulas_in(consequent):
        return [each["formula"] for each in formulas]
    lines = lines_in(consequent) or [{"constant": end} for end in ends]
    return [line_as_formula(line.get("constant", 0), line.get("slopes", {})) for line in lines]


def from_texts(texts: list[str]) -> Draft:
    ends = [{"formula": text} for text in texts]
    return {"lower": ends[0], "upper": ends[1]} if ends[1:] else ends[0]


def input_names(draft: Draft) -> tuple[str, ...]:
    return tuple(each["name"] for each in draft["inputs"])


def substitute(draft: Draft, name: str, slope: Fraction, shift: Fraction) -> None:
    """Put slope × input + shift in the place of the input, in every formula."""
    names = input_names(draft)
    for each in all_formulas(draft):
        each["formula"] = substituted(each["formula"], names, name, slope, shift)


def hold_input(draft: Draft, variable: Draft) -> None:
    """Take an input out of all lines and formulas, which get the middle of its range for it."""
    held = middle(variable["range"])
    for line in all_lines(draft):
        if slope := line.get("slopes", {}).pop(variable["name"], None):
            line["constant"] = line.get("constant", 0) + slope * held
    substitute(draft, variable["name"], Fraction(0), Fraction(repr(held)))


def centre_of_rule(rule: Draft, inputs: list[Draft]) -> dict[str, float]:
    """The centre of the rule's set for each input of numbers, or else the middle of its range."""
    centre = {}
    for variable in (each for each in inputs if "categories" not in each):
        (low, high), term = variable["range"], rule["if"].get(variable["name"])
        places = (centre_of(each) for each in variable["sets"] if each["name"] == term)
        centre[variable["name"]] = min(max(next(places, (low + high) / 2), low), high)
    return centre


def as_lines(consequent: Any, rule: Draft, draft: Draft) -> list[Draft]:
    """A consequent's lines. A formula that is no line gives its tangent at the rule's centre."""
    names, lines = input_names(draft), lines_in(consequent)
    for text in (each["formula"] for each in formulas_in(consequent)):
        line = as_line(text, names)
        lines.append(line.model_dump() if line else _tangent(text, names, rule, draft))
    return lines


def _tangent(text: str, names: tuple[str, ...], rule: Draft, draft: Draft) -> Draft:
    formula, centre = parsed(text, names), centre_of_rule(rule, draft["inputs"])
    if not math.isfinite(value := float(formula.evaluate(centre))):
        message = f"The formula {quoted(text)} is undefined at the centre of its rule's sets."
        raise InputError.at("rules", f"{message} Type what is to stand in its place.")
    along = [name for name in names if name in formula.used_names]
    found = zip(along, gradient(formula, centre, along).tolist(), strict=True)
    slopes = {name: tidy(slope) for name, slope in found if math.isfinite(slope)}
    constant = value - sum(slope * centre[name] for name, slope in slopes.items())
    return {"constant": tidy(constant), "slopes": slopes}
