"""From a file's bytes to a table."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress
from pathlib import Path

import numpy as np

from it2studio import budget
from it2studio.errors import InputError
from it2studio.formats import limits
from it2studio.formats.tables.cells import Cell, Row, is_blank
from it2studio.formats.tables.columns import build_columns
from it2studio.formats.tables.delimited import split_text
from it2studio.formats.tables.layout import Layout, find_layout
from it2studio.formats.tables.summaries import Summaries, find_summaries
from it2studio.formats.tables.table import Column, Table, TableOptions
from it2studio.formats.tables.workbook import is_workbook, split_workbook
from it2studio.formats.text import counted, decode, listed, quoted


def read_table(
    data: bytes,
    filename: str = "",
    options: TableOptions | None = None,
    expected: Sequence[str] = (),
) -> Table:
    """Read a table, whose content decides its format.

    ``expected`` names columns that the caller will look for, which helps to find the header.
    """
    limits.check_size(len(data), limits.TABLE_BYTES, "A table file")
    # A workbook is packed, so it holds more cells than text of its size. The limit on cells
    # bounds the time, however large the file.
    count = min(len(data) / (1 if is_workbook(data) else 5), limits.TABLE_CELLS)
    budget.spend(count * limits.SECONDS_PER_CELL)
    rows, options, sheets, notes = _split(data, filename, options or TableOptions(), expected)
    layout = find_layout(rows, options, expected)
    limits.check_table_shape(len(layout.lines), len(layout.names))
    cells, uneven = _by_column(rows, layout)
    del rows  # In the largest table they take 150 MB.
    table = _assemble(cells, uneven, layout, options)
    summaries = find_summaries(table.columns)
    notes += [*layout.notes, *_summary_notes(summaries, layout.lines, options.keep_totals)]
    keep_totals = bool(options.keep_totals) if summaries.found else None
    if keep_totals is False:
        kept = [row not in summaries.found for row in range(len(table))]
        cells = [list(compress(column, kept)) for column in cells]
        lines = list(compress(layout.lines, kept))
        table = _assemble(cells, uneven, replace(layout, lines=lines), options)
    found_layout = {
        "skip_rows": (layout.header_line or layout.lines[0]) - 1,
        "header": layout.header_line is not None,
        "keep_totals": keep_totals,
    }
    understood = table.understood.model_copy(update=found_layout)
    return replace(table, understood=understood, sheets=sheets, notes=[*notes, *table.notes])


def open_table(
    path: str | os.PathLike[str], options: TableOptions | None = None, expected: Sequence[str] = ()
) -> Table:
    file = Path(path).expanduser()
    return read_table(limits.read_at_most(file, limits.TABLE_BYTES), file.name, options, expected)


def _split(
    data: bytes, filename: str, options: TableOptions, expected: Sequence[str]
) -> tuple[dict[int, Row], TableOptions, list[str], list[str]]:
    """The rows by their line, the options as they were applied, the sheets, and notes."""
    if is_workbook(data):
        rows, sheet, sheets = split_workbook(data, options.sheet)
        is_chosen = len(sheets) > 1 and not options.sheet
        notes = [f"Of the {len(sheets)} sheets, {quoted(sheet)} was read."] * is_chosen
        found = {"sheet": sheet, "encoding": None, "separator": None}
        return rows, options.model_copy(update=found), sheets, notes
    decoded = decode(data, options.encoding, expected)
    _refuse_markup(decoded.text, filename)
    rows, separator = split_text(decoded.text, options.separator)
    found = {"sheet": None, "encoding": decoded.encoding, "separator": separator}
    return rows, options.model_copy(update=found), [], [decoded.note] * bool(decoded.note)


def _by_column(rows: Mapping[int, Row], layout: Layout) -> tuple[list[list[Cell]], dict[int, Row]]:
    """Each column's cells, and by their line the rows that have too many or too few."""
    width = len(layout.names)
    uneven = {line: rows[line] for line in layout.lines if len(rows[line]) != width}
    body = [(*uneven[n], *[""] * width) if n in uneven else rows[n] for n in layout.lines]
    # Not with zip, which would hold the GIL for all of a large table.
    return [[row[column] for row in body] for column in range(width)], uneven


def _assemble(
    cells: Sequence[Sequence[Cell]],
    uneven: Mapping[int, Row],
    layout: Layout,
    options: TableOptions,
) -> Table:
    used = [i for i, name in enumerate(layout.names) if name or not all(map(is_blank, cells[i]))]
    names, renamed = _distinct_names(layout, used)
    columns, decimal, assumed = build_columns(names, [cells[i] for i in used], options.decimal)

    by_row = {row: uneven[line] for row, line in enumerate(layout.lines) if line in uneven}
    by_position = dict(zip(used, columns, strict=True))
    misfits = _misfits(by_row, len(cells), by_position, by_spaces=options.separator == "space")
    for column in columns:
        column.values[list(misfits)] = np.nan
    understood = options.model_copy(update={"decimal": decimal})
    return Table(columns, layout.lines, misfits, understood, (), [*renamed, *assumed])


def _summary_notes(summaries: Summaries, lines: Sequence[int], keep: bool | None) -> list[str]:
    left_out = (
        "Left out as totals or averages of other rows: line {}. "
        "If that is data, keep it (--keep-totals on the command line)."
    )
    kept = "Kept as data, though the numbers are totals or averages of other rows: line {}."
    doubted = "Kept as data, but may be a total or an average: line {}. If so, delete it."
    notes = []
    for rows, note in (
        (summaries.found, kept if keep else left_out),
        (summaries.suspected, doubted),
    ):
        shown = [
            f"{lines[row]} ({quoted(label, 24) if label else 'no label'})"
            for row, label in rows.items()
        ]
        notes += [note.format(listed(shown, 20))] * bool(shown)
    return notes


def _refuse_markup(text: str, filename: str) -> None:
    start = text.lstrip()[:20].lower()
    if start.startswith(("<!doctype", "<html", "<?xml", "<table", "{", "[system]")):
        name = quoted(filename) if filename else "This file"
        raise InputError.at("", f"{name} is not a table. Save the table as CSV or .xlsx.")


def _distinct_names(layout: Layout, used: Sequence[int]) -> tuple[list[str], list[str]]:
    """Every holder of a repeated name is numbered, so that none is taken for it by accident."""
    given = [layout.names[index] or f"Column {place + 1}" for place, index in enumerate(used)]
    counts = Counter(given)
    names: list[str] = []
    for name in given:
        number, distinct = 0, name
        while (counts[name] > 1 and distinct in counts) or distinct in names:
            number += 1
            distinct = f"{name} ({number})"
        names.append(distinct)
    repeated = [quoted(name) for name, count in counts.items() if count > 1]
    return names, [f"Columns that share a name were numbered: {listed(repeated)}."] * bool(repeated)


def _misfits(
    uneven: Mapping[int, Row], width: int, columns: Mapping[int, Column], by_spaces: bool
) -> dict[int, str]:
    """With a cell too many or too few, any of a row's values may be in the wrong column."""
    numeric = [position for position, column in columns.items() if column.is_numeric]
    needed = width if by_spaces else max(numeric, default=-1) + 1
    return {
        index: f"it has {counted(len(row), 'cell')} where the table has {width}"
        for index, row in uneven.items()
        if len(row) < needed or not all(map(is_blank, row[width:]))
    }
