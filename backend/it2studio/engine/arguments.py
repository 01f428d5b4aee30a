"""A design as Python users hand it to the library."""

from it2studio.design import Design, parse_design
from it2studio.engine.system import System


def design_of(given: object) -> Design:
    """From a ``System``, a ``Design`` or a design file's content. Raises ``InputError``."""
    return given.design if isinstance(given, System) else parse_design(given)
