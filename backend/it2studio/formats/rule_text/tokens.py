"""The words and signs of rule text, and a place among them."""

import re
import string
import unicodedata
from collections.abc import Container
from dataclasses import dataclass
from typing import NamedTuple, Self

# MATLAB also prints rules in German and French.
IF = frozenset({"if", "when", "wenn", "si"})
THEN = frozenset({"then", "dann", "alors", "=>", "->", "⇒", "→"})
AND = frozenset({"and", "und", "et", "&", "&&"})
OR = frozenset({"or", "oder", "ou", "|", "||"})
NOT = frozenset({"not", "nicht", "~", "!"})
IS_NOT = frozenset({"isn't", "n'est_pas", "~=", "!=", "<>", "≠"})
IS = frozenset({"is", "ist", "est", "=", "=="}) | IS_NOT
KEYWORDS = IF | THEN | AND | OR | NOT | IS | {"always", "with"}
COMMENT = frozenset({"#", "%", "//"})
END = ""

DOUBLE_QUOTES = "“”„«»"
# What word processors make of plain signs. One character for one, so that places stay true.
_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒－", "-"),
        **dict.fromkeys("×·∗⋅", "*"),
        **dict.fromkeys(DOUBLE_QUOTES, '"'),
        **dict.fromkeys("‘’‚′", "'"),
        **dict.fromkeys("\xa0\u2009\u202f\u200b\ufeff", " "),
        **dict(zip("（），；：＝∧∨¬│\r", "(),;:=&|~|\n", strict=True)),
    }
)
_SIGNS = re.escape(string.punctuation.replace("_", "") + "⇒→≠")
_TOKEN = re.compile(
    rf"""(?P<quoted>(?<![\w'"])(?:"(?:[^"\\]|\\.){{0,1400}}+"|'(?:[^']|'(?=\w)){{1,200}}+'))
      | (?P<formula>`[^`]{{1,12000}}+`)
      | (?P<number>(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:e[-+]?[0-9]+)?)
      | (?P<word>isn't|n'est_pas|[^\s{_SIGNS}]+)
      | (?P<sign>[=~!]=|[=-]>|<>|&&|\|\||//|\.\.|\S)""",
    re.VERBOSE | re.IGNORECASE,
)


class Token(NamedTuple):
    """``key`` is its text without case or typography. ``start`` and ``end`` count characters."""

    kind: str
    key: str
    start: int
    end: int


@dataclass
class TextError(Exception):
    """A fault between two characters, with the text that might stand there in its place."""

    message: str
    start: int
    end: int
    replacement: str | None = None


def plain(text: str) -> str:
    return text.translate(_PLAIN)


def scan(plain_text: str, start: int, end: int) -> list[Token]:
    return [
        Token(found.lastgroup or "", _folded(found[0]), *found.span())
        for found in _TOKEN.finditer(plain_text, start, end)
    ]


def tokens_of(text: str) -> list[Token]:
    return scan(plain(text), 0, len(text))


def _folded(word: str) -> str:
    return word.lower() if word.isascii() else unicodedata.normalize("NFKC", word).casefold()


class Cursor:
    """Reads some ``tokens`` of ``text``, which lie between ``start`` and ``end``."""

    def __init__(self, text: str, tokens: list[Token], start: int, end: int) -> None:
        self.text, self.tokens, self.start, self.end = text, tokens, start, end
        self.at = 0

    @classmethod
    def over(cls, text: str, tokens: list[Token]) -> Self:
        return cls(text, tokens, tokens[0].start, tokens[-1].end)

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(token.key for token in self.tokens)

    def peek(self, ahead: int = 0) -> Token:
        at = self.at + ahead
        return self.tokens[at] if at < len(self.tokens) else Token(END, END, self.end, self.end)

    def take(self, keys: Container[str]) -> str | None:
        """Step over the next token, and give its key, if that is one of ``keys``."""
        key = self.peek().key
        if key not in keys:
            return None
        self.at += 1
        return key

    def skip(self, keys: Container[str]) -> None:
        while self.take(keys):
            pass

    def touches(self, ahead: int = 0) -> bool:
        """Whether no space comes before that token."""
        return self.peek(ahead - 1).end == self.peek(ahead).start

    def error(self, message: str, since: int | None = None) -> TextError:
        """A fault in the next token (the last, if there is none), or in those from ``since``."""
        if not self.tokens:
            return TextError(message, self.start, self.end)
        first = min(self.at if since is None else since, len(self.tokens) - 1)
        last = max(first, min(self.at, len(self.tokens)) - 1)
        return TextError(message, self.tokens[first].start, self.tokens[last].end)
