"""Sorting the lines of pasted text, and peeling off what surrounds the rules in them."""

import re
from collections.abc import Iterator
from typing import Literal

from it2studio import budget
from it2studio.formats.rule_text.tokens import AND, IF, IS, OR, THEN, Cursor, plain, scan

Kind = Literal["sentence", "indexed", "row"]

_OPENERS = IF | {"always"}
_JOINERS = AND | OR | THEN | {"with"}
# Comments, rulers, and what MATLAB, a chat or an FCL file puts round the rules.
_SCAFFOLD = re.compile(
    r"""(?:\#(?![\t,]|\ ?\d+[.:)]?\ +if\b)|%|//|```|>>|ans\ *=(?!=)).*
      | \\(?:hline|\w+rule|begin|end)\b.* | table\ \d+[.:].*
      | \[rules\] | rules?:? | description | (?:end_)?ruleblock(?::?\ \w+)?:?
      | (?:\w+\ *=\ *)?[\[{][\ .]* | [\]}];? | \d+\ ?[x*]\ ?\d+\ \w+\ array.*
      | (?=.*(?:-{3}|={3}|_{3}))[-=_+|:\s]+""",
    re.VERBOSE | re.IGNORECASE,
)
_MATRIX = re.compile(r"^[ \t]*+(?:\w++ *+= *+)?\[([-+\d\s.,;eE]*+)\];?[ \t]*+$", re.MULTILINE)
_STRING = re.compile(
    r"""(?:\w++\ *+=\ *+)?[\[{]?\s*+(?:\d++\s++)?\{?
        (?:"([^"]*+)"|'((?:[^']|(?<=\w)'(?![\s,;.\]}]*+$))*+)')[\s,;.\]}]*+""",
    re.VERBOSE,
)
_IS_RULE = re.compile(r"\b(?:then|dann|alors)\b|=>|\) *: *\d", re.IGNORECASE)
_LABEL = re.compile(
    r"""\s*+(?:[-*•]\s++(?=\D))?(?:
        (?:rule|r)?[\ _\#]*+\(?\d++(?:[:)]|\ ?[.:-](?=\s|if\b)|(?=\s++(?:if|when)\b))
      | rule\ *+\w*+\ *+:)?""",
    re.VERBOSE | re.IGNORECASE,
)
_INDEXED = re.compile(r"([-+!\d.\s]++)(,\s*+)?[-+!\d.\s]*+(\([^)]*+\))?\s*+(:[\s\d.]*+)?;?")


def lines_of(text: str, inputs: int) -> Iterator[tuple[Kind, Cursor]]:
    """Each line that says something. A sentence that runs over several is given as one."""
    simple = _MATRIX.sub(_as_rows, plain(text))
    sentence: Cursor | None = None
    for found in re.finditer(r"[^\n]+", simple):
        budget.spend()
        if says_nothing(found[0]):
            continue
        kind, line = _sorted(text, simple, *found.span(), inputs)
        if not line.tokens:
            continue
        if sentence and _continues(sentence, line):
            sentence.tokens += line.tokens
            sentence.end = line.end
            continue
        if sentence:
            yield "sentence", sentence
        sentence = line if kind == "sentence" else None
        if not sentence:
            yield kind, line
    if sentence:
        yield "sentence", sentence


def says_nothing(line: str) -> bool:
    return not line.strip() or bool(_SCAFFOLD.fullmatch(line.strip()))


def _as_rows(matrix: re.Match[str]) -> str:
    """``m = [1 2; 3 4]`` as a line a row, with every number where it was."""
    before = " " * (matrix.start(1) - matrix.start())
    return (before + matrix[1].replace("...", "   ").replace(";", "\n")).ljust(len(matrix[0]))


def _sorted(text: str, simple: str, start: int, end: int, inputs: int) -> tuple[Kind, Cursor]:
    first, last = end - len(simple[start:end].lstrip()), end
    string = _STRING.fullmatch(simple, first, end)
    if string and _IS_RULE.search(string[string.lastindex or 0]):
        first, last = string.span(string.lastindex or 0)
    if label := _LABEL.match(simple, first, last):
        first = label.end()
    line = Cursor(text, scan(simple, first, last), first, last)
    keys = line.keys
    if keys and (keys[0] in _OPENERS or not (THEN | IS).isdisjoint(keys)):
        return "sentence", line
    indexed = _INDEXED.fullmatch(simple[first:last].strip())
    if indexed:
        numbers, comma, weight, connective = indexed.groups()
        if weight or connective or (comma and comma != "," and len(numbers.split()) == inputs):
            return "indexed", line
    # What looked like a label is a cell, in a table.
    tokens = scan(simple, start, end) if simple[start:first].strip() else line.tokens
    return "row", Cursor(text, tokens, start, end)


def _continues(sentence: Cursor, line: Cursor) -> bool:
    last, first = sentence.tokens[-1].key, line.tokens[0].key
    if first in _OPENERS or (first == "|" and line.tokens[-1].key == "|"):
        return False
    return first in _JOINERS or last in _JOINERS
