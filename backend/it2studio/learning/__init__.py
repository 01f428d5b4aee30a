"""Optimisers, the parameter space of a design, and fitting to data."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from it2studio.learning.fitting import fit
    from it2studio.learning.optimisers import make_optimiser
    from it2studio.learning.rows import Rows
    from it2studio.learning.settings import FitSettings
    from it2studio.learning.space import ParameterSpace

__all__ = ["FitSettings", "ParameterSpace", "Rows", "fit", "make_optimiser"]

_MODULES = {
    "FitSettings": "settings",
    "ParameterSpace": "space",
    "Rows": "rows",
    "fit": "fitting",
    "make_optimiser": "optimisers",
}


def __getattr__(name: str) -> Any:
    # On demand, so that the command line can read the names of the choices without NumPy.
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
