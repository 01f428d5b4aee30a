"""Backups. One is always a SQLite file, so it also moves data between SQLite and PostgreSQL."""

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import sqlalchemy as sa

from it2studio.errors import InputError
from it2studio.storage.database import Database
from it2studio.storage.schema import VERSION_TABLE, migrate, stored_version

ROWS_PER_BATCH = 200


def back_up(database: Database, path: Path) -> None:
    """Copy one moment of the database, while it serves. The file appears whole or not at all."""
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / "backup.sqlite"
        with closing(Database(f"sqlite:///{draft}")) as copy, database.snapshot() as source:
            migrate(copy, stored_version(source) or "head")
            with copy.write() as target:
                _replace_rows(source, target)
        with closing(sqlite3.connect(draft)) as connection:  # So that it opens on read-only media.
            connection.execute("PRAGMA journal_mode = DELETE")
        draft.chmod(0o600)
        draft.replace(path)


@contextmanager
def opened_backup(path: Path) -> Iterator[Database]:
    """A checked copy of a backup, migrated if it is older. The file itself stays as it is."""
    with tempfile.TemporaryDirectory() as folder:
        working_copy = Path(folder) / "backup.sqlite"
        _copy_sound_file(path, working_copy)
        with closing(Database(f"sqlite:///{working_copy}")) as backup:
            with backup.read() as connection:
                if stored_version(connection) is None:
                    raise InputError.at(str(path), "this is not a backup of IT2 Studio.")
            migrate(backup)
            yield backup


def restore(database: Database, backup: Database) -> None:
    """Replace everything with a backup's content, in one transaction."""
    with backup.snapshot() as source, database.write() as target:
        _replace_rows(source, target)


def _copy_sound_file(path: Path, copy: Path) -> None:
    address = f"{path.resolve(strict=True).as_uri()}?mode=ro"
    try:
        with (
            closing(sqlite3.connect(address, uri=True)) as source,
            closing(sqlite3.connect(copy)) as target,
        ):
            source.backup(target)
            verdict = target.execute("PRAGMA quick_check").fetchone()[0]
    except sqlite3.DatabaseError as error:
        verdict = str(error)
    if verdict != "ok":
        raise InputError.at(str(path), f"this is not a sound backup ({verdict}).")


def _tables(connection: sa.Connection) -> dict[str, sa.Table]:
    """As the database has them, each after those that it refers to."""
    found = sa.MetaData()
    found.reflect(connection)
    return {table.name: table for table in found.sorted_tables if table.name != VERSION_TABLE}


def _replace_rows(source: sa.Connection, target: sa.Connection) -> None:
    originals = _tables(source)
    tables = [table for name, table in _tables(target).items() if name in originals]
    if target.dialect.name == "postgresql":
        names = ", ".join(target.dialect.identifier_preparer.format_table(t) for t in tables)
        target.exec_driver_sql(f"LOCK TABLE {names} IN EXCLUSIVE MODE")  # Readers carry on.
    for table in reversed(tables):
        target.execute(table.delete())
    for table in tables:
        rows = source.execute(
            originals[table.name].select().execution_options(yield_per=ROWS_PER_BATCH)
        )
        for batch in rows.mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in batch])
