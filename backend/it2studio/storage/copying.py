"""Copying database files as plain bytes, which works on any share, stick or read-only disk."""

import filecmp
import os
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from it2studio.errors import InputError


def logs_of(file: Path) -> list[Path]:
    """Where SQLite may hold changes that are not in the file yet."""
    return [Path(f"{file}-wal"), Path(f"{file}-journal")]


def copy_with_logs(file: Path, copy: Path) -> None:
    copy_whole(file, copy)
    for log, copied_log in zip(logs_of(file), logs_of(copy), strict=True):
        if log.exists() and log.stat().st_size:
            copy_whole(log, copied_log)


def copy_whole(file: Path, copy: Path) -> None:
    """The copy appears only once it is on disk and reads back the same. Only its owner reads it."""
    with file.open("rb") as source:
        try:
            handle, draft = tempfile.mkstemp(".partial", dir=copy.parent)
            try:
                with os.fdopen(handle, "wb") as target:
                    shutil.copyfileobj(source, target)
                    target.flush()
                    _sync(handle)
                if not filecmp.cmp(file, draft, shallow=False):
                    cause = "it changed while it was copied, or its copy read back differently."
                    raise InputError.at(str(file), cause)
                Path(draft).replace(copy)
            finally:
                Path(draft).unlink(missing_ok=True)
        except OSError as error:
            raise InputError.at(str(copy), f"this cannot be written ({error.strerror}).") from None
    with suppress(OSError):  # Windows, and some shares, cannot do this for a folder.
        folder = os.open(copy.parent, os.O_RDONLY)
        try:
            _sync(folder)
        finally:
            os.close(folder)


def _sync(handle: int) -> None:
    os.fsync(handle)
    if sys.platform == "darwin":  # There, fsync leaves the data in the drive's own cache.
        import fcntl

        with suppress(OSError):  # Shares do not offer it.
            fcntl.fcntl(handle, fcntl.F_FULLFSYNC)
