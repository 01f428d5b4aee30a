"""What reading a text has found so far."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from it2studio import budget
from it2studio.design import limits
from it2studio.formats.rule_text.names import Vocabulary
from it2studio.formats.rule_text.tokens import Cursor, TextError

MOST_ERRORS = 100


class EnoughError(Exception):
    """There are too many faults, or rules, to read on."""


class Found:
    """The rules, each with its place in the text; the faults; and how tables were understood."""

    def __init__(self, names: Vocabulary) -> None:
        self.names = names
        self.rules: list[dict[str, Any]] = []
        self.places: list[tuple[int, int]] = []
        self.errors: list[TextError] = []
        self.notes: list[tuple[int, str]] = []

    def add(self, rule: dict[str, Any], source: Cursor) -> None:
        place = source.tokens[0].start, source.tokens[-1].end
        if not rule["then"]:
            raise TextError("The rule needs a consequent.", *place)
        if len(self.rules) == limits.MOST_RULES:
            self.errors.append(TextError(f"A design may have {limits.MOST_RULES:,} rules.", *place))
            raise EnoughError
        self.rules.append(rule)
        self.places.append(place)

    @contextmanager
    def noting_errors(self) -> Iterator[None]:
        """A fault ends the block, and not the reading."""
        budget.spend()
        try:
            yield
        except TextError as error:
            self.errors.append(error)
        if len(self.errors) >= MOST_ERRORS:
            raise EnoughError
