"""Opening a server's data from the command line."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import sqlalchemy as sa

from it2studio.errors import InputError, Problem
from it2studio.settings import DATABASE_FILE, QUEUE_FILE, Settings, sqlite_url
from it2studio.storage import Database, open_database
from it2studio.storage.copying import copy_with_logs
from it2studio.storage.damage import DamagedError, check_pages, damaged

_RESTORE = Problem("", '"it2studio restore FILE" puts a backup in its place, and keeps it aside.')


@contextmanager
def open_data(
    settings: Settings, must_exist: bool = False, checked: bool = False
) -> Iterator[Database]:
    """Make the data folder if need be, and open the database, migrated.

    ``checked`` has every page of a SQLite database read first, to find any damage.
    """
    file = database_file(settings)
    if file and not file.exists():
        _fetch_misplaced_database(settings, file)
    if must_exist and file and not file.exists():
        raise InputError.at(str(file), "there is no database here. Name the server's --data-dir.")
    _make_folder(settings.data_dir)
    try:
        if checked and file and file.exists():
            if not file.stat().st_size:  # SQLite would take it for a new database.
                raise damaged(file, "the file is empty")
            check_pages(file, file)
        with closing(open_database(settings.database_url, settings.backups_dir)) as database:
            yield database
    except DamagedError as error:
        raise DamagedError([*error.problems, _RESTORE]) from None


def database_file(settings: Settings) -> Path | None:
    """None unless the database is SQLite's."""
    is_sqlite = settings.database_url.startswith("sqlite:///")
    return _file_at(settings.database_url) if is_sqlite else None


def _file_at(url: str) -> Path:
    return Path(sa.make_url(url).database or "")


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        cause = "a file is in the way" if isinstance(error, FileExistsError) else error.strerror
        raise InputError.at(
            str(folder),
            f"cannot keep data in this folder ({cause}). Choose another with --data-dir.",
        ) from None


def _fetch_misplaced_database(settings: Settings, file: Path) -> None:
    """Older releases read ? and %20 in the folder's name as in an address, and kept the database
    where that led. A folder that has their queue but no database was one of those."""
    misplaced = _file_at(f"sqlite:///{file}")
    is_default = settings.database_url == sqlite_url(settings.data_dir / DATABASE_FILE)
    if is_default and (settings.data_dir / QUEUE_FILE).exists() and misplaced.is_file():
        copy_with_logs(misplaced, file)
        print(f"Copied this folder's database from {misplaced} to {file}", file=sys.stderr)
