"""Inference: a design is packed into arrays, which compiled kernels evaluate."""

from it2studio.engine.system import System, Trace, membership, outline_places, warm_up

__all__ = ["System", "Trace", "membership", "outline_places", "warm_up"]
