"""A formula's steps as a sum of terms, each a number times the rest."""

from collections.abc import Collection
from typing import NamedTuple

from it2studio.formula.steps import NUMBER, Builder, Step

_ONE = Step(NUMBER, number=1.0)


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
