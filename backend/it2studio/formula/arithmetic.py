"""Changing the numbers in a formula's text, and adding up formulas."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from it2studio.formula.rewriting import edited, figures, follows_operand, in_roles, is_sign
from it2studio.formula.tokens import Token

_LOOSER_THAN_SUMS = ("and", "or", "not", "<", "<=", ">", ">=", "==", "!=")


class Literal(NamedTuple):
    """A number in the text, with the signs before it: ``a - 2*x`` holds -2."""

    token: Token
    start: int
    sign: float
    space: str | None
    """What stands after its sign, if that joins it to a term before."""
    is_base: bool
    is_whole_exponent: bool

    @property
    def value(self) -> float:
        return self.sign * float(self.token.text)


def literals(text: str) -> list[Literal]:
    found = in_roles(text)
    return [_literal(text, found, n) for n, token in enumerate(found) if token.kind == "number"]


def _literal(text: str, found: list[Token], place: int) -> Literal:
    token, first = found[place], place
    is_base = is_sign(found[place + 1], "^")  # -2^x is -(2^x), so that sign is not the number's.
    while not is_base and is_sign(found[first - 1], "+", "-"):
        first -= 1
    sign = (-1.0) ** sum(each.text == "-" for each in found[first:place])
    space = text[found[first].end : found[first + 1].start]
    bracketed = is_sign(found[first - 1], "(") and is_sign(found[place + 1], ")")
    is_exponent = is_sign(found[first - 1 - bracketed], "^")
    return Literal(
        token,
        found[first].start,
        sign,
        space if follows_operand(found, first) else None,
        is_base,
        is_exponent and float(token.text).is_integer(),
    )


def with_numbers(text: str, values: Mapping[Literal, float]) -> str:
    """The formula with other values in the places of some of its ``literals``."""

    def written(literal: Literal, value: float) -> str:
        if literal.space is not None:
            return ("-" if value < 0 else "+") + literal.space + figures(abs(value))
        return f"({figures(value)})" if literal.is_base and value < 0 else figures(value)

    return edited(
        text, [(each.start, each.token.end, written(each, values[each])) for each in values]
    )


def rounded(text: str, digits: int) -> str:
    """The formula with each number to that many digits, or to whole units if it has more."""
    values = {
        each: float(
            f"{each.value:.{digits}g}" if abs(each.value) < 10**digits else round(each.value)
        )
        for each in literals(text)
    }
    return with_numbers(text, {each: new for each, new in values.items() if new != each.value})


def _summands(text: str) -> Iterator[list[Token]]:
    """The tokens of each term of the outermost sum, with its signs."""
    found = in_roles(text)
    depth = first = 0
    for place, token in enumerate(found):
        depth += is_sign(token, "(") - is_sign(token, ")")
        joins = not depth and is_sign(token, "+", "-") and follows_operand(found, place)
        if joins or token.kind == "end":
            yield found[first:place]
            first = place


def _as_sum(text: str) -> str:
    """In brackets, if adding to it would change what it means."""
    depth = 0
    for token in in_roles(text):
        depth += is_sign(token, "(") - is_sign(token, ")")
        if not depth and is_sign(token, *_LOOSER_THAN_SUMS):
            return f"({text.strip()})"
    return text


def _terms(text: str) -> Iterator[tuple[float, str]]:
    """Each term's factor, and its text after that: "", or such as "*sin(x)" or "/x"."""
    text = _as_sum(text)
    for term in _summands(text):
        factor, first = 1.0, 0
        while is_sign(term[first], "+", "-"):
            factor, first = -factor if term[first].text == "-" else factor, first + 1
        head, *tail = term[first:]
        if head.kind != "number" or (tail and not is_sign(tail[0], "*", "/")):
            yield factor, "*" + text[head.start : term[-1].end]
        else:
            rest = tail[0].text + text[tail[1].start : term[-1].end] if tail else ""
            yield factor * float(head.text), rest


def weighted_sum(parts: Iterable[tuple[float, str]]) -> str:
    """The sum of weight × formula over the parts, in which like terms are joined."""
    products: dict[str, list[float]] = {}
    for weight, text in parts:
        for factor, rest in _terms(text):
            products.setdefault(rest, []).append(weight * factor)
    written = ""
    for rest, factors in products.items():
        factor = float(f"{sum(factors):.14g}")
        if any(factors) and abs(factor) <= 1e-14 * max(map(abs, factors)):
            continue
        term = rest[1:] if abs(factor) == 1 and rest[:1] == "*" else figures(abs(factor)) + rest
        if written:
            written += f" {'-' if factor < 0 else '+'} {term}"
        else:
            written = "-" * (factor < 0) + term
    return written or "0"


def shifted(text: str, by: float) -> str:
    """The formula plus a number, which goes into its constant term if it has one."""
    if not by:
        return text
    text = _as_sum(text)
    alone = {term[-1] for term in _summands(text) if all(is_sign(t, "+", "-") for t in term[:-1])}
    for literal in literals(text):
        if literal.token in alone:
            return with_numbers(text, {literal: float(f"{literal.value + by:.14g}")})
    return f"{text.rstrip()} {'-' if by < 0 else '+'} {figures(abs(by))}"
