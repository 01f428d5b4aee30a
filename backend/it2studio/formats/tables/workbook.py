"""A spreadsheet file to rows of cells."""

import io
import sys
import zipfile
from pathlib import Path

import orjson

from it2studio.errors import InputError
from it2studio.formats import limits
from it2studio.formats.bounded_process import run_bounded
from it2studio.formats.tables.cells import Row, is_blank
from it2studio.formats.text import listed, quoted

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = "This is not a workbook that can be read; it may be damaged or cut short."
_STRAY_CELL = (
    "One stray value far from the table is enough: Ctrl+End leads to it. "
    "Delete it, or copy the table to a new workbook."
)
_TOO_MANY_CELLS = f"more than {limits.TABLE_CELLS:,} cells. {_STRAY_CELL}"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def split_workbook(data: bytes, sheet: str | None) -> tuple[dict[int, Row], str, list[str]]:
    """The rows that are not empty by their number, the sheet they are from, and all sheets."""
    if data.startswith(_ZIP):
        _check_unpacked_size(data)
    reply = orjson.loads(_run_reader(data, sheet))
    match reply.get("fault"):
        case "password":
            raise InputError.at("", "The workbook has a password. Save a copy without one.")
        case "sheet":
            sheets = listed([quoted(name) for name in reply["sheets"]], 20)
            raise InputError.at("sheet", f"There is no such sheet. The workbook has {sheets}.")
        case "damaged":
            raise InputError.at("", _DAMAGED)
        case "vast":
            raise InputError.at("", f"A sheet spans {_TOO_MANY_CELLS}")
    _check_shape(reply["sheet"], *reply["shape"])
    numbered = enumerate(reply["rows"], start=reply["first_row"])
    rows = {number: row for number, row in numbered if not all(map(is_blank, row))}
    return rows, reply["sheet"], reply["sheets"]


def _check_shape(sheet: str, rows: int, columns: int) -> None:
    try:
        limits.check_table_shape(rows, columns)
    except InputError as error:
        size = f"It spans {rows:,} rows and {columns:,} columns."
        raise InputError.at(f"sheet {quoted(sheet)}", f"{error} {size} {_STRAY_CELL}") from None


def _check_unpacked_size(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError.at("", _DAMAGED) from None
    limits.check_size(size, limits.UNPACKED_BYTES, "A workbook, once unpacked,")


def _run_reader(data: bytes, sheet: str | None) -> bytes:
    """Calamine lays a sheet out in full, and aborts its process if that does not fit in memory.

    One value in a sheet's far corner is enough, so it gets a process of its own.
    """
    script = Path(__file__).with_name("workbook_process.py")
    request = orjson.dumps({"sheet": sheet, "most_cells": limits.TABLE_CELLS})
    command = [sys.executable, "-P", str(script), str(limits.READER_BYTES)]
    reply = run_bounded(command, request + b"\n" + data, limits.READER_SECONDS, limits.READER_BYTES)
    if reply is None:
        raise InputError.at("", f"The workbook is damaged, or a sheet spans {_TOO_MANY_CELLS}")
    return reply
