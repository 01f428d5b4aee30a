"""The one table reader (CSV, TSV, whitespace-separated, Excel) and the one CSV writer."""

from it2studio.formats.tables.reading import open_table, read_table
from it2studio.formats.tables.table import Column, LeftOut, Selection, Table, TableOptions
from it2studio.formats.tables.writing import write_csv

__all__ = [
    "Column",
    "LeftOut",
    "Selection",
    "Table",
    "TableOptions",
    "open_table",
    "read_table",
    "write_csv",
]
