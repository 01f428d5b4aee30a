"""CSV that is safe to open in a spreadsheet."""

import csv
import io
import math
from collections.abc import Iterable

from it2studio.formats.tables.cells import is_number


def write_csv(rows: Iterable[Iterable[object]]) -> str:
    """Numbers keep every digit; ``None`` and NaN are empty; text never becomes a formula."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return out.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, float):
        return "" if math.isnan(value) else float.__repr__(value).removesuffix(".0")
    if not isinstance(value, str):
        return value
    text = value.replace("\r\n", "\n").replace("\r", "\n")
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and not is_number(text)
    return f"'{text}" if is_formula else text
