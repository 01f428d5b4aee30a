"""How kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np

from it2studio.engine.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

# Division by zero gives infinity or NaN, as the kernels expect, instead of raising.
_OPTIONS = {"nogil": True, "error_model": "numpy"}
# Inner functions allocate nothing, so they can do without Numba's reference counting, whose
# atomic operations on each array of each call would cost more than the arithmetic.
_INNER = {**_OPTIONS, "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}

# Numba compiles a function anew for each constant that it is given, unless that is wrapped in this.
any_int = cast(Callable[[int], int], np.intp)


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
    return _kept_on_disk(function, counts_references=True)


def shared(function: Function) -> Function:
    """Like ``inner``, but kept on disk, so that a second kernel that calls it compiles quickly."""
    return _kept_on_disk(function, counts_references=False)


def _kept_on_disk(function: Function, counts_references: bool) -> Function:
    dispatcher = numba.njit(**_OPTIONS, _nrt=counts_references)(function)
    package = Path(function.__code__.co_filename).parent
    dispatcher._cache = KernelCache(function, _sources_digest(package))
    return cast(Function, dispatcher)


@cache
def _sources_digest(package: Path) -> str:
    engine = Path(__file__).parent
    folders = {engine / "kernels", package}
    sources = [engine / "compiling.py", engine / "layout.py"]
    sources += [path for each in folders for path in each.rglob("*.py")]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()[:16]
