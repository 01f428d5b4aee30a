"""The schema's version, and Alembic's migrations between versions."""

from pathlib import Path

import sqlalchemy as sa

from it2studio.errors import InputError
from it2studio.storage.database import Database, take_turn

VERSION_TABLE = "alembic_version"

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the migrations inside the package; a checkout has them at its top.
MIGRATIONS = next(
    folder / "migrations"
    for folder in (_PACKAGE, _PACKAGE.parents[1])
    if (folder / "migrations" / "env.py").exists()
)


def known_versions() -> list[str]:
    """Read from the file names, which spares most starts the import of Alembic."""
    return sorted(path.name[:4] for path in MIGRATIONS.glob("versions/[0-9]*.py"))


def stored_version(connection: sa.Connection) -> str | None:
    """None for an empty database. One from a newer release is refused."""
    if not sa.inspect(connection).has_table(VERSION_TABLE):
        return None
    version: str | None = connection.scalar(sa.text(f"SELECT version_num FROM {VERSION_TABLE}"))
    if version and version not in known_versions():
        raise InputError.at(
            "",
            f"This data was written by a newer IT2 Studio (schema {version}), and has been left "
            "untouched. Upgrade IT2 Studio to open it.",
        )
    return version


def migrate(database: Database, version: str = "head") -> None:
    """All steps in one transaction, so a failure changes nothing and racing starts are safe."""
    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    with database.write() as connection:
        take_turn(connection, "migration")
        config.attributes["connection"] = connection
        command.upgrade(config, version)
