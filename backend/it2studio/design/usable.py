"""What lets a Python user evaluate and show a design wherever the library hands one over.

The engine and the figures are built on this package, so they are imported on first use.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, cast

from it2studio.design.fields import Part

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    from it2studio.design.model import Design
    from it2studio.engine import Classification, Evaluation, System


class Usable(Part):
    """The base of ``Design``. Its methods are those of the design's ``System``."""

    # Pydantic leaves a slot out of copies, pickles and comparisons, so it can never be stale.
    __slots__ = ("_cached_system",)

    @property
    def evaluate(self) -> "Callable[[ArrayLike], NDArray[np.float64]]":
        """`System.evaluate`: the outputs for rows of inputs."""
        return self._system().evaluate

    @property
    def infer(self) -> "Callable[[ArrayLike], Evaluation]":
        """`System.infer`: the outputs with their intervals and flags."""
        return self._system().infer

    @property
    def classify(self) -> "Callable[[ArrayLike], Classification]":
        """`System.classify`: a classifier's labels and probabilities."""
        return self._system().classify

    @property
    def firing(self) -> "Callable[[ArrayLike], NDArray[np.float64]]":
        """`System.firing`: each rule's firing interval."""
        return self._system().firing

    @property
    def far_from_data(self) -> "Callable[[ArrayLike], NDArray[np.bool_]]":
        """`System.far_from_data`: which rows are unlike those that it was fitted to."""
        return self._system().far_from_data

    def _system(self) -> "System":
        from it2studio.engine import System

        system: System | None = getattr(self, "_cached_system", None)
        if system is None:
            system = System(cast("Design", self))
            object.__setattr__(self, "_cached_system", system)
        return system

    def _repr_html_(self) -> str:
        from it2studio.formats.documents.notebook import notebook_html

        return notebook_html(cast("Design", self))
