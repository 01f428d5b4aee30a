"""Inference: a design is packed into arrays, which compiled kernels evaluate."""

from it2studio.engine.results import Classification, Evaluation, Trace
from it2studio.engine.set_grades import membership, outline_places
from it2studio.engine.system import System, warm_up

__all__ = [
    "Classification",
    "Evaluation",
    "System",
    "Trace",
    "membership",
    "outline_places",
    "warm_up",
]
