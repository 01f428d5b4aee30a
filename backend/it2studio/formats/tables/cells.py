"""What one cell means: a number as people write it, a missing value, or text."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Literal

# Workbooks hold true numbers; everything in a text file starts as text.
Cell = str | float
Row = Sequence[Cell]
Decimal = Literal[".", ","]

_MISSING = frozenset(
    {"", "?", "-", "--", "–", "—", ".", "na", "n/a", "n.a.", "<na>", "null", "none"}
)
# A formula's error as spreadsheets write it in any language: #DIV/0!, #¡VALOR!, #NV, Err:502.
_FORMULA_ERROR = re.compile(r"#[¡¿]?[^\W\d][\w/.]* ?[!?]|#(nv|n/[a-z]|н/д)|err:\d{3}")


def _notation(decimal: str, groups: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{groups}]\d{{3}})+|\d+)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?", re.A)


_NOTATIONS = {".": _notation(".", ", '’"), ",": _notation(",", ". '’")}


def parse_number(cell: Cell, decimal: Decimal) -> float | None:
    """The cell's value with that decimal mark, or ``None`` where it is no number."""
    if not isinstance(cell, str):
        return cell
    text = cell.strip()
    if not text.isascii():
        # Wide digits and unusual spaces are folded, but 10² must not become 102.
        text = "".join(map(_plain_character, text))
    if text[:1] == "(" and text[-1:] == ")":
        text = "-" + text[1:-1]
    elif text[-1:] == "-":
        text = "-" + text[:-1]
    if not _NOTATIONS[decimal].fullmatch(text):
        return None
    return float(re.sub(rf"[^-+\deE{decimal}]", "", text).replace(",", "."))


def is_number(cell: Cell) -> bool:
    return parse_number(cell, ".") is not None or parse_number(cell, ",") is not None


def is_missing(cell: Cell) -> bool:
    """Whether the cell is empty, marked as having no value, or a formula's error."""
    if not isinstance(cell, str):
        return False
    text = cell.strip().lower()
    return text in _MISSING or _FORMULA_ERROR.fullmatch(text) is not None


def marks_no_value(cell: Cell) -> bool:
    """``is_missing``, or NaN, as programs write a missing value."""
    return is_missing(cell) or text_of(cell).lower() == "nan"


def is_word(cell: Cell) -> bool:
    """Whether the cell is text that does not stand in for a number, as NaN does."""
    return not (
        is_missing(cell)
        or is_number(cell)
        or re.fullmatch(r"[-+]?(nan|inf|infinity)", text_of(cell).lower())
    )


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def text_of(cell: Cell) -> str:
    return cell.strip() if isinstance(cell, str) else repr(cell).removesuffix(".0")


def name_key(name: str) -> str:
    """A name with case, spacing and the way its accents are stored taken out."""
    return re.sub(r"[\s_]+", "", unicodedata.normalize("NFKC", name).casefold())


def _plain_character(character: str) -> str:
    if character in "−–":
        return "-"
    if character.isspace() or "！" <= character <= "～":
        return unicodedata.normalize("NFKC", character)
    return str(unicodedata.decimal(character, character))
