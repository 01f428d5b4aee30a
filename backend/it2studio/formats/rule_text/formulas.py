"""Formulas in rule text. In backticks one is a single token, whatever words and signs it holds."""

import re

from it2studio import budget
from it2studio.design.formulas import SECONDS_PER_CHARACTER, parsed
from it2studio.formats.rule_text.names import Names
from it2studio.formats.rule_text.tokens import END, Cursor, TextError, Token
from it2studio.formula import FormulaError
from it2studio.formula.rewriting import CALLED

_ESCAPE = re.compile(r"\\u([0-9a-f]{4})")
_ESCAPED = re.compile(r"[`\x00-\x1f\x7f-\x9f\u2028\u2029]|\\(?=u[0-9a-f]{4})")
_OPERATORS = frozenset([*"+-*/^<>=", "==", "!=", "~=", "≠"])


def in_backticks(formula: str) -> str:
    return "`" + _ESCAPED.sub(lambda found: f"\\u{ord(found[0]):04x}", formula) + "`"


def read_formula(cursor: Cursor, inputs: Names) -> dict[str, str]:
    """The formula that stands next: in backticks, or else bare, as far as it goes on."""
    if (first := cursor.peek()).kind == "formula":
        cursor.at += 1
        start, end = first.start + 1, first.end - 1
    else:
        bare = bare_tokens(cursor)
        cursor.at += len(bare)
        start, end = first.start, bare[-1].end if bare else first.start
    text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), cursor.text[start:end])
    budget.spend(SECONDS_PER_CHARACTER * len(text))
    try:
        parsed(text, tuple(inputs.tokens))
    except FormulaError as error:
        place = min(start + error.position, max(end - 1, start))
        word = re.match(r"\w+|.", cursor.text[place:end], re.DOTALL)
        raise TextError(error.reason, place, place + (word.end() if word else 1)) from None
    return {"formula": text}


def bare_tokens(cursor: Cursor) -> list[Token]:
    """Those from the next on, until an operand outside all brackets has no operator after it."""
    found: list[Token] = []
    depth, is_complete = 0, False
    while (token := cursor.peek(len(found))).key != END:
        if is_complete and not depth and token.key not in _OPERATORS:
            is_call = token.key == "(" and found[-1].kind == "word" and found[-1].end == token.start
            if not (is_call or (token.key == "(" and found[-1].key in CALLED)):
                break
        depth += (token.key == "(") - (token.key == ")")
        is_complete = token.kind != "sign" or token.key == ")"
        found.append(token)
    return found
