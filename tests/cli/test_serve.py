import socket
import subprocess
import sys

import pytest

from tests.support.server import free_port


def test_a_busy_port_is_explained(run_cli, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        outcome = run_cli("serve", "--port", port, "--data-dir", tmp_path)
    assert outcome.status == 1
    assert f"Port {port} is in use" in outcome.stderr


def test_an_unusable_data_folder_is_explained(run_cli, tmp_path):
    (tmp_path / "file").touch()
    outcome = run_cli("serve", "--port", free_port(), "--data-dir", tmp_path / "file" / "data")
    assert outcome.status == 1
    assert "--data-dir" in outcome.stderr


@pytest.mark.parametrize(("name", "value"), [("WORKERS", "many"), ("PUBLIC_URL", "example.org")])
def test_a_bad_setting_is_named(run_cli, monkeypatch, name, value):
    monkeypatch.setenv(f"IT2STUDIO_{name}", value)
    outcome = run_cli("serve")
    assert outcome.status == 1
    assert outcome.stderr.startswith(f"Error: IT2STUDIO_{name}: ")


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "it2studio", "--help"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip() for line in run.stderr.splitlines()}
    assert "serve" in run.stdout
    assert "typer" in loaded
    assert not loaded & {"numpy", "numba", "scipy", "fastapi", "sqlalchemy", "dash"}
