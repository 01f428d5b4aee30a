"""Reading rules in words or in symbols: ``if e is NB then u is PB``, ``e==NB => u=PB``."""

from typing import Any

from it2studio.formats.rule_text.names import Variables, Vocabulary
from it2studio.formats.rule_text.shares import read_shares
from it2studio.formats.rule_text.terms import negated, read_term, read_weight
from it2studio.formats.rule_text.tokens import (
    AND,
    COMMENT,
    END,
    IF,
    IS,
    IS_NOT,
    NOT,
    OR,
    THEN,
    Cursor,
    TextError,
)
from it2studio.formats.text import quoted

_WEIGHT = frozenset({"with", "weight"})
_AFTER_CLAUSE = AND | OR | THEN | {")", END}
_AFTER_TERM = _AFTER_CLAUSE | COMMENT | _WEIGHT | set("([,;.")
_ONE_RULE_EACH = "Write a rule for each."
_NO_JOINER = 'Put "and", "or" or "then" before this.'
_SHOULD_END = 'The rule should end before this, or go on with "and" and another output.'


class Sentence:
    """Reads one rule at ``cursor``. Faults that need not end the reading go to ``errors``."""

    def __init__(self, cursor: Cursor, names: Vocabulary, errors: list[TextError]) -> None:
        self._cursor, self._names, self._errors = cursor, names, errors
        self._rule: dict[str, Any] = {"if": {}, "then": {}}

    def read(self) -> dict[str, Any]:
        cursor = self._cursor
        cursor.take(IF)
        if cursor.take({"always"}):
            cursor.take(THEN | {",", ":"})
        else:
            self._conditions()
        self._consequents()
        self._ending()
        return self._rule

    def _conditions(self) -> None:
        cursor, joined_by_or = self._cursor, None
        while True:
            self._clause(self._names.inputs, self._rule["if"])
            comma = cursor.take({","})
            if cursor.take(THEN):
                break
            word = cursor.take(AND | OR)
            if cursor.peek().key == END:
                raise cursor.error('The rule needs "then" and a consequent.')
            if not (word or comma):
                raise cursor.error(_NO_JOINER)
            if word and joined_by_or not in (None, word in OR):
                advice = "Split it into several rules."
                message = f'A rule joins all its conditions by "and", or all by "or". {advice}'
                raise cursor.error(message, cursor.at - 1)
            if word:
                joined_by_or = word in OR
        if joined_by_or:
            self._rule["connective"] = "or"

    def _consequents(self) -> None:
        cursor, outputs = self._cursor, self._names.outputs
        if cursor.peek().key == END:
            raise cursor.error("The rule needs a consequent.")
        if self._names.target and self._took_shares():
            return
        if len(outputs.sets) == 1 and not self._has_verb({";", *COMMENT}):
            since = cursor.at
            if outputs.take(cursor, IS) is None:
                self._term(outputs, next(iter(outputs.sets)), self._rule["then"], False)
                return
            cursor.at = since
        while True:
            self._clause(outputs, self._rule["then"])
            if cursor.peek(1).key in AND | {"with", END} or self._at_weight():
                cursor.take({","})
            # MATLAB puts nothing between the brackets of two outputs.
            is_next = cursor.peek().key == "(" and self._has_verb({")"}) and not self._at_weight()
            if not (cursor.take(AND | {","}) or is_next):
                break

    def _took_shares(self) -> bool:
        """``virginica`` or ``species is virginica``, but not ``virginica is 0.8``."""
        cursor, names = self._cursor, self._names
        since, bracket = cursor.at, cursor.take({"("})
        if names.targets.take(cursor, IS - IS_NOT):
            cursor.take(IS)
        elif names.outputs.take(cursor, IS):
            cursor.at = since
            return False
        self._rule["then"] = read_shares(cursor, names.outputs, _AFTER_TERM)
        if bracket:
            cursor.take({")"})
        elif cursor.peek(1).key == "with" or self._at_weight():
            cursor.take({","})
        return True

    def _has_verb(self, ends: set[str]) -> bool:
        ahead = 0
        while (key := self._cursor.peek(ahead).key) != END and key not in ends and key not in IS:
            ahead += 1
        return key in IS

    def _at_weight(self) -> bool:
        """Whether the token after the next is the word "weight", and no output's name."""
        word = self._cursor.peek(1).key
        return word == "weight" and word not in self._names.outputs.first_keys

    def _clause(self, variables: Variables, terms: dict[str, Any]) -> None:
        """``x is a``, with any brackets and a "not" before or after the "is"."""
        cursor = self._cursor
        is_negated = must_close = False
        while (name := variables.take(cursor, IS)) is None:
            if cursor.take(NOT):
                is_negated, must_close = not is_negated, cursor.peek().key == "("
            elif not cursor.take({"("}):
                raise self._no_variable(variables, terms)
        if name in terms:
            message = f"{quoted(name)} stands twice in this rule. {_ONE_RULE_EACH}"
            raise cursor.error(message, cursor.at - 1)
        self._term(variables, name, terms, is_negated != (cursor.take(IS) in IS_NOT))
        if must_close and cursor.peek().key != ")":
            raise cursor.error('"not" applies to one condition. Put it after each "is".')
        cursor.skip({")"})

    def _no_variable(self, variables: Variables, terms: dict[str, Any]) -> TextError:
        cursor = self._cursor
        since, last = cursor.at, next(reversed(terms), None)
        if last is not None and variables.sets[last].take(cursor, _AFTER_TERM):
            return cursor.error(f"A rule names one set of {quoted(last)}. {_ONE_RULE_EACH}", since)
        if not self._has_verb({*AND, *OR, *THEN}) and (name := variables.take(cursor)):
            return cursor.error(f'Put "is" after {quoted(name)}.', since)
        if cursor.peek().key in IS | THEN | {END}:
            return cursor.error("The name of a variable is missing.")
        return variables.unknown(cursor, IS | AND | OR | THEN)

    def _term(
        self, variables: Variables, name: str, terms: dict[str, Any], is_negated: bool
    ) -> None:
        cursor, sets = self._cursor, variables.sets[name]
        inputs = self._names.inputs if variables is self._names.outputs else None
        since = cursor.at
        try:
            term = read_term(cursor, sets, _AFTER_TERM, inputs)
        except TextError as error:
            end, cursor.at = cursor.at, since
            if sets.take(cursor) and any(each.key in IS for each in cursor.tokens[cursor.at : end]):
                raise cursor.error(_SHOULD_END if inputs else _NO_JOINER) from None
            cursor.at = end
            if end == since or cursor.peek().key not in _AFTER_CLAUSE:
                raise
            self._errors.append(error)
            return
        if is_negated:
            if not (isinstance(term, str) or (isinstance(term, dict) and "not" in term)):
                raise cursor.error('Only a set can follow "not".', since)
            term = negated(term)
        if term is not None:
            terms[name] = term

    def _ending(self) -> None:
        """The weight, then ``(or)`` where there were too few conditions to show it."""
        cursor = self._cursor
        if cursor.peek().key in {"(", "[", *_WEIGHT} and cursor.peek(1).key not in OR:
            cursor.skip({"(", "[", ":", "=", *_WEIGHT})
            if (weight := read_weight(cursor)) != 1:
                self._rule["weight"] = weight
            cursor.take({")", "]"})
        if len(self._rule["if"]) < 2 and [cursor.peek(n).key for n in range(3)] == ["(", "or", ")"]:
            self._rule["connective"] = "or"
            cursor.at += 3
        is_closed = cursor.take({".", ";", ","})
        if cursor.peek().key in COMMENT:
            cursor.at = len(cursor.tokens)
        if cursor.peek().key != END and not is_closed:
            raise cursor.error(_SHOULD_END)
