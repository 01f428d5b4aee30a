"""A system as an FCL or FLL file states it, before it is rewritten as a design."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from it2studio.errors import InputError
from it2studio.formats.fis.log import Log
from it2studio.formats.text import listed, quoted

Span = tuple[float, float]

MOST_STATEMENTS = 100_000
LONGEST_STATEMENT = 100_000


class Dialect(Enum):
    """Whose reading holds where the programs that read these files disagree."""

    STANDARD = auto()
    JFUZZYLOGIC = auto()
    FUZZYLITE = auto()


class Setting(NamedTuple):
    """An operator or a method, as the file spells it."""

    word: str
    line: int


class Term(NamedTuple):
    """``shape`` is the file's word for it, or "points" or "singleton" where FCL has none."""

    name: str
    shape: str
    parameters: str
    line: int


@dataclass
class Variable:
    """``settings`` may have an output's "method", "aggregation" and "weighting"."""

    name: str
    line: int
    terms: dict[str, Term] = field(default_factory=dict)
    settings: dict[str, Setting] = field(default_factory=dict)
    range: Span | None = None
    is_enabled: bool = True
    is_clamped: bool = False
    default: float | None = None
    resolution: int = 100


@dataclass
class RuleBlock:
    """``settings`` may have "conjunction", "disjunction", "implication" and "aggregation"."""

    line: int
    settings: dict[str, Setting] = field(default_factory=dict)
    rules: list[tuple[int, str]] = field(default_factory=list)
    is_enabled: bool = True


@dataclass
class Source:
    """``samples`` is known only of a file that the studio wrote."""

    dialect: Dialect
    name: str = ""
    description: str = ""
    inputs: list[Variable] = field(default_factory=list)
    outputs: list[Variable] = field(default_factory=list)
    blocks: list[RuleBlock] = field(default_factory=list)
    samples: int | None = None

    @property
    def is_fuzzylite(self) -> bool:
        return self.dialect is Dialect.FUZZYLITE


class UnreadableError(Exception):
    """Says, in a sentence, why a part cannot be read. ``refusing`` adds the line."""


@contextmanager
def refusing(log: Log, line: int) -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        log.refuse(line, str(error))


class Spellings:
    """Finds a declared name. FCL ignores case, and fuzzylite drops punctuation from names."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = dict.fromkeys(names)
        self._loose: dict[str, str | None] = {}
        for name in self._names:
            self._loose[_loosely(name)] = None if _loosely(name) in self._loose else name

    def get(self, word: str) -> str | None:
        return word if word in self._names else self._loose.get(_loosely(word))

    def find(self, word: str, lack: str) -> str:
        """``lack`` begins the refusal, as "There is no variable" does."""
        if name := self.get(word):
            return name
        known = f" There are: {listed([*map(quoted, self._names)], 8)}." if self._names else ""
        raise UnreadableError(f"{lack} {quoted(word)}.{known}")


def _loosely(name: str) -> str:
    # A sign at either end stays: it may be all that tells two names apart.
    return re.sub(r"(?<=\w)[- '](?=\w)", "", name).casefold()


def check_length(text: str) -> None:
    if len(text) > LONGEST_STATEMENT:
        raise UnreadableError(f"A statement may have at most {LONGEST_STATEMENT:,} characters.")


def check_count(statements: int) -> None:
    if statements > MOST_STATEMENTS:
        raise InputError.at("", f"A file may have at most {MOST_STATEMENTS:,} statements.")


def numbers_in(text: str, line: int, count: int, log: Log) -> list[float]:
    """The numbers in ``text``. ``count``, the usual number of them, tells decimal commas apart."""
    values = log.numbers(line, text, count)
    if values is None:
        log.stop_if_refused()
    return values or []


def one_number(text: str, line: int, log: Log) -> float:
    values = numbers_in(text, line, 1, log)
    if len(values) != 1:
        raise UnreadableError(f"One number is needed here, not {quoted(text)}.")
    return values[0]
