"""backup, restore and unpublish, beside a server that is running."""

import pytest

from it2studio.storage.library import LOCAL_VISITOR
from tests.support.designs import create, names_in_library
from tests.support.jobs import Counting


def listings(client):
    return [client.get(f"/api/v1/{route}").json() for route in ("library", "datasets", "jobs")]


@pytest.fixture
def operate(run_cli, settings, monkeypatch):
    monkeypatch.setenv("IT2STUDIO_DATABASE_URL", settings.database_url)
    return lambda *arguments: run_cli(*arguments, "--data-dir", settings.data_dir)


@pytest.mark.on_postgresql_too
def test_a_restore_brings_back_the_backup_and_can_itself_be_undone(
    operate, client, settings, tmp_path
):
    saved = create(client, "Kept")
    saved.mark(tags=["lab"], published=True)
    client.post("/api/v1/datasets/generated", json={"name": "wave"}).raise_for_status()
    client.app.state.jobs.submit("counting", Counting(), LOCAL_VISITOR)
    before = listings(client)
    assert operate("backup", tmp_path / "copy.sqlite").status == 0
    saved.put("Changed", 1)
    create(client, "Later")

    assert operate("restore", tmp_path / "copy.sqlite").status == 0
    assert listings(client) == before
    assert saved.put("The key still works", 1).status_code == 200

    [earlier] = settings.backups_dir.iterdir()
    assert operate("restore", earlier).status == 0
    assert names_in_library(client) == ["Later", "Changed"]


def test_a_bad_backup_or_target_changes_nothing(operate, client, tmp_path):
    create(client, "Kept")
    whole = tmp_path / "whole.sqlite"
    operate("backup", whole)
    contents = {"cut": whole.read_bytes()[:9000], "text": b"hello " * 500, "empty": b""}
    for name, content in contents.items():
        (tmp_path / name).write_bytes(content)
    for name in [*contents, "absent"]:
        outcome = operate("restore", tmp_path / name)
        assert (outcome.status, name in outcome.stderr) == (1, True)
    assert "exists already" in operate("backup", whole).stderr
    assert names_in_library(client) == ["Kept"]


def test_a_mistyped_data_folder_is_not_backed_up_as_if_it_were_empty(run_cli, tmp_path):
    outcome = run_cli("backup", tmp_path / "copy.sqlite", "--data-dir", tmp_path / "typo")
    assert "there is no database here" in outcome.stderr


def test_the_operator_unpublishes_for_good(operate, hosted_client):
    saved = create(hosted_client(), "Spam")
    saved.mark(published=True)
    assert operate("unpublish", f"https://course.example/it2/d/{saved.id}?revision=1").status == 0
    assert saved.mark(published=True).status_code == 403
    assert names_in_library(saved.client, shelf="gallery") == []
    assert names_in_library(saved.client) == ["Spam"]
    assert operate("unpublish", "unknown").status == 1
