"""Reading what a variable is said to be: a set, or one or two numbers, lines or formulas."""

import re
from collections.abc import Container
from contextlib import suppress
from typing import Any

from it2studio.design.edits.formulas import from_texts, texts_of
from it2studio.formats.rule_text.formulas import bare_tokens, read_formula
from it2studio.formats.rule_text.names import Names
from it2studio.formats.rule_text.tokens import END, KEYWORDS, NOT, Cursor, TextError
from it2studio.formula.rewriting import CALLED

_DONT_CARE = frozenset({"any", "none", "-", "*"})
_SIGNS = frozenset("+-")
_ONLY_IN_FORMULAS = frozenset("(/^")
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


def negated(term: Any) -> Any:
    return {"not": term} if isinstance(term, str) else term["not"]


def read_term(
    cursor: Cursor, sets: Names, followers: Container[str], inputs: Names | None = None
) -> Any:
    """A term as a design file has it, or None for "don't care". It ends at one of ``followers``.

    With ``inputs`` it is a consequent, and may be a value. In braces it is never a set's name.
    """
    since = cursor.at
    if inputs and cursor.take({"{"}):
        value = None if cursor.peek().key == "}" else _value(cursor, inputs)
        if not cursor.take({"}"}):
            raise cursor.error("Close the value with }.")
        return value
    if name := sets.take(cursor, followers):
        return name
    if cursor.take(NOT):
        if name := sets.take(cursor, followers):
            return negated(name)
        raise _no_set(cursor, sets, followers)
    if cursor.peek(1).key in followers and cursor.take(_DONT_CARE):
        return None
    if inputs:
        first = cursor.peek()
        is_value = first.kind == "number" or first.key in _SIGNS | {"[", "("} or not sets.tokens
        is_value |= first.kind == "formula" or (first.key in CALLED and cursor.peek(1).key == "(")
        try:
            value = _value(cursor, inputs)
            if cursor.peek().key not in followers:
                raise cursor.error("A line is written like 0.5 + 2*x, with one constant.")
            return value
        except TextError as error:
            # A lone word is more likely meant as a set than as an input.
            if is_value and (error.start > first.start or first.kind not in ("word", "quoted")):
                raise
            cursor.at = since
    unknown = _no_set(cursor, sets, followers)
    if inputs and not sets.tokens:
        unknown.message += " Give a number, an interval, a line or a formula."
    raise unknown


def _no_set(cursor: Cursor, sets: Names, followers: Container[str]) -> TextError:
    if cursor.peek().key in followers:
        return cursor.error("The name of a set is missing.")
    return sets.unknown(cursor, followers)


def read_number(cursor: Cursor, decimal_comma: bool = True) -> float:
    """A number without its sign."""
    since, (whole, comma, fraction) = cursor.at, map(cursor.peek, range(3))
    if whole.kind != "number":
        raise cursor.error("A number is missing.")
    cursor.at += 1
    is_joined = comma.key == "," and fraction.kind == "number" and whole.end + 1 == fraction.start
    if not (decimal_comma and is_joined and whole.key.isdigit() and "." not in fraction.key):
        return float(whole.key)
    cursor.at += 2
    if _THOUSANDS.fullmatch(typed := f"{whole.key},{fraction.key}"):
        either = f"{whole.key}{fraction.key} or {whole.key}.{fraction.key}"
        raise cursor.error(f'"{typed}" could be {either}. Type one of those.', since)
    return float(f"{whole.key}.{fraction.key}")


def read_weight(cursor: Cursor) -> float:
    """Its limits are checked with the rest of the design."""
    return (-1 if cursor.take(_SIGNS) == "-" else 1) * read_number(cursor)


def _value(cursor: Cursor, inputs: Names) -> Any:
    if not cursor.take({"["}):
        value = _end(cursor, inputs)
        return _pair(value, _end(cursor, inputs)) if cursor.take({"..", "to"}) else value
    since = cursor.at
    with suppress(TextError):
        return _bracketed(cursor, inputs, decimal_comma=False)
    cursor.at = since
    return _bracketed(cursor, inputs, decimal_comma=True)


