"""Migrations, and databases from other releases."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from it2studio import storage
from it2studio.design import parse_design
from it2studio.discovery import modules_in
from it2studio.errors import InputError
from it2studio.storage.designs import DesignStore
from it2studio.storage.history import read_history
from it2studio.storage.jobs import JobStore
from it2studio.storage.schema import known_versions, stored_version
from it2studio.storage.tables import metadata
from tests.support.designs import design_named

# Dumps of databases as earlier releases wrote them. They are never edited.
# After adding a migration, load the last dump, migrate it, and save its dump (sqlite3 FILE .dump).
DUMPS = sorted(Path(__file__).with_name("schemas").glob("*.sql"))
DESIGN_ID, EDIT_KEY = "cited-in-a-paper", "a key from long ago"


def file_from(dump, folder):
    path = folder / "studio.sqlite"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(dump.read_text(encoding="utf-8"))
    return path


@pytest.mark.on_postgresql_too
def test_the_migrations_make_the_tables_that_the_code_expects(database):
    modules_in(storage)
    with database.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


@pytest.mark.parametrize("dump", DUMPS, ids=lambda dump: dump.stem)
def test_an_earlier_database_is_backed_up_and_opens(dump, tmp_path):
    path, backups = file_from(dump, tmp_path), tmp_path / "backups"
    with closing(storage.open_database(f"sqlite:///{path}", backups)) as database:
        designs = DesignStore(database)
        assert designs.read(DESIGN_ID, 1).design == design_named("Régulateur")
        assert read_history(database, DESIGN_ID)[0].name == "Submitted"
        assert designs.save(DESIGN_ID, EDIT_KEY, parse_design(design_named("Today")), 2) == 3
        assert len(JobStore(database).search("local", None, None)) == (dump.stem != "0001")

    copies = list(backups.glob("*.sqlite"))
    assert len(copies) == (dump.stem != known_versions()[-1])
    for copy in copies:
        with closing(storage.Database(f"sqlite:///{copy}")) as backup, backup.read() as connection:
            assert stored_version(connection) == dump.stem
            assert DesignStore(backup).read(DESIGN_ID).revision == 2


def test_every_schema_has_a_stored_database():
    assert [dump.stem for dump in DUMPS] == known_versions()


def test_a_newer_database_is_refused_untouched(settings, database):
    with database.write() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    database.close()
    path = Path(database.engine.url.database)
    before = path.read_bytes()
    with pytest.raises(InputError, match="newer IT2 Studio"):
        storage.open_database(settings.database_url, settings.backups_dir)
    assert path.read_bytes() == before


def test_a_file_that_is_no_database_is_named(tmp_path):
    (tmp_path / "notes").write_text("Not a database, but long enough to be read as one. " * 20)
    with pytest.raises(InputError, match="notes: the database cannot be opened"):
        storage.open_database(f"sqlite:///{tmp_path / 'notes'}")
