"""Sets under fuzzylite's weighted methods, whose value depends on how strongly the rule fires."""

import re
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from it2studio.design.shapes import FormulaShape
from it2studio.formats.fcl.conditions import Condition, Is
from it2studio.formats.fcl.memberships import Membership
from it2studio.formats.fcl.sets import Sets
from it2studio.formats.fcl.source import Term, UnreadableError
from it2studio.formats.fis.shapes import Function
from it2studio.formats.text import quoted
from it2studio.formula.rewriting import spelt

# Where a monotonic set with the parameters a and b has the grade w.
INVERSES = {
    "ramp": "{a} + ({b} - {a}) * {w}",
    "sigmoid": "{a} - log(1 / clip({w}, 1e-300, 1 - 1e-15) - 1) / {b}",
    "concave": "({a} - {b}) / max({w}, 1e-300) + 2 * {b} - {a}",
    "sshape": "{a} + ({b} - {a}) * if({w} <= 0.5, sqrt({w} / 2), 1 - sqrt((1 - {w}) / 2))",
    "zshape": "{b} + ({a} - {b}) * if({w} <= 0.5, sqrt({w} / 2), 1 - sqrt((1 - {w}) / 2))",
}
_OPERATORS = {"minimum": ("min(", ", ", ")"), "maximum": ("max(", ", ", ")")}
_OPERATORS |= {"product": ("(", " * ", ")"), "probabilistic_sum": ("(1 - (1 - ", ") * (1 - ", "))")}


def tsukamoto_formula(
    term: Term, values: list[float], condition: Condition, weight: float, inputs: Mapping[str, Sets]
) -> str:
    """The place at which the term's grade is the rule's firing, as a formula in the inputs."""
    if len(values) != 2:
        raise UnreadableError("A Tsukamoto term with a height cannot be represented.")
    firing = _degree(condition, inputs)
    firing = firing if weight == 1 else f"({weight!r} * {firing})"
    return INVERSES[term.shape.lower()].format(a=_signed(values[0]), b=_signed(values[1]), w=firing)


def grade_at_any_firing(term: Term, membership: Membership) -> float:
    """Of any other set, fuzzylite takes the grade at the firing, which is seldom what is meant."""
    grades = membership.grade(np.union1d(np.linspace(0, 1, 101), np.clip(membership.knots, 0, 1)))
    if np.ptp(grades):
        raise UnreadableError(
            f"A weighted method takes constants, lines, functions or monotonic sets, and "
            f"{quoted(term.name)} is a {term.shape}."
        )
    return float(grades[0])


def _signed(value: float) -> str:
    return f"({value!r})" if value < 0 else repr(value)


def _degree(condition: Condition, inputs: Mapping[str, Sets]) -> str:
    if not isinstance(condition, Is):
        start, between, end = _OPERATORS[condition.operator]
        parts = [_degree(part, inputs) for part in condition.parts]
        return start + between.join(parts) + end if parts else "1"
    function = inputs[condition.variable].memberships[condition.term].function
    if not function or set(condition.hedges) - {"not"}:
        raise UnreadableError("A Tsukamoto rule cannot have hedges, or approximated sets.")
    grade = f"({_grade(function, spelt(condition.variable))})"
    grade = grade if function.height == 1 else f"({function.height!r} * {grade})"
    return f"(1 - {grade})" if condition.hedges else grade


def _grade(function: Function, x: str) -> str:
    shape = function.declared
    values = shape.values(function.to_curve())
    if isinstance(shape, FormulaShape):
        words = {"x": x, **dict(zip(shape.names, map(_signed, values), strict=True))}
        return re.sub(r"\w+", lambda found: words.get(found[0], found[0]), shape.grade)
    parts = [repr(values[1])]
    for (a, start), (b, end) in pairwise(zip(values[::2], values[1::2], strict=True)):
        edge = f"({x} {'>=' if end > start else '>'} {_signed(a)})"
        share = f"clip(({x} - {_signed(a)}) / {b - a!r}, 0, 1)" if a < b else edge
        parts.append(f"{_signed(end - start)} * {share}")
    return f"clip({' + '.join(parts)}, 0, 1)"
