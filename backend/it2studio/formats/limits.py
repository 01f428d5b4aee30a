"""The largest files that the readers take. docs/file-exchange.md and tables.md state them."""

from pathlib import Path

from it2studio.errors import InputError

MEGABYTE = 1_000_000
DESIGN_BYTES = 10 * MEGABYTE
TABLE_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 250 * MEGABYTE
# For the process that reads a workbook or a MAT-file.
READER_SECONDS = 120
READER_BYTES = 2 * 1024**3
TABLE_ROWS = 1_000_000
TABLE_COLUMNS = 1_000
TABLE_CELLS = 5_000_000
# What writing a number to a table takes, for the budget of a request.
BYTES_PER_CELL = 100
SECONDS_PER_CELL = 1.2e-6


def check_size(size: int, limit: int, what: str, advice: str = "") -> None:
    if size > limit:
        cause = f"{what} may be at most {limit // MEGABYTE} MB; this is larger."
        raise InputError.at("", f"{cause} {advice}".rstrip())


def check_table_shape(rows: int, columns: int) -> None:
    for count, limit, noun in (
        (rows, TABLE_ROWS, "rows"),
        (columns, TABLE_COLUMNS, "columns"),
        (rows * columns, TABLE_CELLS, "cells"),
    ):
        if count > limit:
            raise InputError.at("", f"A table may have at most {limit:,} {noun}; this has more.")


def read_at_most(path: Path, limit: int) -> bytes:
    """One byte past the limit is enough for a reader to refuse the file."""
    with path.open("rb") as file:
        return file.read(limit + 1)