def _bracketed(cursor: Cursor, inputs: Names, decimal_comma: bool) -> Any:
    lower = _end(cursor, inputs, decimal_comma)
    if decimal_comma and cursor.peek().key == "," and cursor.touches(1):
        raise cursor.error("Put a semicolon between the two ends, as in [0,1; 0,4].")
    cursor.take({",", ";", "..", "to"})
    if cursor.peek().key not in ("]", END):
        upper = _end(cursor, inputs, decimal_comma)
        if cursor.take({"]"}):
            return _pair(lower, upper)
    raise cursor.error("An interval has two ends in brackets, as in [0.1, 0.4].")


def _pair(lower: Any, upper: Any) -> Any:
    if isinstance(lower, float) and isinstance(upper, float):
        return [lower, upper]
    if any(isinstance(end, dict) and "formula" in end for end in (lower, upper)):
        return from_texts(texts_of(lower) + texts_of(upper))
    return {
        side: {"constant": end, "slopes": {}} if isinstance(end, float) else end
        for side, end in (("lower", lower), ("upper", upper))
    }


def _end(cursor: Cursor, inputs: Names, decimal_comma: bool = True) -> Any:
    """A number or a line, or else a formula, which may also be what a line only begins."""
    since, bare = cursor.at, bare_tokens(cursor)
    signs = {each.key for each in bare if each.kind == "sign"}
    with suppress(TextError):
        line = _sum(cursor, inputs, decimal_comma)
        rest = [each.key for each in bare[cursor.at - since :]]
        if not rest or (rest[0] not in "*/^<>" and _ONLY_IN_FORMULAS.isdisjoint(rest[1:])):
            return line
    cursor.at = since
    if cursor.peek().kind == "formula" or not signs.isdisjoint(_ONLY_IN_FORMULAS):
        return read_formula(cursor, inputs)
    if "*" in signs:
        with suppress(TextError):
            return read_formula(cursor, inputs)
    cursor.at = since
    return _sum(cursor, inputs, decimal_comma)


def _sum(cursor: Cursor, inputs: Names, decimal_comma: bool = True) -> Any:
    """A number or a line. It stops before a second constant, so [-2 -1] has two ends."""
    constant: float | None = None
    slopes: dict[str, float] = {}
    while True:
        since = cursor.at
        sign = -1 if cursor.take(_SIGNS) == "-" else 1
        if cursor.take({"-"}):  # Programs print "1 + -2*x".
            sign = -sign
        factor, name = _product(cursor, inputs, decimal_comma)
        if name is not None:
            slopes[name] = slopes.get(name, 0.0) + sign * factor
        elif constant is None:
            constant = sign * factor
        else:
            cursor.at = since
            break
        if cursor.peek().key not in _SIGNS:
            break
    return {"constant": constant or 0.0, "slopes": slopes} if slopes else constant


def _product(cursor: Cursor, inputs: Names, decimal_comma: bool) -> tuple[float, str | None]:
    """``2``, ``2*x``, ``2 x``, ``x`` or ``x*2``."""
    if cursor.peek().kind != "number":
        name = _input(cursor, inputs)
        return read_number(cursor, decimal_comma) if cursor.take({"*"}) else 1.0, name
    factor = read_number(cursor, decimal_comma)
    if cursor.take({"*"}):
        return factor, _input(cursor, inputs)
    after = cursor.peek()
    could_be_name = after.kind in ("word", "quoted") and after.key not in KEYWORDS
    return factor, inputs.take(cursor) if could_be_name else None


def _input(cursor: Cursor, inputs: Names) -> str:
    if name := inputs.take(cursor):
        return name
    if cursor.peek().kind not in ("word", "quoted"):
        raise cursor.error("A number or an input is missing.")
    raise inputs.unknown(cursor, KEYWORDS | set("+-*,;()]}"))
