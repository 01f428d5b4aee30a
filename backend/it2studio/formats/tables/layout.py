"""Where the table is among a file's rows: titles, column names, units, data and footnotes."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from it2studio.errors import InputError
from it2studio.formats.tables.cells import Row, is_blank, is_number, is_word, name_key, text_of
from it2studio.formats.tables.table import TableOptions
from it2studio.formats.text import counted, listed, quoted

_SAMPLE_ROWS = 200
_UNIT = re.compile(
    r"[(\[].*[)\]]|.*[°%/²³^].*|-|units?|[kMmcµμn]?(m|g|s|V|A|W|N|Nm|Pa|Hz|J|l|L)"
    r"|K|h|min|sec|deg|rad|rpm|bar|psi|ppm|mph|dB|days?|years?|pcs|USD|EUR"
)


@dataclass(frozen=True)
class Layout:
    """``names`` has one entry a column, empty where the file gives none."""

    names: list[str]
    header_line: int | None
    lines: list[int]
    notes: list[str]


def find_layout(rows: Mapping[int, Row], options: TableOptions, expected: Sequence[str]) -> Layout:
    lines = [line for line in rows if line > (options.skip_rows or 0)]
    if not lines:
        raise InputError.at("", "The table has no rows.")
    sample = {line: rows[line] for line in lines[:_SAMPLE_ROWS]}
    width, numeric = _body_shape(list(sample.values()))
    categories = _categories(sample.values(), width, numeric)
    first_data = next((line for line, row in sample.items() if _is_data(row, width, numeric)), None)
    above = {line: row for line, row in sample.items() if first_data is None or line < first_data}

    header = None
    if options.header and options.skip_rows is not None:
        header = lines[0]
    elif options.header is not False:
        if options.separator == "space":
            above = {line: _without_comment_mark(row) for line, row in above.items()}
            above = {line: row for line, row in above.items() if len(row) in (width - 1, width)}
        header = _header_line(above, width, expected, is_all_text=first_data is None)
        header = header or (lines[0] if options.header else None)

    body = [line for line in lines if line > (header or 0)]
    skipped = [line for line in lines if line < (header or 0)]
    if header or options.skip_rows is None:
        # Units and titles have no numbers. Any row that has one is data, however untidy.
        leading = _leading_labels(rows, body, first_data, width, header is not None)
        for count, line in enumerate(body[:leading] if header else ()):
            if _has_categories(rows[line], width, numeric, categories):
                leading = count
                break
        skipped, body = skipped + body[:leading], body[leading:]
    remarks = {line for line in body if len(rows[line]) != width and _is_comment(rows[line])}
    while len(body) > 1 and width > 1 and _is_footnote(last := rows[body[-1]], numeric):
        if _has_categories(last, width, numeric, categories):
            break
        remarks.add(body.pop())
    body = [line for line in body if line not in remarks]
    if not body:
        raise InputError.at(f"line {header or lines[0]}", "No rows of data follow this line.")

    names = _names(rows, header, body, width) if header else [""] * width
    return Layout(names, header, body, _notes(rows, sorted([*skipped, *remarks])))


def _body_shape(rows: Sequence[Row]) -> tuple[int, set[int]]:
    """The usual width of the rows that hold numbers, and which of their columns do."""
    body = [row for row in rows if any(map(is_number, row))] or rows
    widths = Counter(map(len, body))
    width = max(widths, key=lambda count: (widths[count], count))
    columns = zip(*(row for row in body if len(row) == width), strict=True)
    return width, {
        index
        for index, cells in enumerate(columns)
        if sum(map(is_number, cells)) >= max(1, sum(map(is_word, cells)))
    }


def _is_data(row: Row, width: int, numeric: set[int]) -> bool:
    cells = [cell for index, cell in enumerate(row) if index in numeric]
    return (
        len(row) >= width
        and 2 * sum(map(is_number, cells)) >= max(len(cells), 1)
        and not any(map(is_word, cells))
    )


def _categories(rows: Iterable[Row], width: int, numeric: set[int]) -> set[tuple[int, str]]:
    """The words that stand in a column of text beside numbers, each with its column."""
    data = (row for row in rows if _is_data(row, width, numeric))
    return {word for row in data for word in _words(row) if word[0] not in numeric}


def _words(row: Row) -> set[tuple[int, str]]:
    return {(index, text_of(cell)) for index, cell in enumerate(row) if is_word(cell)}


def _has_categories(
    row: Row, width: int, numeric: set[int], categories: set[tuple[int, str]]
) -> bool:
    """Whether a row without numbers is data all the same, and no units, remark or footnote."""
    words = _words(row)
    # A remark is one cell, and units stand over the numbers.
    is_only_text = len(words) > 1 and all(index not in numeric for index, _ in words)
    return len(row) == width and (is_only_text or bool(words & categories))


def _header_line(
    above: Mapping[int, Row], width: int, expected: Sequence[str], is_all_text: bool
) -> int | None:
    """The row with the most expected names, or else the most different words, lowest first.

    In a table without numbers the data are among these rows too, so the highest comes first.
    """
    wanted = set(map(name_key, expected))
    ranks = {}
    for line, row in above.items():
        labels = [text_of(cell) for cell in _without_comment_mark(row) if not is_blank(cell)]
        words = set(filter(is_word, labels))
        matches = len(wanted & set(map(name_key, labels)))
        is_title = len(labels) == 1 and width > 1 and not matches
        if (words or matches) and not is_title:
            units = 2 * sum(bool(_UNIT.fullmatch(label)) for label in labels) > len(labels)
            full = len(row) >= width and 2 * len(words) > width
            ranks[line] = (
                matches,
                full,
                not units,
                min(len(words), width),
                -line if is_all_text else line,
            )
    return max(ranks, key=ranks.__getitem__, default=None)


def _leading_labels(
    rows: Mapping[int, Row], body: Sequence[int], first_data: int | None, width: int, named: bool
) -> int:
    for count, line in enumerate(body):
        row = rows[line]
        if first_data is None or line >= first_data:
            return count
        # A dash is how a row of units says that a column has none.
        has_words = any(is_word(cell) or text_of(cell) == "-" for cell in row)
        is_label = has_words and not any(map(is_number, row))
        if named and width == 1:
            is_label = is_label and bool(_UNIT.fullmatch(text_of(row[0])))
        if not (is_label or _is_comment(row) or (not named and is_word(row[0]))):
            return count
    return 0


def _is_comment(row: Row) -> bool:
    return text_of(row[0]).startswith(("#", "%", "//")) and is_word(row[0])


def _is_footnote(row: Row, numeric: set[int]) -> bool:
    return bool(numeric) and is_word(row[0]) and all(map(is_blank, row[1:]))


def _without_comment_mark(row: Row) -> Row:
    """NumPy and MATLAB write the names after a comment mark."""
    first = text_of(row[0])
    if first in ("#", "%") and len(row) > 1:
        return row[1:]
    return [re.sub(r"^[#%] +", "", first), *row[1:]]


def _names(rows: Mapping[int, Row], header: int, body: Sequence[int], width: int) -> list[str]:
    row = rows[header]
    if len(row) != width or len(text_of(row[0])) > 1:
        row = _without_comment_mark(row)
    names = [" ".join(text_of(cell).split()) for cell in row]
    sample = [rows[line] for line in islice(body, _SAMPLE_ROWS)]
    overhanging = sum(not all(map(is_blank, row[len(names) :])) for row in sample)
    if len(names) >= width or 2 * overhanging <= len(sample):
        return names
    labels = [text_of(row[0]) for row in sample]
    counting = labels == [str(number + 1) for number in range(len(labels))]
    if len(names) == width - 1 and len(labels) > 1 and (counting or all(map(is_word, labels))):
        return ["", *names]  # R gives its column of row labels no name.
    raise InputError.at(
        f"line {header}",
        f"There are {counted(len(names), 'column name')}, but the rows below have {width} cells. "
        "If commas serve as both separator and decimal mark, save the file with semicolons.",
    )


def _notes(rows: Mapping[int, Row], skipped: Sequence[int]) -> list[str]:
    if not skipped:
        return []
    shown = [
        f"{line} ({quoted(' '.join(map(text_of, rows[line])).strip(), 24)})" for line in skipped
    ]
    return [f"Read as titles, units or remarks, not as data: line {listed(shown, 4)}."]
