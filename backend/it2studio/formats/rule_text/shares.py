"""Reading what a classifier's rule gives: ``virginica``, or ``0.2 setosa + 0.8 virginica``."""

from typing import Any

from it2studio.formats.rule_text.names import Names
from it2studio.formats.rule_text.terms import read_number
from it2studio.formats.rule_text.tokens import AND, END, Cursor
from it2studio.formats.text import quoted

NO_CLASS = "?"
_JOINERS = AND | {"+"}


def read_shares(cursor: Cursor, classes: Names, followers: frozenset[str]) -> dict[str, Any]:
    """The rule's ``then``. It ends at one of ``followers``."""
    if cursor.take({NO_CLASS}):
        return {next(iter(classes.tokens)): 0.0}
    shares: dict[str, Any] = {}
    followers |= _JOINERS
    while True:
        since, share = cursor.at, 1.0
        name = classes.take(cursor, followers)
        if name is None and _has_share(cursor, followers):
            share = _share(cursor)
            cursor.take({"*"})
            name = classes.take(cursor, followers)
        if name is None and cursor.peek().key == END:
            raise cursor.error("The name of a class is missing.")
        if name is None:
            raise classes.unknown(cursor, followers)
        if name in shares:
            raise cursor.error(f"{quoted(name)} stands twice in this rule.", since)
        shares[name] = share
        if not cursor.take(_JOINERS):
            return shares


def _has_share(cursor: Cursor, followers: frozenset[str]) -> bool:
    """A number with nothing after it is meant as a class."""
    first, second = cursor.peek(), cursor.peek(1)
    is_alone = second.key in followers and not (second.key == "," and cursor.touches(2))
    return first.key == "[" or (first.kind == "number" and not is_alone)


def _share(cursor: Cursor) -> Any:
    if not cursor.take({"["}):
        return read_number(cursor)
    has_semicolon = ";" in (cursor.peek(ahead).key for ahead in range(4))
    low = read_number(cursor, decimal_comma=has_semicolon)
    cursor.take({",", ";", "..", "to"})
    high = read_number(cursor, decimal_comma=has_semicolon)
    if not cursor.take({"]"}):
        raise cursor.error("An interval has two ends in brackets, as in [0.1, 0.4].")
    return [low, high]
