"""CSV that is safe to open in a spreadsheet."""

import csv
import io
import math
import re
from collections.abc import Iterable

from it2studio.formats.tables.cells import is_number

# Where semicolons or tabs separate, a spreadsheet starts a new cell at each of them, and at a line
# break, whatever quotes stand around the text. Japanese ones take the wide signs too.
_FORMULA_START = re.compile(r'(^|[;\t\n])(?=(?:[^\S\t\n]|")*[-=+@－＝＋＠])')


def write_csv(rows: Iterable[Iterable[object]]) -> str:
    """Numbers keep every digit; ``None`` and NaN are empty; text never becomes a formula."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return out.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, float):
        return "" if math.isnan(value) else float.__repr__(value).removesuffix(".0")
    return escaped(value) if isinstance(value, str) else value


def escaped(value: str) -> str:
    """Text as ``write_csv`` writes it: with an apostrophe wherever a formula could start."""
    text = value.replace("\r\n", "\n").replace("\r", "\n")
    return text if is_number(text) and text.isprintable() else _FORMULA_START.sub(r"\1'", text)
