"""The terms that give a value: numbers, lines and formulas."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from it2studio.design.formulas import as_line, parsed
from it2studio.design.limits import LARGEST_NUMBER
from it2studio.formats.fcl.conclusions import Conclusion
from it2studio.formats.fcl.functions import read_formula
from it2studio.formats.fcl.sets import Sets
from it2studio.formats.fcl.shapes import read_shape
from it2studio.formats.fcl.source import (
    Source,
    Term,
    UnreadableError,
    Variable,
    numbers_in,
    one_number,
)
from it2studio.formats.fcl.tsukamoto import INVERSES, grade_at_any_firing, tsukamoto_formula
from it2studio.formats.fis.log import Log
from it2studio.formats.text import counted, quoted

Value = float | dict[str, Any]

CONSTANT_SHAPES = ("singleton", "constant")
VALUE_SHAPES = (*CONSTANT_SHAPES, "linear", "function")


def read_value(term: Term, source: Source, log: Log) -> Value:
    """The consequent of a term of one of the ``VALUE_SHAPES``."""
    inputs = tuple(each.name for each in source.inputs)
    if term.shape.lower() in CONSTANT_SHAPES:
        value = one_number(term.parameters, term.line, log)
        if abs(value) > LARGEST_NUMBER:
            raise UnreadableError(f"A number may be at most {LARGEST_NUMBER:g} in size.")
        return value
    if term.shape.lower() == "function":
        names = {name: name for name in inputs if name != "x" or not source.is_fuzzylite}
        text = read_formula(term.parameters, names, source).text
        line = as_line(text, inputs)
        return _line(line.constant, line.slopes) if line else {"formula": text}
    values = numbers_in(term.parameters, term.line, len(term.parameters.split()), log)
    if len(values) - len(inputs) not in (0, 1):
        raise UnreadableError(
            f"With {counted(len(inputs), 'input')}, Linear needs {len(inputs) + 1} numbers, "
            f"but has {len(values)}."
        )
    return _line(sum(values[len(inputs) :]), dict(zip(inputs, values, strict=False)))


def _line(constant: float, slopes: Mapping[str, float]) -> Value:
    rising = {name: slope for name, slope in slopes.items() if slope}
    return {"constant": constant, "slopes": rising} if rising else float(constant)


def weighted_set(
    output: Variable, conclusion: Conclusion, inputs: Mapping[str, Sets], source: Source, log: Log
) -> Value:
    """What a rule gives that concludes a set, under a method that weighs values."""
    term = output.terms[conclusion.term]
    if not source.is_fuzzylite:
        raise UnreadableError(
            f"{quoted(output.name)} needs singletons or functions, and {quoted(term.name)} is a "
            "set. For sets, the method is COG."
        )
    membership = read_shape(term, source.dialect, log)
    weighting = output.settings.get("weighting")
    if term.shape.lower() in INVERSES and not (
        weighting and weighting.word.lower() == "takagisugeno"
    ):
        values = numbers_in(term.parameters, term.line, 2, log)
        text = tsukamoto_formula(term, values, conclusion.condition, conclusion.weight, inputs)
        log.note("repaired", conclusion.line, _TSUKAMOTO)
        return {"formula": text}
    grade = grade_at_any_firing(term, membership)
    log.note(
        "assumed",
        term.line,
        f"Under a weighted method, fuzzylite takes a set's grade at the rule's firing, so these "
        f"sets of {quoted(output.name)} all give {grade:g}. You may have meant Centroid.",
    )
    return grade


def places_of(values: list[Value], inputs: Mapping[str, Sets]) -> list[float]:
    """About the least and the greatest that each value is within the inputs' ranges."""
    shares = np.random.default_rng(0).uniform(-0.5, 1.5, (len(inputs), 200)).clip(0, 1)
    points = {
        name: np.interp(row, (0, 1), sets.range)
        for (name, sets), row in zip(inputs.items(), shares, strict=True)
    }
    places: list[float] = []
    for value in values:
        if not isinstance(value, dict):
            places.append(value)
            continue
        if "formula" in value:
            found = parsed(value["formula"], tuple(inputs)).evaluate(points)
        else:
            with np.errstate(all="ignore"):
                found = value["constant"] + sum(s * points[x] for x, s in value["slopes"].items())
        if len(found := found[np.isfinite(found)]):
            places += [float(f"{end:.4g}") for end in (found.min(), found.max())]
    return places


_TSUKAMOTO = (
    "A Tsukamoto term became a formula that holds the rule's own condition. "
    "It will not follow later edits of the sets."
)
