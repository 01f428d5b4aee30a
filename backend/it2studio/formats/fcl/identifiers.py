"""Users' names as FCL identifiers, so that no name can be read as anything else."""

import re
import unicodedata
from collections.abc import Iterable

from it2studio.formats.fcl.memberships import HEDGES
from it2studio.formats.fcl.shapes import JFUZZYLOGIC_SHAPES
from it2studio.formats.fis.losses import Losses
from it2studio.formats.text import quoted
from it2studio.formula.operations import DEFINED_FUNCTIONS, FUNCTIONS

_KEYWORDS = """
    accu accum act and any asum bdif bsum coa cog cogf cogs default defuzzify dmax dmin einstein
    enabled end_defuzzify end_function_block end_fuzzify end_option end_options end_ruleblock
    end_var function function_block fuzzify hamacher is lm lock method mm nc nipmax nipmin nsum
    option options or probor prod range real rm rule ruleblock sum term then var var_input
    var_output with
"""
# fuzzylite takes its functions' names for functions even in a rule.
_FUZZYLITE_FUNCTIONS = "acosh asinh atanh eq fabs fmod ge gt le lt neq pow round"
_RESERVED = frozenset(
    (*f"{_KEYWORDS} {_FUZZYLITE_FUNCTIONS}".split(), *HEDGES, *JFUZZYLOGIC_SHAPES)
).union(FUNCTIONS, DEFINED_FUNCTIONS)
_LONGEST = 60


class Identifiers:
    """Those of one scope. FCL ignores case, so they differ by more than that."""

    def __init__(self, stem: str, losses: Losses, reserved: Iterable[str] = ()) -> None:
        self._stem, self._losses = stem, losses
        self._uses = dict.fromkeys(reserved, 1)

    def new(self, name: str) -> str:
        plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        wanted = re.sub(r"\W+", "_", plain).strip("_")[:_LONGEST]
        if not wanted[:1].isalpha():
            wanted = f"{self._stem}_{wanted}".rstrip("_")
        found = wanted = f"{wanted}_" if wanted.lower() in _RESERVED else wanted
        while found.lower() in self._uses:
            self._uses[wanted.lower()] += 1
            found = f"{wanted}_{self._uses[wanted.lower()]}"
        self._uses[found.lower()] = 1
        return found

    def of(self, name: str) -> str:
        """The same, with a change of the name announced."""
        found = self.new(name)
        if found != name:
            message = "Names that are no identifiers, or are keywords, are changed"
            self._losses.add("details", message, f"{quoted(name)} to {found}")
        return found
