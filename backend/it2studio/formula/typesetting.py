"""Formulas as MathML, which browsers draw by themselves. All that a user typed is escaped."""

import math
import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from it2studio.formula.operations import DEFINED_FUNCTIONS
from it2studio.formula.parsing import Parser
from it2studio.formula.steps import NAME, NUMBER, Builder, Formula, Step

# How tightly a piece holds together.
_CASES, _OR, _AND, _COMPARISON, _SUM, _PRODUCT, _FRACTION, _POWER, _WHOLE = range(9)
_INFIXES = {
    "or": ("or", _OR),
    "and": ("and", _AND),
    "+": ("+", _SUM),
    "-": ("−", _SUM),
    "*": ("⋅", _PRODUCT),
    **{
        sign: (shown, _COMPARISON)
        for sign, shown in zip(("<", "<=", "==", "!="), "<≤=≠", strict=True)
    },
}
_TURNED = {"<": ">", "≤": "≥"}
_CONSTANTS = {math.pi: "π", math.e: "e"}
# A chain such as 0 < x < 1 shows its middle twice, so nested ones could grow without end.
_LONGEST = 100_000


def tag(name: str, *children: str) -> str:
    return f"<{name}>{''.join(children)}</{name}>"


def sign(text: str) -> str:
    return tag("mo", escape(text))


def symbol(name: str) -> str:
    """A name, with the digits at its end lowered."""
    if found := re.fullmatch(r"(\D+?)_?(\d+)", name):
        return tag("msub", tag("mi", escape(found[1])), tag("mn", found[2]))
    return tag("mi", escape(name))


def number(value: float) -> str:
    """To six digits, with a power of ten where it needs one."""
    digits, _, power = f"{value:.6g}".replace("-", "−").partition("e")
    if not power:
        return tag("mn", digits)
    ten = tag("msup", tag("mn", "10"), number(int(power.replace("−", "-"))))
    return tag("mrow", tag("mn", digits), sign("×"), ten)


def fenced(inside: str, opening: str = "(", closing: str = ")") -> str:
    return tag("mrow", sign(opening), inside, sign(closing) if closing else "")


def table(rows: Iterable[Iterable[str]]) -> str:
    return tag("mtable", *(tag("mtr", *(tag("mtd", cell) for cell in row)) for row in rows))


def to_mathml(formula: Formula) -> str:
    """One MathML element that shows the formula as it was written."""
    parser = _Verbatim(formula.text, formula.names)
    pieces: list[_Piece] = []
    for step in parser.built.needed_for(parser.expression()):
        pieces.append(_piece(step, [pieces[each] for each in step.operands]))
        if len(pieces[-1].mathml) > _LONGEST:
            return tag("mtext", escape(formula.text))
    return pieces[-1].mathml


class _Unsimplified(Builder):
    def apply(self, operation: str, *operands: int) -> int:
        return self.add(Step(operation, operands))

    def include(self, formula: Formula, arguments: Sequence[int]) -> int:
        name = next(name for name, (_, text) in DEFINED_FUNCTIONS.items() if text == formula.text)
        return self.apply(name, *arguments)


class _Verbatim(Parser):
    """Keeps the squares, functions and connectives that evaluation does without."""

    builder = _Unsimplified

    def _either(self, first: int, second: int) -> int:
        return self.built.apply("or", first, second)

    def _both(self, first: int, second: int) -> int:
        return self.built.apply("and", first, second)

    def _truth(self, value: int) -> int:
        return value


class _Piece(NamedTuple):
    mathml: str
    level: int = _WHOLE
    is_number: bool = False

    def within(self, level: int) -> str:
        return self.mathml if self.level >= level else fenced(self.mathml)


def _piece(step: Step, operands: Sequence[_Piece]) -> _Piece:
    operation, bare = step.operation, [each.mathml for each in operands]
    if operation == NAME:
        return _Piece(symbol(step.name))
    if operation == NUMBER:
        shown = (
            symbol(_CONSTANTS[step.number]) if step.number in _CONSTANTS else number(step.number)
        )
        return _Piece(shown, _PRODUCT if "×" in shown else _WHOLE, is_number=True)
    if operation in _INFIXES:
        return _infix(operation, *operands)
    match operation:
        case "negate":
            return _Piece(tag("mrow", sign("−"), operands[0].within(_PRODUCT)), _SUM)
        case "/":
            return _Piece(tag("mfrac", *bare), _FRACTION)
        case "^":
            return _Piece(tag("msup", operands[0].within(_WHOLE), bare[1]), _POWER)
        case "sqrt":
            return _Piece(tag("msqrt", *bare), _POWER)
        case "abs":
            return _Piece(fenced(bare[0], "|", "|"))
        case "if":
            test = tag("mrow", tag("mtext", "if\u00a0"), bare[0])
            cases = table([(bare[1], test), (bare[2], tag("mtext", "otherwise"))])
            return _Piece(fenced(cases, "{", ""), _CASES)
    return _Piece(tag("mrow", tag("mi", operation), fenced(sign(",").join(bare))))


def _infix(operation: str, left: _Piece, right: _Piece) -> _Piece:
    shown, level = _INFIXES[operation]
    if left.is_number and shown in _TURNED:  # The parser reads x > 0 as 0 < x.
        left, shown, right = right, _TURNED[shown], left
    first = left.within(level + (level == _COMPARISON))
    return _Piece(tag("mrow", first, sign(shown), right.within(level + 1)), level)
