"""A design as a vector between bounds, in which every vector is a valid design."""

from it2studio.learning.space.footprints import as_type1, as_type2
from it2studio.learning.space.parameter_space import ParameterSpace

__all__ = ["ParameterSpace", "as_type1", "as_type2"]
