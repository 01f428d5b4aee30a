"""An FCL file's text as statements, which end at a semicolon or where the next one begins."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from it2studio.errors import InputError

FCL_HEADING = re.compile(
    r"(?:^|\*[)/])[ \t]*+(FUNCTION_BLOCK|VAR_INPUT|FUZZIFY)\b", re.MULTILINE | re.IGNORECASE
)

_COMMENT = re.compile(
    r"(?P<block>\(\*.*?(?:\*\)|\Z)|/\*.*?(?:\*/|\Z))|(?://|(?<!\S)#|^[ \t]*+%)[^\n]*",
    re.DOTALL | re.MULTILINE,
)
_BOUNDARY = re.compile(
    r";|(?<![\w.-])(?:(?P<heading>"
    r"(?:END_)?(?:FUNCTION_BLOCK|FUZZIFY|DEFUZZIFY|RULEBLOCK)|VAR_INPUT|VAR_OUTPUT|END_VAR"
    r"|END_OPTIONS?|^(?:VAR|OPTIONS?)(?=[ \t]*+$))(?![\w.-])"
    r"|TERM\s++[^\s:;]{1,999}+\s*+:=|RULE\s*+[^\s:;]{0,99}+\s*+:"
    r"|(?:METHOD|DEFAULT|RANGE|LOCK|ENABLED|ACCUM?|ACT|AND|OR)\s*+:)",
    re.IGNORECASE | re.MULTILINE,
)


class Statement(NamedTuple):
    """One that opens or closes a block has that keyword as its ``heading``, and not in its text."""

    line: int
    heading: str
    text: str


def without_comments(text: str) -> tuple[str, dict[int, str]]:
    """The text with every line where it was, and the comments by the line that they start on."""
    comments: dict[int, str] = {}
    line, position = 1, 0

    def blank(found: re.Match[str]) -> str:
        nonlocal line, position
        line += text.count("\n", position, found.start())
        position = found.start()
        if found["block"] and not found[0].endswith(("*)", "*/")):
            raise InputError.at(f"line {line}", "This comment is never closed.")
        comments.setdefault(line, found[0])
        return " " + "\n" * found[0].count("\n")

    return re.sub(r"(?m)^[^\S\n]+", "", _COMMENT.sub(blank, text)), comments


def statements(text: str) -> Iterator[Statement]:
    """Those of a text without comments."""
    line, counted, start, heading = 1, 0, 0, ""
    for found in _BOUNDARY.finditer(f"{text};"):
        piece = text[start : found.start()]
        if heading or piece.strip():
            begins = start if heading else found.start() - len(piece.lstrip())
            line += text.count("\n", counted, begins)
            counted = begins
            yield Statement(line, heading, piece.rstrip() if heading else piece.strip())
        heading = (found["heading"] or "").upper()
        start = found.end() if heading or found[0] == ";" else found.start()
