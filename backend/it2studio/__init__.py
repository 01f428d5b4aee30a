"""Design, evaluate and tune interval type-2 fuzzy systems."""

from __future__ import annotations

import warnings
from os import PathLike
from typing import TYPE_CHECKING, Any

from it2studio.errors import InputError

if TYPE_CHECKING:
    from it2studio.engine import System

__all__ = ["InputError", "load"]


def load(source: str | PathLike[str] | dict[str, Any], variable: str | None = None) -> System:
    """Read a design, ready to evaluate.

    Parameters
    ----------
    source : str, path or dict
        A file in any format that the studio reads, a built-in example's name, or the content of
        a design file.
    variable : str, optional
        Which system of a MATLAB workspace to read, or which function block of an FCL file.

    Returns
    -------
    System
        The design, which never changes. A notebook shows its sets and its surface.

    Raises
    ------
    InputError
        If the design cannot be read or is invalid. It lists the problems.

    Warns
    -----
    UserWarning
        For whatever had to be assumed, repaired or left out of another program's file.

    Examples
    --------
    >>> import it2studio
    >>> it2studio.load("pi-controller").evaluate([[-0.2, -0.3]]).round(4)
    array([[-0.4394]])
    """
    # Imported here so that the command line starts without NumPy and Numba.
    from it2studio.design import parse_design
    from it2studio.engine import System

    if not isinstance(source, str | PathLike):
        return System(parse_design(source))
    from it2studio.formats import open_design

    imported = open_design(source, variable)
    for note in imported.notes:
        warnings.warn(f"{source}: {note}", stacklevel=2)
    return System(imported.design)
