"""Text to rows of cells, finding the separator on the way."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from it2studio.errors import InputError
from it2studio.formats import limits
from it2studio.formats.tables.cells import Row, is_number, is_word, text_of
from it2studio.formats.tables.table import Separator

# In order of preference: where two explain a file equally well, the earlier is taken.
_CHARACTERS: dict[Separator, str] = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_CANDIDATES: tuple[Separator, ...] = (*_CHARACTERS, "space", "none")
_DECLARATION = re.compile(r'\A"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_WORDS = re.compile(r'"([^"]*)"|([^ \t]+)')
_LINE = re.compile(r".*\n|.+")
_SAMPLE_ROWS = 120
_SAMPLE_CHARACTERS = 60_000


def split_text(text: str, separator: Separator | None) -> tuple[dict[int, Row], Separator]:
    """The rows that are not empty, by the line on which each starts, and the separator."""
    limits.check_table_shape(text.count("\n") - 1, 1)
    if declared := _DECLARATION.match(text):
        text = text[declared.end() :]
        names = {character: name for name, character in _CHARACTERS.items()}
        separator = separator or names.get(declared[1])
    separator = separator or _likeliest_separator(text[:_SAMPLE_CHARACTERS])
    rows: dict[int, Row] = {}
    widest = 0
    for line, row in _rows(text, separator, strict=True):
        rows[line] = tuple(row)  # A third smaller than the list.
        widest = max(widest, len(row))
        if len(row) > limits.TABLE_COLUMNS or not len(rows) % 4096:
            limits.check_table_shape(len(rows), widest)
    return rows, separator


def _rows(text: str, separator: Separator, strict: bool) -> Iterator[tuple[int, Row]]:
    if separator in _CHARACTERS:
        yield from _separated_rows(text, _CHARACTERS[separator], strict)
        return
    for line, content in enumerate(text.split("\n"), start=1):
        if not content.strip():
            continue
        if separator == "none":
            yield line, [re.sub(r'^"([^"]*)"$', r"\1", content.strip())]
        elif '"' in content or not content.isascii():
            yield line, [inside or bare for inside, bare in _WORDS.findall(content)]
        else:
            yield line, list(content.split())


def _separated_rows(text: str, character: str, strict: bool) -> Iterator[tuple[int, Row]]:
    lines = (found[0] for found in _LINE.finditer(text))  # StringIO would copy it four times over.
    reader = csv.reader(lines, delimiter=character, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if strict and reader.line_num > line:
                _check_quotes(row, character, line)
            if "".join(row).strip():
                yield line, row
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            message = "A cell here is too long; a quotation mark may have been left open."
            raise InputError.at(f"line {line}", message) from None


def _check_quotes(row: list[str], character: str, line: int) -> None:
    """A cell may span lines, but one that has swallowed rows of numbers is a stray quote."""
    for cell in row:
        for swallowed in cell.split("\n")[1:]:
            parts = swallowed.split(character)
            if len(parts) >= max(len(row), 2) and any(map(is_number, parts)):
                message = "A quotation mark opens here and is not closed on this row."
                raise InputError.at(f"line {line}", message)


def _likeliest_separator(sample: str) -> Separator:
    return max(_CANDIDATES, key=lambda candidate: _fitness(sample, candidate))


def _fitness(sample: str, separator: Separator) -> float:
    """The right separator gives rows of one width, and leaves no numbers stuck together."""
    rows = [row for _, row in islice(_rows(sample, separator, strict=False), _SAMPLE_ROWS)]
    numeric = [row for row in rows if any(map(is_number, row[:50]))]
    widths = Counter(map(len, numeric or rows))
    width = max(widths, key=lambda count: (widths[count], count), default=0)
    if width == 0 or (width == 1 and separator != "none"):
        return -1
    regular = sum(len(row) == width for row in rows) / len(rows)
    if not numeric:
        return (separator in _CHARACTERS) * regular / 100
    cells = [cell for row in rows for cell in row[:50]]
    digits = [sum(map(str.isdigit, text_of(cell))) for cell in cells]
    freed = sum(count for count, cell in zip(digits, cells, strict=True) if not is_word(cell))
    # Spaces also stand inside dates and names, where cutting would free digits by accident.
    trust = 0.8 if separator == "space" and any(c in sample for c in ",;\t|") else 1
    return trust * (freed / max(sum(digits), 1) + regular)
