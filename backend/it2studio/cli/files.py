"""The DESIGN and TABLE arguments that commands share, and the reading of them."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from it2studio.errors import InputError

if TYPE_CHECKING:
    from it2studio.design import Design
    from it2studio.formats.tables import Table

DesignArgument = Annotated[
    str,
    typer.Argument(
        metavar="DESIGN",
        help="A .json, .fis, .t2fis, .mat, .fcl or .fll file, or a built-in example's name.",
    ),
]
TableArgument = Annotated[
    Path, typer.Argument(metavar="TABLE", help="A CSV, TSV, plain-text or Excel file.")
]
SheetOption = Annotated[
    str | None, typer.Option(help="The workbook's sheet. Default: the first with numbers.")
]
DecimalOption = Annotated[
    str | None, typer.Option(help="The table's decimal mark, . or , where it is unclear.")
]
KeepTotalsOption = Annotated[
    bool, typer.Option("--keep-totals", help="Read rows of totals or averages as data.")
]


def design_from(source: str, variable: str | None = None) -> "Design":
    """Read a DESIGN argument. Its import report goes to standard error."""
    from it2studio.formats import open_design

    with _naming(source):
        imported = open_design(source, variable)
    print_notes(imported.notes)
    return imported.design


def table_from(
    path: Path, sheet: str | None, decimal: Any, keep_totals: bool, expected: Sequence[str]
) -> "Table":
    """Read a TABLE argument. Whatever was assumed goes to standard error."""
    from it2studio.formats.tables import TableOptions, open_table

    if decimal not in (None, ".", ","):
        raise InputError.at("--decimal", "Give . or , as the decimal mark.")
    options = TableOptions(sheet=sheet, decimal=decimal, keep_totals=keep_totals)
    with _naming(path):
        table = open_table(path, options, expected)
    print_notes(table.notes)
    return table


def print_notes(notes: Iterable[object]) -> None:
    for note in notes:
        print(note, file=sys.stderr)


@contextmanager
def _naming(source: str | Path) -> Iterator[None]:
    """A command may read two files, so an error says which one it is about."""
    try:
        yield
    except InputError as error:
        if not Path(source).is_file():
            raise
        many = len(error.problems) > 1
        detail = "".join(f"\n  {problem}" for problem in error.problems) if many else error
        raise InputError.at(str(source), str(detail)) from None
