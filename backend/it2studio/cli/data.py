"""Opening a server's data from the command line."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from it2studio.errors import InputError
from it2studio.settings import Settings
from it2studio.storage import Database, open_database


@contextmanager
def open_data(settings: Settings, must_exist: bool = False) -> Iterator[Database]:
    """Make the data folder if need be, and open the database, migrated."""
    file = settings.database_url.removeprefix("sqlite:///")
    if must_exist and file != settings.database_url and not Path(file).exists():
        raise InputError.at(file, "there is no database here. Name the server's --data-dir.")
    try:
        settings.data_dir.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=settings.data_dir).close()
    except OSError as error:
        cause = "a file is in the way" if isinstance(error, FileExistsError) else error.strerror
        raise InputError.at(
            str(settings.data_dir),
            f"cannot keep data in this folder ({cause}). Choose another with --data-dir.",
        ) from None
    with closing(open_database(settings.database_url, settings.backups_dir)) as database:
        yield database
