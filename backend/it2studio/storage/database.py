"""Connections and transactions, alike on SQLite and PostgreSQL."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import sqlalchemy as sa

BUSY_SECONDS = 30
_SQLITE_PRAGMAS = (
    "fullfsync = ON",  # Without it, macOS leaves a commit in the drive's own cache.
    "journal_mode = WAL",
    "synchronous = FULL",
    "foreign_keys = ON",
)


class Database:
    def __init__(self, url: str) -> None:
        address = sa.make_url(url)
        if address.drivername in ("postgres", "postgresql"):
            address = address.set(drivername="postgresql+psycopg")
        if "@" in (address.host or ""):
            raise ValueError("A password's @ has ended it early.")
        self.name = address.database or ""
        self.is_sqlite = address.get_backend_name() == "sqlite"
        self._turn: AbstractContextManager[Any] = nullcontext()
        if self.is_sqlite:
            self.engine = sa.create_engine(
                address,
                connect_args={"timeout": BUSY_SECONDS},
                max_overflow=-1,
                hide_parameters=True,
            )
            sa.event.listen(self.engine, "connect", _configure_sqlite)
            # SQLite makes waiting writers poll; a lock wakes this process's threads at once.
            self._turn = threading.Lock()
        else:
            self.engine = sa.create_engine(address, pool_pre_ping=True, hide_parameters=True)

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        with self.engine.connect() as connection:
            yield connection

    @contextmanager
    def snapshot(self) -> Iterator[sa.Connection]:
        """For many queries that must all see one moment."""
        with self.engine.connect() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def write(self) -> Iterator[sa.Connection]:
        """A transaction, which is on disk by the time the block ends."""
        with self._turn, self.engine.begin() as connection:
            if self.is_sqlite:
                # A transaction that began by reading could not wait for the write lock later.
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    def close(self) -> None:
        self.engine.dispose()


def take_turn(connection: sa.Connection, subject: str) -> None:
    """Wait for other transactions on this subject to end. SQLite has one writer anyway."""
    if connection.dialect.name == "postgresql":
        connection.execute(sa.select(sa.func.pg_advisory_xact_lock(sa.func.hashtext(subject))))


def _configure_sqlite(connection: Any, _: Any) -> None:
    connection.isolation_level = None  # The driver must not begin transactions by itself.
    for pragma in _SQLITE_PRAGMAS:
        connection.execute(f"PRAGMA {pragma}")
