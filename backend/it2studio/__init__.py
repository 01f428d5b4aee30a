"""Design, evaluate and tune interval type-2 fuzzy systems."""

from __future__ import annotations

import warnings
from os import PathLike
from typing import TYPE_CHECKING, Any

from it2studio.errors import InputError

if TYPE_CHECKING:
    from it2studio.engine import System

__all__ = ["InputError", "load"]


def load(source: str | PathLike[str] | dict[str, Any]) -> System:
    """A design, ready to evaluate, from a file, a built-in example's name or a dictionary.

    Raises ``InputError``, which lists every problem. Whatever had to be assumed, repaired or
    left out of another program's file is given as a warning.

    >>> load("pi-controller").evaluate([[-0.2, -0.3]]).round(4)
    array([[-0.4394]])
    """
    # Imported here so that the command line starts without NumPy and Numba.
    from it2studio.design import parse_design
    from it2studio.engine import System

    if not isinstance(source, str | PathLike):
        return System(parse_design(source))
    from it2studio.formats import open_design

    imported = open_design(source)
    for note in imported.notes:
        warnings.warn(f"{source}: {note}", stacklevel=2)
    return System(imported.design)
