"""How kernels are compiled and cached."""

import hashlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_dir

Function = TypeVar("Function", bound=Callable[..., Any])

# Division by zero gives infinity or NaN, as the kernels expect, instead of raising.
_OPTIONS = {"nogil": True, "error_model": "numpy"}
# Inner functions allocate nothing, so they can do without Numba's reference counting, whose
# atomic operations on each array of each call would cost more than the arithmetic.
_INNER = {**_OPTIONS, "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def inner(function: Function) -> Function:
    """Compile a function that only kernels call. It must not allocate or return an array."""
    return cast(Function, numba.njit(**_INNER)(function))


def inlined(function: Function) -> Function:
    """Like ``inner``, for a function that is worth copying into each caller."""
    return cast(Function, numba.njit(**_INNER, forceinline=True)(function))


def kernel(function: Function) -> Function:
    """Compile a function on its first call, and keep the result on disk.

    Numba notices changes only in the function's own file, not in what it calls. So the cache's
    folder is named after the sources of the engine and of the function's package.
    """
    before = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = _cache_folder(Path(function.__code__.co_filename).parent)
    try:
        return cast(Function, numba.njit(**_OPTIONS, _nrt=True, cache=True)(function))
    finally:
        numba.config.CACHE_DIR = before


@cache
def _cache_folder(package: Path) -> str:
    engine = Path(__file__).parent
    folders = {engine / "kernels", package}
    sources = [engine / "compiling.py", *(path for each in folders for path in each.glob("*.py"))]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources)))
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_dir("it2studio", appauthor=False)
    return str(Path(root, "kernels", digest.hexdigest()[:16]))
