"""Changing the names in a formula's text, and leaving the rest as it was written."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from unicodedata import normalize

from it2studio.formula.operations import DEFINED_FUNCTIONS, FUNCTIONS
from it2studio.formula.parsing import parse
from it2studio.formula.sums import as_affine
from it2studio.formula.tokens import Token, tokens

Edit = tuple[int, int, str]
"""From one character up to another, and what is to stand there."""

CALLED = {*FUNCTIONS, *DEFINED_FUNCTIONS}
_CONNECTIVES = ("and", "or", "not")
_SAME_CONSTANTS = {"e": "exp(1)", "pi": repr(math.pi), "π": repr(math.pi)}
# A slope is written as a fraction up to this size of its two parts, or of the divisor of 1.
_LARGEST_PART, _LARGEST_DIVISOR = 1000, 1e50


def spelt(name: str) -> str:
    """A name as a formula has it: bare, or else in quotes."""
    is_bare = name.isidentifier() and name not in CALLED and name not in _CONNECTIVES
    return name if is_bare else '"{}"'.format(name.replace('"', '""'))


def figures(value: float | Fraction) -> str:
    """A number, without the noise that binary arithmetic leaves in decimals."""
    return repr(float(f"{float(value):.15g}") + 0.0).removesuffix(".0")


def edited(text: str, edits: Iterable[Edit]) -> str:
    """The edits must not overlap."""
    for start, end, new in sorted(edits, reverse=True):
        text = _joined(_joined(text[:start], new), text[end:])
    return text


def _joined(before: str, after: str) -> str:
    """With a space where two words would become one, as when not(x) loses its brackets."""
    would_merge = before and after and f"_{before[-1]}{after[0]}".isidentifier()
    return f"{before} {after}" if would_merge else before + after


def in_roles(text: str) -> list[Token]:
    """A valid formula's tokens. Functions and connectives count as signs, so a word is a name."""
    found = list(tokens(text))
    for place, token in enumerate(found):
        if token.kind == "word" and (
            token.text == "not"
            or follows_operand(found, place)
            or (token.text in CALLED and is_sign(found[place + 1], "("))
        ):
            found[place] = token._replace(kind="sign")
    return found


def is_sign(token: Token, *texts: str) -> bool:
    return token.kind == "sign" and token.text in texts


def follows_operand(found: list[Token], place: int) -> bool:
    """Whether an operator stands at this place, and not the start of an operand."""
    return place > 0 and (found[place - 1].kind != "sign" or found[place - 1].text == ")")


def _named(found: list[Token], names: Collection[str]) -> Iterator[tuple[int, str | None]]:
    """The place of each name, and which of ``names`` it is: None for a constant."""
    composed = {normalize("NFC", name): name for name in names}
    for place, token in enumerate(found):
        if token.kind in ("word", "quoted"):
            is_exact = token.text in names
            yield place, token.text if is_exact else composed.get(normalize("NFC", token.text))


def names_used(text: str, names: Collection[str]) -> set[str]:
    return {name for _, name in _named(in_roles(text), names) if name is not None}


def renamed(text: str, names: Mapping[str, str]) -> str:
    """``names`` gives every name its new one. A constant that would be hidden is spelt out."""
    found, edits = in_roles(text), []
    for place, name in _named(found, names):
        token = found[place]
        if name is None and token.text in names.values():
            edits.append((token.start, token.end, _SAME_CONSTANTS[token.text]))
        elif name is not None and names[name] != name:
            edits.append((token.start, token.end, spelt(names[name])))
    return edited(text, edits)


def substituted(
    text: str, names: Collection[str], name: str, slope: Fraction, shift: Fraction
) -> str:
    """The formula with slope × name + shift in the place of ``name``.

    An argument or bracket that is a line in that name is written anew, so changes do not pile up.
    """
    found, edits = in_roles(text), []
    for place in (place for place, each in _named(found, names) if each == name):
        first, last, scale, offset = _line_around(text, found, place, name)
        new = _line(spelt(name), scale * slope, scale * shift + offset)
        if not (_stands_alone(found, first, last) or len(list(tokens(new))) == 2):
            new = f"({new})"
        edits.append((found[first].start, found[last].end, new))
    return edited(text, edits)


def _is_edge(token: Token, bracket: str) -> bool:
    """The token before the first is the last, so the end stands on both sides."""
    return token.kind == "end" or is_sign(token, ",", bracket)


def _stands_alone(found: list[Token], first: int, last: int) -> bool:
    return _is_edge(found[first - 1], "(") and _is_edge(found[last + 1], ")")


def _line_around(
    text: str, found: list[Token], place: int, name: str
) -> tuple[int, int, Fraction, Fraction]:
    """The first and last token of the widest such part, and its slope and constant."""
    widest = place, place, Fraction(1), Fraction(0)
    while True:
        first, last = _run_end(found, widest[0], -1), _run_end(found, widest[1], 1)
        if not _stands_alone(found, first, last):
            return widest
        if (line := as_affine(parse(text[found[first].start : found[last].end], [name]))) is None:
            return widest
        has_brackets = is_sign(found[first - 1], "(") and not is_sign(found[first - 2], *CALLED)
        widest = first - has_brackets, last + has_brackets, line.slopes[name], line.constant
        if not has_brackets:
            return widest


def _run_end(found: list[Token], place: int, way: int) -> int:
    """How far arithmetic of numbers goes on from ``place``, in whole brackets."""
    depth, end = 0, place
    while (token := found[place := place + way]).kind == "number" or is_sign(token, *"+-*/()"):
        depth += way * ((token.text == "(") - (token.text == ")"))
        if depth < 0:
            break
        end = end if depth else place
    return end


def _line(name: str, slope: Fraction, shift: Fraction) -> str:
    """As a fraction where that is short: x/10 is exact at a range's end, and 0.1*x is not."""
    if not slope:
        return figures(shift)
    largest = _LARGEST_DIVISOR if abs(slope.numerator) == 1 else _LARGEST_PART
    divisor = slope.denominator if max(abs(slope.numerator), slope.denominator) <= largest else 1
    slope, shift = slope * divisor, shift * divisor
    line = "-" * (slope < 0) + f"{figures(abs(slope))}*" * (abs(slope) != 1) + name
    if shift:
        line += f" {'-' if shift < 0 else '+'} {figures(abs(shift))}"
    return line if divisor == 1 else f"{f'({line})' if shift else line}/{figures(divisor)}"
