"""Backups. One is always a SQLite file, so it also moves data between SQLite and PostgreSQL.

SQLite works only on a temporary copy, because its locks and its log fail on network shares.
"""

import sqlite3
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from it2studio.settings import sqlite_url
from it2studio.storage.checksum import add_checksum, matches_checksum
from it2studio.storage.copying import copy_whole, copy_with_logs
from it2studio.storage.damage import check_pages, damaged, explained
from it2studio.storage.database import Database
from it2studio.storage.schema import VERSION_TABLE, migrate, stored_version

ROWS_PER_BATCH = 200


def back_up(database: Database, path: Path) -> None:
    """Copy one moment of the database, while it serves. The file appears verified or not at all."""
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / "backup.sqlite"
        with explained(database.name, f"it could not be copied to {draft}"):
            with closing(Database(sqlite_url(draft))) as copy:
                _rebuild(database, copy, database.name)
            with closing(sqlite3.connect(draft)) as connection:  # To open on read-only media.
                connection.execute("PRAGMA journal_mode = DELETE")
        check_pages(draft, path)
        add_checksum(draft)
        copy_whole(draft, path)


@contextmanager
def opened_backup(path: Path) -> Iterator[Database]:
    """A checked copy of a backup, migrated if it is older. The file itself stays as it is."""
    with tempfile.TemporaryDirectory() as folder:
        found, rebuilt = Path(folder) / "found.sqlite", Path(folder) / "rebuilt.sqlite"
        copy_with_logs(path, found)
        is_intact = matches_checksum(found)
        if is_intact is False:
            raise damaged(path, "its checksum is wrong")
        check_pages(found, path)
        with closing(Database(sqlite_url(rebuilt))) as backup:
            with explained(path, f"it could not be copied to {rebuilt}"):
                with closing(Database(sqlite_url(found))) as original:
                    _rebuild(original, backup, path)
                if not is_intact:
                    _check_compressed_content(backup, path)
                migrate(backup)
            yield backup


def restore(database: Database, backup: Database) -> None:
    """Replace everything with a backup's content, in one transaction."""
    with (
        explained(database.name, "nothing was restored"),
        backup.snapshot() as source,
        database.write() as target,
    ):
        names = sa.inspect(source).get_table_names()  # PostgreSQL may hold other people's too.
        tables = [table for table in _tables(target) if table.name in names]
        if target.dialect.name == "postgresql":
            listed = ", ".join(target.dialect.identifier_preparer.format_table(t) for t in tables)
            target.exec_driver_sql(f"LOCK TABLE {listed} IN EXCLUSIVE MODE")  # Readers carry on.
        _replace_rows(source, target, tables)


def _rebuild(original: Database, empty: Database, place: object) -> None:
    """Copy every row into new tables, which shows up any that is unreadable or out of place."""
    with original.snapshot() as source:
        if not (version := stored_version(source)):
            raise damaged(place, "it has none of the studio's tables")
        migrate(empty, version)
        with empty.write() as target:
            tables = _tables(target)
            for table in tables if original.is_sqlite else ():
                if not _definition(target, table) <= _definition(source, table):
                    raise damaged(place, f"its table of {table.name} is missing or altered")
            _replace_rows(source, target, tables)


def _definition(connection: sa.Connection, table: sa.Table) -> set[sa.Row[Any]]:
    """A SQLite table's columns and references."""
    queries = (
        'SELECT name, type, "notnull", pk FROM pragma_table_info(?)',
        'SELECT "from", "table", "to", on_delete FROM pragma_foreign_key_list(?)',
    )
    return {row for query in queries for row in connection.exec_driver_sql(query, (table.name,))}


def _check_compressed_content(backup: Database, place: object) -> None:
    """Designs and tables carry zlib's checksum, even in a file that has none of its own."""
    with backup.read() as connection:
        for table in (table for table in _tables(connection) if "content" in table.c):
            for content in connection.scalars(sa.select(table.c.content)):
                try:
                    zlib.decompress(content)
                except zlib.error:
                    raise damaged(place, f"one of its {table.name} cannot be read") from None


def _tables(connection: sa.Connection) -> list[sa.Table]:
    """As the database has them, each after those that it refers to."""
    found = sa.MetaData()
    found.reflect(connection)
    return [table for table in found.sorted_tables if table.name != VERSION_TABLE]


def _replace_rows(source: sa.Connection, target: sa.Connection, tables: list[sa.Table]) -> None:
    for table in reversed(tables):
        target.execute(table.delete())
    for table in tables:
        with source.execute(table.select().execution_options(yield_per=ROWS_PER_BATCH)) as rows:
            for batch in rows.mappings().partitions():
                target.execute(table.insert(), [dict(row) for row in batch])
