"""A kernel gives its answer whatever has happened to its cache, and says when it compiles."""

import errno
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from it2studio.engine import kernel_cache
from it2studio.engine.compiling import kernel

PROGRAM = """
from it2studio.engine.compiling import kernel
@kernel
def next_after(x):
    return x + 1
print(next_after(41))
"""


def triple(x):
    return 3 * x


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The cache's folder, which does not exist yet. The temporary folder is beside it."""
    (tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def start(folder, caplog):
    """``start()``: use a kernel as a new process would. Returns what the user is told."""

    def run(x=14):
        caplog.clear()
        kernel_cache._say_once.cache_clear()
        compiled = kernel(triple)
        assert compiled(x) == 3 * x
        assert ("is compiling" in caplog.text) == bool(compiled.stats.cache_misses)
        return caplog.text

    return run


def flip_a_bit(content, seed):
    place = random.Random(seed).randrange(len(content))
    return content[:place] + bytes([content[place] ^ 1]) + content[place + 1 :]


def test_each_signature_compiles_once(start):
    assert "half a minute" in start(14)
    assert "half a minute" in start(0.5)
    assert start(14) == start(0.5) == ""


def test_a_damaged_file_is_replaced(start, folder):
    start()
    [file] = folder.rglob("*.kernel")
    whole = file.read_bytes()
    flipped = [flip_a_bit(whole, seed) for seed in range(3)]
    for content in [b"", whole[: len(whole) // 2], b"garbage" * 99, bytes(len(whole)), *flipped]:
        file.write_bytes(content)
        assert "are damaged" in start()
        assert start() == ""


def test_another_signatures_code_is_not_run(start, folder):
    start(14), start(0.5)
    one, other = folder.rglob("*.kernel")
    one.write_bytes(other.read_bytes())
    assert "are damaged" in start(14) + start(0.5)


def test_with_a_file_in_the_folders_place_the_temporary_folder_serves(start, folder):
    folder.write_text("mine")
    assert "cannot be stored" not in start()
    assert start() == ""
    assert folder.read_text() == "mine"


@pytest.mark.parametrize("fault", [errno.ENOSPC, errno.EROFS, errno.EACCES])
def test_with_nowhere_to_write_it_still_answers(start, tmp_path, monkeypatch, fault):
    def refuse(path, content):
        path.touch()
        raise OSError(fault, os.strerror(fault))

    monkeypatch.setattr(Path, "write_bytes", refuse)
    assert "NUMBA_CACHE_DIR" in start()
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


@pytest.mark.skipif(os.name == "nt", reason="Windows names the cache's folder by itself")
def test_with_no_home_nothing_lands_in_the_working_folder(start, tmp_path, monkeypatch):
    for variable in ("NUMBA_CACHE_DIR", "HOME", "XDG_CACHE_HOME"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr("pwd.getpwuid", {}.__getitem__)
    monkeypatch.chdir(tmp_path)
    start()
    assert start() == ""
    assert [path.name for path in tmp_path.iterdir()] == ["temporary"]


@pytest.mark.skipif(os.name == "nt", reason="Windows users share no temporary folder")
def test_a_temporary_folder_that_others_can_write_is_not_read(start, folder, tmp_path):
    folder.touch()
    start()
    [fallback] = (tmp_path / "temporary").iterdir()
    fallback.chmod(0o777)
    assert "cannot be stored" in start()


def test_a_program_is_told_on_standard_error_and_only_the_first_time(folder, tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM)
    command = [sys.executable, tmp_path / "program.py"]
    first, second = (subprocess.run(command, capture_output=True, text=True) for _ in range(2))
    assert first.stdout == second.stdout == "42\n"
    assert ("half a minute" in first.stderr, second.stderr) == (True, "")
