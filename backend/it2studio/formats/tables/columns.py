"""Cells to columns of numbers, settling the decimal mark on the way."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from it2studio.formats.tables.cells import Cell, Decimal, is_missing, parse_number
from it2studio.formats.tables.table import Column
from it2studio.formats.text import quoted

_WITNESSES = 1000


def build_columns(
    names: Sequence[str], cells: Sequence[Sequence[Cell]], decimal: Decimal | None
) -> tuple[list[Column], Decimal, list[str]]:
    """The columns, the table's decimal mark, and notes on what was assumed.

    A column's own cells decide its mark. Where all of them can be read both ways, as 1,234
    can, the other columns decide; and where those are silent too, the user must.
    """
    texts = [_joined_text(column) for column in cells]
    if decimal or not any("," in text for text in texts):
        mark = decimal or "."
        return [_column(*parts, mark) for parts in zip(names, cells, texts, strict=True)], mark, []

    evidence = [_evidence(column) for column in cells]
    overall = sum((votes for votes, _ in evidence), Counter[Decimal]())
    usual: Decimal = "," if overall[","] > overall["."] else "."
    columns, notes = [], []
    for name, column, text, (votes, unclear) in zip(names, cells, texts, evidence, strict=True):
        mark, doubt = votes.most_common(1)[0][0] if votes else usual, ""
        if unclear and not votes and ("," in unclear or overall[","]):
            point, comma = (f"{parse_number(unclear, each):.15g}" for each in (".", ","))
            if len(overall) != 1:
                doubt = (
                    f"{quoted(unclear)} could be {point} or {comma}. "
                    "Choose the decimal mark (--decimal on the command line)."
                )
            elif mark not in unclear:
                notes.append(
                    f"In {quoted(name)}, {quoted(unclear)} was read as "
                    f"{point if mark == '.' else comma}, as the other columns suggest."
                )
        columns.append(_column(name, column, text, mark, doubt))
    return columns, usual, notes


def _joined_text(cells: Sequence[Cell]) -> str:
    try:
        return "\n".join(cells)  # type: ignore[arg-type]
    except TypeError:
        return "\n".join(cell for cell in cells if isinstance(cell, str))


def _evidence(cells: Sequence[Cell]) -> tuple[Counter[Decimal], str]:
    """How many cells fit only one mark, and one cell that fits both."""
    votes: Counter[Decimal] = Counter()
    unclear = ""
    marked = (cell for cell in cells if isinstance(cell, str) and ("," in cell or "." in cell))
    for cell in islice(marked, _WITNESSES):
        point, comma = parse_number(cell, "."), parse_number(cell, ",")
        if point is not None and comma is not None:
            unclear = unclear if "," in unclear else cell.strip()
        elif point is not None or comma is not None:
            votes["." if comma is None else ","] += 1
    return votes, unclear


def _column(name: str, cells: Sequence[Cell], text: str, mark: Decimal, doubt: str = "") -> Column:
    values = _values(cells, text, mark)
    values[~np.isfinite(values)] = np.nan
    holes = np.flatnonzero(np.isnan(values))
    absent = Counter(cells[row] for row in holes.tolist())
    words = sum(
        count
        for cell, count in absent.items()
        if not is_missing(cell) and str(cell).strip().lower() != "nan"
    )
    return Column(name, cells, values, len(cells) - len(holes) >= max(words, 1), doubt)


def _values(cells: Sequence[Cell], text: str, mark: Decimal) -> NDArray[np.float64]:
    # Python's own float() is much the quickest, and is right unless the text has one of these.
    if "_" in text or (mark == "," and "." in text):
        return np.array([parse_number(cell, mark) for cell in cells], dtype=np.float64)
    plain = cells
    if mark == ",":
        plain = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in cells]
    try:
        return np.fromiter(map(float, plain), np.float64, len(cells))
    except ValueError:
        pass
    values: list[float | None] = []
    parse = cache(parse_number)
    for cell, simple in zip(cells, plain, strict=True):
        try:
            values.append(float(simple))
        except ValueError:
            values.append(parse(cell, mark))
    return np.array(values, dtype=np.float64)
