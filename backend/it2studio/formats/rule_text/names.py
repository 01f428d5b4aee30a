"""Finding a design's names in text, and writing them so that they are found again."""

import json
from collections.abc import Container, Iterable, Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import cached_property
from itertools import takewhile

from it2studio import budget
from it2studio.design import Design, Input, Output
from it2studio.formats.rule_text.tokens import (
    DOUBLE_QUOTES,
    END,
    KEYWORDS,
    Cursor,
    TextError,
    Token,
    tokens_of,
)
from it2studio.formats.text import listed, quoted

Key = tuple[str, ...]

_LEAST_LIKENESS = 0.3
_SECONDS_PER_LETTER_COMPARED = 1e-5


def key_of(text: str) -> Key:
    return tuple(token.key for token in tokens_of(text))


def in_quotes(name: str) -> str:
    """As in JSON, and with escapes for whatever would not survive a text box."""
    letters = (
        json.dumps(letter, ensure_ascii=letter in DOUBLE_QUOTES or not letter.isprintable())[1:-1]
        for letter in name
    )
    return f'"{"".join(letters)}"'


def _is_plain(token: Token) -> bool:
    return token.kind == "word" and token.key not in KEYWORDS


class Names:
    """The inputs' names, the outputs', or those of one variable's sets.

    ``lack`` begins the sentence about a name that is not among them.
    """

    def __init__(self, names: Iterable[str], lack: str) -> None:
        self.tokens = {name: tokens_of(name) for name in names}
        self.by_key: dict[Key, list[str]] = {}
        for name, tokens in self.tokens.items():
            self.by_key.setdefault(tuple(token.key for token in tokens), []).append(name)
        self.first_keys = {key[0] for key in self.by_key if key}
        self._longest = max(map(len, self.by_key), default=0)
        self._lack = lack

    def take(self, cursor: Cursor, followers: Container[str] | None = None) -> str | None:
        """Step over the longest name that stands next, and has one of ``followers`` after it."""
        first = cursor.peek()
        if first.kind == "quoted":
            if followers is not None and cursor.peek(1).key not in followers:
                return None
            name = self._quoted(cursor.text[first.start + 1 : first.end - 1])
            cursor.at += name is not None
            return name
        if first.key not in self.first_keys:
            return None
        ahead = cursor.tokens[cursor.at : cursor.at + self._longest]
        keys = tuple(token.key for token in takewhile(lambda each: each.kind != "quoted", ahead))
        for length in range(len(keys), 0, -1):
            if followers is None or cursor.peek(length).key in followers:
                typed = cursor.text[first.start : ahead[length - 1].end]
                if name := self._named(typed, keys[:length]):
                    cursor.at += length
                    return name
        return None

    def whole(self, cell: Cursor) -> str | None:
        """The name that is all of ``cell``."""
        return self.take(Cursor(cell.text, cell.tokens, cell.start, cell.end), {END})

    def _named(self, typed: str, key: Key) -> str | None:
        alike = self.by_key.get(key, ())
        return typed if typed in self.tokens else alike[0] if len(alike) == 1 else None

    def _quoted(self, content: str) -> str | None:
        with suppress(ValueError):
            if (unescaped := str(json.loads(f'"{content}"'))) in self.tokens:
                return unescaped
        return self._named(content, key_of(content))

    def unknown(self, cursor: Cursor, followers: Container[str]) -> TextError:
        """Step up to one of ``followers``, and say that what stood there is no name."""
        since, first = cursor.at, cursor.peek()
        cursor.at += 1
        while cursor.peek().key != END and cursor.peek().key not in followers:
            cursor.at += 1
        error = cursor.error("", since)
        typed = cursor.text[error.start : error.end]
        if first.kind == "quoted" and first.end == error.end:
            typed = typed[1:-1]
        if nearest := self._nearest(typed):
            advice, error.replacement = f"The nearest is {quoted(nearest)}.", self.written(nearest)
        elif self.tokens:
            advice = f"Use one of: {listed([quoted(name) for name in self.tokens], 8)}."
        else:
            advice = "It has no sets yet."
        error.message = f"{self._lack} {quoted(typed)}. {advice}"
        return error

    def _nearest(self, typed: str) -> str | None:
        budget.spend(sum(map(len, self.tokens)) * _SECONDS_PER_LETTER_COMPARED)
        by_letters = {" ".join(key): names[0] for key, names in self.by_key.items()}
        words = key_of(typed[:200])
        initials = "".join(word[0] for word in words)
        if len(words) > 1 and initials in by_letters:
            return by_letters[initials]
        close = get_close_matches(" ".join(words), by_letters, 1, _LEAST_LIKENESS)
        return by_letters[close[0]] if close else by_letters.get(initials)

    def written(self, name: str) -> str:
        """Bare where that can be read in only one way, and otherwise in quotes."""
        return name if name in self._safe else in_quotes(name)

    @cached_property
    def _safe(self) -> set[str]:
        plain, stems = {}, set()
        for name, tokens in self.tokens.items():
            words = list(takewhile(_is_plain, tokens))
            stem = tuple(word.key for word in words)
            if name.isprintable() and " ".join(name[w.start : w.end] for w in words) == name:
                plain[name] = stem
            else:
                stems.add(stem)
        # "hot" could run on into "hot and humid", and "not bad" would hide the negation of "bad".
        return set() if () in stems else {name for name, key in plain.items() if key not in stems}


class Variables(Names):
    """The inputs or the outputs, with the names of their ``sets``."""

    def __init__(self, variables: Sequence[Input | Output], noun: str) -> None:
        super().__init__((variable.name for variable in variables), f"There is no {noun}")
        self.sets = {
            variable.name: Names(
                (each.name for each in variable.sets), f"{quoted(variable.name)} has no set"
            )
            for variable in variables
        }


class Vocabulary:
    """All the names that rules can use."""

    def __init__(self, design: Design) -> None:
        variables: list[Input | Output] = [*design.inputs, *design.outputs]
        letters = sum(len(each.name) + 5 for variable in variables for each in variable.sets)
        budget.spend(letters * 2e-6)
        self.inputs = Variables(design.inputs, "input")
        self.outputs = Variables(design.outputs, "class" if design.classifier else "output")
        self.target = design.classifier.target if design.classifier else None
        self.targets = Names(filter(None, [self.target]), "There is no target")

    @cached_property
    def keys(self) -> set[Key]:
        """Those of every name."""
        groups = [self.inputs, self.outputs, self.targets, *self.inputs.sets.values()]
        return {key for names in (*groups, *self.outputs.sets.values()) for key in names.by_key}
