"""A formula's steps as a sum: of terms that are each a number times the rest, or as a line."""

import math
from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from it2studio.formula.operations import OPERATIONS
from it2studio.formula.steps import NUMBER, Builder, Formula, Step

_ONE = Step(NUMBER, number=1.0)
_ZERO, _LARGEST = Fraction(0), 1e50


class Term(NamedTuple):
    sign: float
    factor: Step
    rest: int
    """The place of the step that the factor multiplies, which is 1 in a constant term."""


def terms_of(built: Builder, numbers: Collection[str] = ()) -> list[Term]:
    """The terms of the last step, in the order written. The names in ``numbers`` count as numbers.

    A sum in brackets stays one term, since its parts may be large and nearly cancel.
    """
    place, summands = len(built.steps) - 1, []
    while (step := built.steps[place]).operation in ("+", "-"):
        place = step.operands[0]
        summands.append((1.0 if step.operation == "+" else -1.0, step.operands[1]))
    return [_term(built, *each, numbers) for each in ((1.0, place), *reversed(summands))]


def _term(built: Builder, sign: float, whole: int, numbers: Collection[str]) -> Term:
    place, turned, others = whole, sign, []
    while (step := built.steps[place]).operation in ("*", "/", "negate"):
        place = step.operands[0]
        if step.operation == "negate":
            turned = -turned
        else:
            others.append((step.operation, step.operands[1]))
    if step.operation != NUMBER and step.name not in numbers:
        return Term(sign, _ONE, whole)
    rest = others.pop()[1] if others and others[-1][0] == "*" else built.add(_ONE)
    for operation, operand in reversed(others):
        rest = built.apply(operation, rest, operand)
    return Term(turned, step, rest)


class Affine(NamedTuple):
    constant: Fraction
    slopes: dict[str, Fraction]

    def plus(self, other: "Affine") -> "Affine":
        names = self.slopes | other.slopes
        slopes = {name: self.slopes.get(name, _ZERO) + other.slopes.get(name, 0) for name in names}
        return Affine(self.constant + other.constant, slopes)

    def times(self, factor: Fraction | int) -> "Affine":
        return Affine(self.constant * factor, {n: s * factor for n, s in self.slopes.items()})


def as_affine(formula: Formula) -> Affine | None:
    """The formula as a constant and a slope for each name that it uses, if it is a line.

    The arithmetic is that of the decimals as written, so 3*(x + 0.1) has the constant 0.3.
    """
    found: list[Affine] = []
    for step in formula.steps:
        if (line := _affine(step, [found[each] for each in step.operands])) is None:
            return None
        if any(abs(number) > _LARGEST for number in (line.constant, *line.slopes.values())):
            return None
        found.append(line)
    return found[-1]


def _affine(step: Step, lines: list[Affine]) -> Affine | None:
    match step.operation, lines:
        case "name", _:
            return Affine(_ZERO, {step.name: Fraction(1)})
        case "negate", [line]:
            return line.times(-1)
        case "+" | "-", [one, other]:
            return one.plus(other if step.operation == "+" else other.times(-1))
        case "*", [one, other] if bool(one.slopes) != bool(other.slopes):
            return one.times(other.constant) if one.slopes else other.times(one.constant)
        case "/", [one, other] if one.slopes and other.constant and not other.slopes:
            return one.times(1 / other.constant)
    if any(line.slopes for line in lines):
        return None
    with np.errstate(all="ignore"):
        constants = [float(line.constant) for line in lines]
        value = float(OPERATIONS[step.operation].compute(*constants)) if lines else step.number
    return Affine(Fraction(repr(value)), {}) if math.isfinite(value) else None
