"""Reading the formulas that rules conclude."""

from functools import lru_cache

from it2studio.formula import Formula, parse

# What it costs to parse a formula, or to pack it.
SECONDS_PER_CHARACTER = 4e-6

# Every edit validates and packs the design again. Only short formulas are kept, to bound memory.
_LONGEST_KEPT = 200
_kept = lru_cache(maxsize=4096)(parse)


def parsed(text: str, inputs: tuple[str, ...]) -> Formula:
    """A consequent's formula, in a design with these ``inputs``. Raises ``FormulaError``."""
    return (_kept if len(text) <= _LONGEST_KEPT else parse)(text, inputs)
