"""From a formula's text to numbers, names and signs, and the error that points into it."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, Self

from it2studio.errors import InputError, quoted

# What word processors and papers put in place of the plain signs.
SAME_AS = {"**": "^", "−": "-", "×": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "~=": "!="}
_SHOWN = 12

PATTERN = re.compile(
    r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    r'|(?P<quoted>"(?:[^"]|"")*+")'
    r"|(?P<sign>\*\*|[<>=!~]=|\S)"
)


class FormulaError(InputError):
    """A formula that cannot be read, for a ``reason``. ``position`` counts characters from 0."""

    position: int
    reason: str

    @classmethod
    def pointing(cls, path: str, text: str, position: int, reason: str) -> Self:
        place = "the end"
        if position < len(text):
            place = f"character {position + 1:,}, {quoted(text[position:], _SHOWN)}"
        error = cls.at(path, f"At {place}: {reason[:1].lower()}{reason[1:]}")
        error.position, error.reason = position, reason
        return error


class Token(NamedTuple):
    kind: Literal["number", "word", "quoted", "sign", "end"]
    text: str
    start: int
    end: int


def tokens(text: str, pattern: re.Pattern[str] = PATTERN) -> Iterator[Token]:
    """The tokens of ``text``, and then its end."""
    position = 0
    while found := pattern.search(text, position):
        start, position = found.span()
        if found.lastgroup == "number":
            yield Token("number", found[0], start, position)
        elif found.lastgroup == "quoted":
            yield Token("quoted", found[0][1:-1].replace('""', '"'), start, position)
        elif found[0].isidentifier():
            # Unlike \w, this takes in the vowel marks of Indic scripts.
            while position < len(text) and f"_{text[position]}".isidentifier():
                position += 1
            yield Token("word", text[start:position], start, position)
        else:
            yield Token("sign", SAME_AS.get(found[0], found[0]), start, position)
    yield Token("end", "", len(text), len(text))
