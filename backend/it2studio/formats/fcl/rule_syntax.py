"""The sentence that is a rule, in FCL and FLL alike."""

import re
from typing import NamedTuple

from it2studio.formats.fcl.conditions import Condition, Is, Join
from it2studio.formats.fcl.memberships import HEDGES
from it2studio.formats.fcl.source import UnreadableError
from it2studio.formats.text import quoted

DEEPEST = 32
MOST_WORDS = 5_000
_MOST_HEDGES = 8
_WORD = re.compile(r"\d+,\d+(?![^\s(),])|[(),]|[^\s(),]+")
_ENDS_PROPOSITION = frozenset(("and", "or", "then", "with", "is", "if", "(", ")", ",", ""))


class Sentence(NamedTuple):
    """A rule as written: the operators are "and", "or" and "not", and weights are still text.

    A term that stands alone, as FFLL allows, has no variable.
    """

    condition: Condition
    conclusions: list[tuple[Is, str | None]]
    needs_precedence: bool
    """An AND follows an OR, with no brackets to say which comes first."""


def parse_rule(text: str, from_left_to_right: bool) -> Sentence:
    """AND binds more tightly than OR, unless the two are taken ``from_left_to_right``."""
    words = _WORD.findall(text)
    if len(words) > MOST_WORDS:
        raise UnreadableError(f"A rule may have at most {MOST_WORDS:,} words.")
    return _Parser(words, from_left_to_right).sentence()


class _Parser:
    def __init__(self, words: list[str], from_left_to_right: bool) -> None:
        self.words, self.keys = words, [*(word.lower() for word in words), "", ""]
        self.from_left_to_right, self.needs_precedence = from_left_to_right, False
        self.at = 0

    def takes(self, *keys: str) -> bool:
        found = self.keys[self.at] in keys
        self.at += found
        return found

    def unexpected(self, wanted: str) -> UnreadableError:
        found = quoted(self.words[self.at]) if self.at < len(self.words) else "its end"
        return UnreadableError(f"This rule needs {wanted} where it has {found}.")

    def expect(self, key: str, wanted: str) -> None:
        if not self.takes(key):
            raise self.unexpected(wanted)

    def word(self, wanted: str) -> str:
        if self.keys[self.at] in _ENDS_PROPOSITION:
            raise self.unexpected(wanted)
        self.at += 1
        return self.words[self.at - 1]

    def sentence(self) -> Sentence:
        self.expect("if", "IF")
        condition = self.condition(0)
        self.expect("then", "AND, OR or THEN")
        conclusions = self.conclusions(0)
        self.expect("", "to end")
        return Sentence(condition, conclusions, self.needs_precedence)

    def condition(self, depth: int) -> Condition:
        """The parts of an OR, each a list of the parts of an AND."""
        groups = [[self.operand(depth)]]
        while (key := self.keys[self.at]) in ("and", "or"):
            self.at += 1
            if key == "or":
                groups.append([])
            elif len(groups) > 1:
                self.needs_precedence = True
                if self.from_left_to_right:
                    groups, depth = [[_any_of(groups)]], depth + 1
            groups[-1].append(self.operand(depth))
        return _any_of(groups)

    def operand(self, depth: int) -> Condition:
        _check_depth(depth)
        if self.takes("not"):
            return Join("not", (self.operand(depth + 1),))
        if not self.takes("("):
            return self.proposition()
        inner = self.condition(depth + 1)
        self.expect(")", "AND, OR or a closing bracket")
        return inner

    def proposition(self) -> Is:
        variable = self.word("a variable")
        if not self.takes("is"):
            if self.keys[self.at] not in _ENDS_PROPOSITION:
                raise self.unexpected("IS")
            return Is("", variable)
        words = [self.word("a term")]
        while words[-1].lower() in HEDGES and self.keys[self.at] not in _ENDS_PROPOSITION:
            words.append(self.word("a term"))
        if self.keys[self.at] not in _ENDS_PROPOSITION:
            raise UnreadableError(
                f"{quoted(words[-1])} is followed by {quoted(self.words[self.at])}, but is not "
                f"one of the hedges {', '.join(HEDGES)}."
            )
        if len(words) > _MOST_HEDGES + 1:
            raise UnreadableError(f"A term may have at most {_MOST_HEDGES} hedges.")
        return Is(variable, words[-1], tuple(word.lower() for word in words[:-1]))

    def conclusions(self, depth: int) -> list[tuple[Is, str | None]]:
        _check_depth(depth)
        found: list[tuple[Is, str | None]] = []
        while not found or self.takes(",", "and"):
            if self.takes("("):
                found += self.conclusions(depth + 1)
                self.expect(")", "a closing bracket")
            else:
                found.append((self.proposition(), None))
            if found[-1][1] is None and self.takes("with"):
                found[-1] = found[-1][0], self.word("a weight")
        return found


def _check_depth(depth: int) -> None:
    if depth > DEEPEST:
        raise UnreadableError(f"A rule may be nested at most {DEEPEST} deep.")


def _any_of(groups: list[list[Condition]]) -> Condition:
    return _join("or", [_join("and", group) for group in groups])


def _join(operator: str, parts: list[Condition]) -> Condition:
    return Join(operator, tuple(parts)) if parts[1:] else parts[0]
