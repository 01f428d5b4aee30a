"""backup and restore with awkward paths, and with damage on either side."""

import errno
import os
import random
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from it2studio.jobs.doorbell import Doorbell
from tests.support.designs import create

NAMES = ["50%20off #1 a&b=c;d Данные 控制 é '[x]' 100%"]
if os.name != "nt":
    NAMES += ["keep?", 'file:"x"\\\n?mode=memory']


def rows_of(file):
    with closing(sqlite3.connect(file)) as connection:
        return sorted(line for line in connection.iterdump() if line.startswith("INSERT"))


def execute(file, script):
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(script)


def overwrite(file, place, content):
    with file.open("r+b") as opened:
        opened.seek(place)
        opened.write(content)


def replace_all(file, old, new):
    """Some builds of SQLite leave stale copies in a page's free space."""
    file.write_bytes(file.read_bytes().replace(old, new))


def spoil_page_of(file, name):
    with closing(sqlite3.connect(file)) as connection:
        query = "SELECT rootpage FROM sqlite_master WHERE tbl_name = 'revisions' AND type = ?"
        [page] = connection.execute(query, [name]).fetchone()
    overwrite(file, (page - 1) * 4096, b"\xa5" * 4096)


DAMAGE = {
    "garbage": lambda file: file.write_bytes(b"garbage " * 999),
    "cut short": lambda file: os.truncate(file, 9000),
    "empty": lambda file: os.truncate(file, 0),
    "header": lambda file: overwrite(file, 0, bytes(100)),
    "schema": lambda file: replace_all(file, b"CREATE TABLE", b"\xff" * 12),
    "type": lambda file: replace_all(file, b"VARCHAR(64)", b"VARCHQR(64)"),
    "table": lambda file: spoil_page_of(file, "table"),
    "index": lambda file: spoil_page_of(file, "index"),
    "text": lambda file: replace_all(file, b"Kept", b"\xffept"),
    "lost table": lambda file: execute(file, "DROP TABLE revisions"),
    "lost rows": lambda file: execute(file, "DELETE FROM designs"),
}


@pytest.fixture
def operate(run_cli, settings):
    return lambda *arguments: run_cli(*arguments, "--data-dir", settings.data_dir)


@pytest.fixture
def present(client, database):
    """The file of a stopped server's database, with one design."""
    create(client, "Kept")
    database.close()
    return Path(database.name)


@pytest.fixture
def backup(operate, present, tmp_path):
    assert operate("backup", tmp_path / "copy.sqlite").status == 0
    return tmp_path / "copy.sqlite"


@pytest.mark.parametrize("name", NAMES)
def test_any_name_serves_for_the_data_and_the_backup(run_cli, backup, tmp_path, name):
    folder = tmp_path / "odd" / name
    assert run_cli("restore", backup, "--data-dir", folder).status == 0
    assert run_cli("backup", folder / name, "--data-dir", folder).status == 0
    assert run_cli("restore", folder / name, "--data-dir", folder).status == 0
    assert rows_of(folder / name) == rows_of(folder / "studio.sqlite") == rows_of(backup)
    assert list(folder.parent.iterdir()) == [folder]


def test_a_database_that_an_older_release_misplaced_is_found(run_cli, present, tmp_path):
    used, unused = tmp_path / "d%61ta", tmp_path / "da%74a"  # Both led to "data".
    used.mkdir()
    (used / "queue.sqlite").touch()
    assert run_cli("backup", tmp_path / "found", "--data-dir", used).status == 0
    assert rows_of(tmp_path / "found") == rows_of(present)
    assert "no database here" in run_cli("backup", tmp_path / "x", "--data-dir", unused).stderr


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_database_is_not_backed_up_but_set_aside(
    operate, present, backup, settings, kind
):
    DAMAGE[kind](present)
    damaged = present.read_bytes()
    refusal = operate("backup", backup.with_name("second"))
    assert (refusal.status, "it2studio restore" in refusal.stderr) == (1, True)
    assert not backup.with_name("second").exists()

    outcome = operate("restore", backup)
    assert rows_of(present) == rows_of(backup)
    [kept] = settings.backups_dir.iterdir()
    assert (kept.read_bytes(), str(kept) in outcome.stdout) == (damaged, True)


def test_a_damaged_database_is_not_taken_from_under_a_server(operate, present, backup, settings):
    with closing(sqlite3.connect(present)) as server:
        server.executescript("DROP TABLE revisions")
        assert "Stop the server" in operate("restore", backup).stderr
    assert not any(settings.backups_dir.iterdir())
    assert operate("restore", backup).status == 0


@pytest.mark.parametrize("has_checksum", [True, False])
def test_a_damaged_backup_is_refused(operate, present, backup, has_checksum):
    if not has_checksum:
        execute(backup, "PRAGMA application_id = 0")
    with closing(sqlite3.connect(backup)) as connection:
        [content] = connection.execute("SELECT content FROM revisions").fetchone()
    within_design = backup.read_bytes().index(content) + 20
    before, bad = present.read_bytes(), backup.with_name("bad")
    for damage in [*DAMAGE.values(), lambda file: overwrite(file, within_design, b"??")]:
        damage(shutil.copy(backup, bad))
        outcome = operate("restore", bad)
        assert (outcome.status, outcome.stderr.startswith(f"Error: {bad}: ")) == (1, True)
    assert present.read_bytes() == before


def test_any_flipped_bit_after_a_backups_header_is_noticed(operate, backup):
    whole = backup.read_bytes()
    for place in random.Random(0).sample(range(100, len(whole)), 10):
        backup.write_bytes(whole[:place] + bytes([whole[place] ^ 4]) + whole[place + 1 :])
        assert "checksum" in operate("restore", backup).stderr


def test_a_backup_that_was_used_as_a_database_restores_with_its_log(operate, present, backup):
    with closing(sqlite3.connect(backup)) as killed:
        killed.executescript("PRAGMA journal_mode = WAL; UPDATE designs SET trashed = 1")
        assert operate("restore", backup).status == 0
    assert rows_of(present) == rows_of(backup)


@pytest.mark.parametrize("is_silent", [True, False])
def test_a_disk_that_fails_leaves_no_backup(operate, present, tmp_path, monkeypatch, is_silent):
    def write_some(source, target):
        target.write(source.read(5000))
        if not is_silent:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(shutil, "copyfileobj", write_some)
    (tmp_path / "stick").mkdir()
    outcome = operate("backup", tmp_path / "stick" / "copy")
    assert (outcome.status, outcome.stdout, list((tmp_path / "stick").iterdir())) == (1, "", [])


def test_a_damaged_queue_is_made_anew(settings):
    (settings.data_dir / "queue.sqlite").write_bytes(b"garbage " * 999)
    doorbell = Doorbell(settings)
    doorbell.ring()
    assert doorbell.task.huey.pending_count() == 1


def test_a_password_with_an_at_sign_is_explained_and_not_shown(operate, monkeypatch):
    monkeypatch.setenv("IT2STUDIO_DATABASE_URL", "postgresql://studio:top@secret@127.0.0.1/studio")
    message = operate("unpublish", "any").stderr
    assert ("%40" in message, "secret" in message) == (True, False)


def test_a_backup_cannot_take_the_place_of_the_studios_folder(run_cli, settings, database):
    outcome = run_cli("backup", settings.backups_dir, "--data-dir", settings.data_dir)
    assert outcome.status == 1 and "needs this name for a folder" in outcome.stderr
    assert not settings.backups_dir.exists()
