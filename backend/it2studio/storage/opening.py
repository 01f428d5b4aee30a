"""Opening a database: refuse a newer one, and back up an older one before migrating it."""

from datetime import datetime
from pathlib import Path

import sqlalchemy as sa

from it2studio.errors import InputError
from it2studio.storage.backup import back_up
from it2studio.storage.damage import explained
from it2studio.storage.database import Database
from it2studio.storage.schema import known_versions, migrate, stored_version


def open_database(url: str, backups: Path | None = None) -> Database:
    """Connect and migrate. If ``backups`` names a folder, older data is copied there first."""
    try:
        database = Database(url)
    except ImportError:
        advice = 'PostgreSQL needs the "hosting" extra: pip install ".[hosting]"'
        raise InputError.at("IT2STUDIO_DATABASE_URL", advice) from None
    except (sa.exc.ArgumentError, ValueError):
        advice = (
            "give an address such as postgresql://user:password@host/name. "
            "In the password, write @ as %40 and % as %25."
        )
        raise InputError.at("IT2STUDIO_DATABASE_URL", advice) from None
    try:
        with explained(database.name, "the database cannot be opened"):
            _bring_up_to_date(database, backups)
    except BaseException:
        database.close()
        raise
    return database


def _bring_up_to_date(database: Database, backups: Path | None) -> None:
    with database.read() as connection:
        version = stored_version(connection)
    if version == known_versions()[-1]:
        return
    if version and backups:
        back_up(database, dated_backup(backups, f"schema-{version}"))
    migrate(database)


def dated_backup(folder: Path, occasion: str) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    return folder / f"{datetime.now():%Y-%m-%d-%H%M%S-%f}-{occasion}.sqlite"
