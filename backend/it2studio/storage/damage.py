"""Recognising a damaged SQLite file, and making way for a sound one."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import quote

import sqlalchemy as sa

from it2studio.errors import InputError
from it2studio.storage.copying import copy_with_logs, logs_of

# The other codes speak of the surroundings: a lock, a permission or a full disk.
_DAMAGE_CODES = (
    sqlite3.SQLITE_CORRUPT,
    sqlite3.SQLITE_NOTADB,
    sqlite3.SQLITE_ERROR,
    sqlite3.SQLITE_CONSTRAINT,
    sqlite3.SQLITE_MISMATCH,
)


class DamagedError(InputError):
    """The fault is in the data itself."""


def damaged(place: object, cause: object) -> DamagedError:
    return DamagedError.at(
        str(place),
        f"the database cannot be opened: it is damaged, or is not IT2 Studio's ({cause}).",
    )


@contextmanager
def explained(place: object, failure: str) -> Iterator[None]:
    """Turn a database's errors into ``DamagedError``, or else an ``InputError`` of ``failure``."""
    try:
        yield
    except UnicodeDecodeError:  # SQLite's own message quoted the garbage.
        raise damaged(place, "its list of tables cannot be read") from None
    except (sa.exc.StatementError, sqlite3.Error) as error:
        cause = getattr(error, "orig", error)
        is_damage = isinstance(cause, sqlite3.Error) and _code(cause) in _DAMAGE_CODES
        if is_damage or isinstance(cause, TypeError | ValueError):  # A value of the wrong type.
            raise damaged(place, str(cause)[:100]) from None
        raise InputError.at(str(place), f"{failure}: {cause}") from None


def check_pages(file: Path, place: object) -> None:
    """Raise ``DamagedError``, naming ``place``, unless SQLite finds the file sound."""
    # With its separators quoted too, a path on a network share is not taken for a host's name.
    address = f"file:{quote(str(file), safe='', errors='surrogateescape')}?mode=ro"
    with (
        explained(place, "the database cannot be opened"),
        closing(sqlite3.connect(address, uri=True)) as connection,
    ):
        [verdict] = connection.execute("PRAGMA integrity_check(1)").fetchone()
    if verdict != "ok":
        raise damaged(place, verdict.splitlines()[-1])


def set_aside(file: Path, copy: Path) -> None:
    """Keep a damaged database as ``copy``, and leave an empty one with its owner and mode."""
    copy_with_logs(file, copy)  # First, since even asking who has it open can write to it.
    if _is_in_use(file):
        for made in (copy, *logs_of(copy)):
            made.unlink(missing_ok=True)
        raise InputError.at(
            str(file), "this is damaged, and in use. Stop the server and its workers, then restore."
        )
    _empty(file)


def discard_if_damaged(file: Path) -> None:
    """For a file whose content can be done without."""
    try:
        check_pages(file, file)
    except DamagedError:
        if not _is_in_use(file):
            _empty(file)
    except InputError:  # It is not there yet, or whoever opens it next will say what is wrong.
        pass


def _empty(file: Path) -> None:
    for log in (*logs_of(file), Path(f"{file}-shm")):
        log.unlink(missing_ok=True)
    file.write_bytes(b"")


def _is_in_use(file: Path) -> bool:
    with closing(sqlite3.connect(file, timeout=0)) as connection:
        try:
            connection.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE")
        except (sqlite3.Error, UnicodeDecodeError) as error:
            return _code(error) == sqlite3.SQLITE_BUSY
    return False


def _code(error: Exception) -> int:
    """SQLite's primary result code. The driver gives none for text that it cannot decode."""
    return int(getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT)) & 0xFF
