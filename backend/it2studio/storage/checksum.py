"""A backup's checksum. SQLite checks a file's structure, but not the values in it.

It stands in the two fields of SQLite's header that are the application's: a CRC-32 of all that
follows the header, and the file's change counter at that time. So a backup stays a plain database,
and one that SQLite has written to since has no checksum, rather than a wrong one.
"""

import zlib
from pathlib import Path
from typing import BinaryIO

_HEADER_BYTES = 100
_CHANGE_COUNTER, _USER_VERSION, _APPLICATION_ID = slice(24, 28), slice(60, 64), slice(68, 72)


def add_checksum(path: Path) -> None:
    with path.open("r+b") as file:
        header = bytearray(file.read(_HEADER_BYTES))
        header[_USER_VERSION], header[_APPLICATION_ID] = _crc(file), header[_CHANGE_COUNTER]
        file.seek(0)
        file.write(header)


def matches_checksum(path: Path) -> bool | None:
    """None for a file that has none."""
    with path.open("rb") as file:
        header = file.read(_HEADER_BYTES)
        if not any(header[_APPLICATION_ID]) or header[_APPLICATION_ID] != header[_CHANGE_COUNTER]:
            return None
        return header[_USER_VERSION] == _crc(file)


def _crc(file: BinaryIO) -> bytes:
    crc = 0
    while block := file.read(1 << 20):
        crc = zlib.crc32(block, crc)
    return crc.to_bytes(4)
