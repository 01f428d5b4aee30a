"""Compiled kernels on disk. Whatever is wrong with them costs a compilation, and nothing more.

Numba's own cache runs whatever machine code it finds, and raises when it cannot read or write.
"""

import hashlib
import logging
import os
import pickle
import secrets
import stat
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core import serialize, sigutils
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from platformdirs import user_cache_path

_CHECKSUM_BYTES = hashlib.sha256().digest_size
_TOOLS = (sys.implementation.cache_tag, numba.__version__, llvmlite.__version__, np.__version__)

logger = logging.getLogger(__name__)


class KernelCache(NullCache):  # type: ignore[misc]
    """One function's cache: a file for each signature, which starts with its own checksum."""

    def __init__(self, function: Callable[..., Any], sources_digest: str) -> None:
        self._function = function
        self._sources_digest = sources_digest

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The stored result, or None, upon which Numba compiles."""
        context.refresh()
        name = self._file_name(signature, context.codegen())
        damaged = None
        for folder in _folders():
            try:
                content = (folder / name).read_bytes()
            except OSError:
                continue
            checksum, payload = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            if checksum == _checksum(name, payload):
                return CompileResult._rebuild(context, *pickle.loads(payload))
            damaged = folder
        if damaged:
            _say_once(f"The compiled kernels in {damaged} are damaged, and will be replaced.")
        _say_once(
            "IT2 Studio is compiling its kernels for this computer, which takes up to half a "
            "minute. Later runs reuse them."
        )
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals:  # It holds addresses in this process.
            return
        name = self._file_name(signature, result.codegen)
        payload = serialize.dumps(result._reduce())
        for folder in _folders():
            with suppress(OSError):
                _write_whole(folder / name, _checksum(name, payload) + payload)
                return
        _say_once(
            "The compiled kernels cannot be stored, so the next run will compile them again. "
            "Set NUMBA_CACHE_DIR to a folder that can be written and has room."
        )

    def _file_name(self, signature: Any, codegen: Any) -> str:
        function = self._function
        captured = [cell.cell_contents for cell in function.__closure__ or ()]
        key = (
            function.__module__,
            function.__qualname__,
            serialize.dumps(captured),
            str(sigutils.normalize_signature(signature)),
            codegen.magic_tuple(),
            _TOOLS,
        )
        variant = hashlib.sha256(repr(key).encode()).hexdigest()[:16]
        return f"{self._sources_digest}/{function.__name__}-{variant}.kernel"


def _checksum(name: str, payload: bytes) -> bytes:
    return hashlib.sha256(name.encode() + payload).digest()


def _folders() -> Iterator[Path]:
    """Where kernels may be, best first."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, "kernels")
    else:
        with suppress(RuntimeError, OSError):  # With no home, it raises or leaves a bare "~".
            if (usual := user_cache_path("it2studio", appauthor=False)).is_absolute():
                yield usual / "kernels"
    with suppress(OSError):
        yield _private_temporary_folder()


def _private_temporary_folder() -> Path:
    """Kernels are code, so nobody else may be able to put one there."""
    if sys.platform == "win32":  # Each user has a temporary folder of their own.
        return Path(tempfile.gettempdir(), "it2studio-kernels")
    folder = Path(tempfile.gettempdir(), f"it2studio-kernels-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    found = folder.lstat()
    if not stat.S_ISDIR(found.st_mode) or found.st_uid != os.getuid() or found.st_mode & 0o077:
        raise PermissionError(folder)
    return folder


def _write_whole(path: Path, content: bytes) -> None:
    """Other processes may be reading or writing the same file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{secrets.token_hex(4)}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@cache
def _say_once(message: str) -> None:
    logger.warning(message)  # On standard error, unless the program has set up logging.
