"""Optimisers, the parameter space of a design, and fitting to data.

A fit is a line, which `fitting` walks and along which the rows pass one way:

prepare
    A table and a task become `Rows`.
split
    The test rows are set aside, and the rest are cut into folds.
propose
    Untuned sets and rules are drawn from the tuning rows.
tune
    Validation chooses among the proposals, and the winner is tuned as type-1 and as type-2.
judge
    The test rows score the designs, and give the verdict.
"""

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
