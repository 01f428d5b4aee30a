"""Any design's consequents as the numbered constants and lines of a Sugeno file."""

import math
from dataclasses import dataclass
from typing import Any

from it2studio.design import Design, ends, parse_design
from it2studio.design.edits.formulas import formulas_in
from it2studio.design.formulas import as_line
from it2studio.errors import InputError
from it2studio.formats.fis.losses import Losses
from it2studio.formats.text import quoted

# A constant has one number; a line has a slope for each input, and then its constant.
Coefficients = tuple[float, ...]
Term = tuple[Coefficients, Coefficients]


@dataclass(frozen=True)
class SugenoOutput:
    """``terms`` gives each different consequent its name; ``numbers`` has one entry a rule."""

    terms: dict[Term, str]
    numbers: list[int]


def sugeno_outputs(design: Design, intervals: bool, losses: Losses) -> list[SugenoOutput]:
    """Without ``intervals``, each term's two ends are merged at their midpoint."""
    document = design.to_dict()
    inputs = [variable.name for variable in design.inputs]
    centroids = None
    found = []
    for column, output in enumerate(design.outputs):
        place = quoted(output.name)
        numbering: dict[Term, int] = {}
        terms: dict[Term, str] = {}
        numbers = []
        for row, rule in enumerate(document["rules"]):
            consequent, name = rule["then"].get(output.name), ""
            if isinstance(consequent, str) or (
                isinstance(consequent, dict) and "not" in consequent
            ):
                name = consequent if isinstance(consequent, str) else f"not {consequent['not']}"
                centroids = set_centroids(design) if centroids is None else centroids
                consequent = centroids[row][column]
                consequent = None if math.isnan(consequent[0]) else consequent
            if consequent is None:
                numbers.append(0)
                continue
            if formulas := formulas_in(consequent):
                path = f"rules[{row}].then.{output.name}"
                lines = [_line(each["formula"], inputs, path) for each in formulas]
                consequent = {"lower": lines[0], "upper": lines[-1]}
                losses.add("details", "Formulas are written as the lines that they are", place)
            term = _term(consequent, inputs)
            if not intervals and term[0] != term[1]:
                losses.add("outputs", "Interval consequents become their midpoints", place)
                term = (tuple((a + b) / 2 for a, b in zip(*term, strict=True)),) * 2
            numbers.append(numbering.setdefault(term, len(numbering) + 1))
            terms.setdefault(term, name or f"mf{numbers[-1]}")
        if output.sets:
            losses.add("details", "Output sets are replaced by their centroids", place)
        found.append(SugenoOutput(terms, numbers))
    return found


def set_centroids(design: Design) -> Any:
    """By rule and output, the centroid interval of the set that is concluded."""
    from it2studio.engine import System

    document = design.to_dict() | {"inference": {"samples": design.inference.samples}}
    point = [variable.range[0] for variable in design.inputs]
    return System(parse_design(document)).trace(point).consequents.tolist()


def _line(formula: str, inputs: list[str], path: str) -> dict[str, Any]:
    if (line := as_line(formula, tuple(inputs))) is None:
        raise InputError.at(
            path,
            f"This format holds only numbers and lines, and {quoted(formula)} is neither. Export "
            "FCL or code, or change the consequents to lines, which gives their tangents.",
        )
    return line.model_dump()


def _term(consequent: Any, inputs: list[str]) -> Term:
    if not isinstance(consequent, dict):
        low, high = ends(tuple(consequent) if isinstance(consequent, list) else consequent)
        return (low,), (high,)
    lower, upper = (
        (*(line.get("slopes", {}).get(name, 0) for name in inputs), line.get("constant", 0))
        for line in (consequent.get("lower", consequent), consequent.get("upper", consequent))
    )
    return lower, upper
