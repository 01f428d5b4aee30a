"""The wheel, the container files and the manual's list of settings."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import httpx
import pytest
import yaml

import run
from it2studio.settings import ENVIRONMENT_PREFIX, Settings
from tests.support.designs import create
from tests.support.server import StudioServer

ROOT = Path(__file__).parents[1]
VARIABLES = {ENVIRONMENT_PREFIX + name.upper() for name in Settings.model_fields}


def files_in(folder):
    found = (
        path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts
    )
    return {path.relative_to(folder).as_posix() for path in found}


def test_a_wheel_holds_everything_and_serves_outside_the_checkout(tmp_path, monkeypatch):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    for package in (ROOT / "backend" / "it2studio", ROOT / "frontend" / "it2studio_ui"):
        assert files_in(site / package.name) >= files_in(package)
    assert files_in(site / "it2studio_ui" / "docs") == files_in(ROOT / "docs")

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
    for module, name in (
        ("it2studio.storage.schema", "MIGRATIONS"),
        ("it2studio_ui.manual", "FOLDER"),
    ):
        where = [sys.executable, "-c", f"import {module} as m; print(m.{name})"]
        assert Path(subprocess.check_output(where, text=True).strip()).is_relative_to(site)
    for arguments in (["pi-controller", "pi.html", "--interactive"], ["pi.html", "pi.js"]):
        subprocess.run([sys.executable, "-m", "it2studio", "convert", *arguments], check=True)
    assert "class System" in (tmp_path / "pi.js").read_text()
    with (
        StudioServer(tmp_path / "data", workers=0) as server,
        httpx.Client(base_url=server.url) as http,
    ):
        page = http.get(f"/d/{create(http).id}").text
        assert http.get(re.search(r'"([^"]*main\.mjs)"', page)[1]).status_code == 200
        assert http.get("/api/v1/examples/pi-controller").status_code == 200
        picture = http.get("/help/files/images/workbench.png")
        assert picture.content == (ROOT / "docs" / "images" / "workbench.png").read_bytes()
        assert http.get("/help/files/images/none.png").status_code == 404


def test_the_compose_file_meets_its_specification_and_passes_on_every_setting():
    compose = ROOT / "docker-compose.yml"
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    subprocess.run([*check, compose], check=True)
    services = yaml.safe_load(compose.read_text())["services"]
    fixed = {"IT2STUDIO_PORT", *re.findall(r"IT2STUDIO_\w+", (ROOT / "Dockerfile").read_text())}
    for service in ("studio", "web", "worker"):
        environment = services[service]["environment"]
        assert environment.keys() - {"PGPASSWORD"} == VARIABLES - fixed
        assert "PASSWORD" not in environment["IT2STUDIO_DATABASE_URL"]
        for name in VARIABLES - fixed - ({"IT2STUDIO_WORKERS"} if service == "web" else set()):
            assert environment[name].startswith(f"${{{name}:-")


@pytest.mark.parametrize(
    ("machine", "kernel", "words"),
    [
        ("x86_64", "root:xnu-10063/RELEASE_X86_64", "on an Intel Mac"),
        ("x86_64", "root:xnu-10063/RELEASE_ARM64_T6000", "has Apple silicon"),
        ("arm64", "root:xnu-10063/RELEASE_ARM64_T6000", "^$"),
    ],
)
def test_a_mac_that_has_no_numba_is_told(monkeypatch, machine, kernel, words):
    with monkeypatch.context() as mac:
        mac.setattr(sys, "platform", "darwin")
        mac.setattr("platform.machine", lambda: machine)
        mac.setattr("platform.version", lambda: kernel)
        reason = run.obstacle()
    assert re.search(words, reason)


def test_the_manual_lists_every_setting():
    manual = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
    assert set(re.findall(r"IT2STUDIO_\w+", manual)) == VARIABLES
